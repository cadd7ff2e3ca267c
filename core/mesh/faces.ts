import { CELLS, type CellType, facetType, nodesPerCell } from './cells.ts';
import { type CellFacet, forEachFacet } from './facets.ts';
import type { Mesh } from './mesh.ts';

/** Every face of a mesh, once. */
export interface Faces {
  /** For each face, its one or two cells. Its own normal points out of the first. */
  readonly sides: readonly (readonly CellFacet[])[];
  /** For each block, the faces of one cell after another, in the order of the cell type's facets. */
  readonly ofCells: readonly Int32Array[];
  /** The face that a facet is, or −1. */
  find(type: CellType, nodes: Int32Array): number;
}

const keyOf = (type: CellType, nodes: Int32Array): string =>
  nodes.slice(0, nodesPerCell(CELLS[type].linear)).sort().join();

export function numberFaces(mesh: Mesh): Faces {
  const [numbers, sides] = [new Map<string, number>(), [] as CellFacet[][]];
  const ofCells = mesh.blocks.map((): number[] => []);
  forEachFacet(mesh, (facet, nodes) => {
    const key = keyOf(
      facetType(mesh.blocks[facet.block].type, facet.places),
      Int32Array.from(facet.places, (place) => nodes[place]),
    );
    const face = numbers.get(key) ?? sides.push([]) - 1;
    numbers.set(key, face);
    sides[face].push(facet);
    ofCells[facet.block].push(face);
  });
  return {
    sides,
    ofCells: ofCells.map((faces) => Int32Array.from(faces)),
    find: (type, nodes) => numbers.get(keyOf(type, nodes)) ?? -1,
  };
}
