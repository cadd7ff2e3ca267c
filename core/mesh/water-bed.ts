// A mesh whose cells are free water or ground: the bed between the two, and the boundaries of each.
import type { Soil } from '../model/types.ts';
import { nodesOf, nodesPerCell } from './cells.ts';
import { numberFaces } from './faces.ts';
import { type CellFacet, facetBlocks } from './facets.ts';
import type { CellBlock, Mesh } from './mesh.ts';

/** Where one water meets one soil. The normals point out of the water. */
interface Reach {
  readonly slip: number;
  readonly soil: Soil;
  readonly facets: readonly CellBlock[];
}

export interface WaterAndBed {
  readonly bed: readonly Reach[];
  /** The water's other faces. */
  readonly outline: readonly CellBlock[];
  /** Each boundary's facets that lie on the one, and on the other. */
  readonly ofWater: Mesh['boundaries'];
  readonly ofGround: Mesh['boundaries'];
}

export function splitAtBed(mesh: Mesh, soils: readonly Soil[]): WaterAndBed {
  const faces = numberFaces(mesh);
  const regionOf = ({ block, cell }: CellFacet): number => mesh.blocks[block].regions[cell];
  const isWet = (side: CellFacet): boolean => !!soils[regionOf(side)].freeWater;
  const pairs = faces.sides.flatMap(([a, b]) => (b && isWet(a) !== isWet(b) ? [isWet(a) ? [a, b] : [b, a]] : []));
  const bed = [...Map.groupBy(pairs, (pair) => pair.map(regionOf).join()).values()].map((own) => {
    const [water, soil] = own[0].map((side) => soils[regionOf(side)]);
    const facets = facetBlocks(
      mesh,
      own.map(([wet]) => wet),
    );
    return { slip: water.freeWater?.slip ?? 0, soil, facets };
  });
  const sidesOf = (block: CellBlock): CellFacet[] =>
    Array.from(
      { length: block.nodes.length / nodesPerCell(block.type) },
      (_, facet) => faces.sides[faces.find(block.type, nodesOf(block, facet))][0],
    );
  const [ofWater, ofGround] = [true, false].map((wanted) =>
    Object.fromEntries(
      Object.entries(mesh.boundaries).map(([name, blocks]) => {
        const sides = blocks.flatMap(sidesOf).filter((side) => isWet(side) === wanted);
        return [name, facetBlocks(mesh, sides)];
      }),
    ),
  );
  const outer = faces.sides.flatMap(([a, b]) => (!b && isWet(a) ? a : []));
  return { bed, outline: facetBlocks(mesh, outer), ofWater, ofGround };
}
