// The outside of a body as triangles, which is all that a picture of it needs.
import { type Location, mapPoint } from '../fem/mapping.ts';
import { CELLS, type CellType, facetType, nodesOf, type Shape } from '../mesh/cells.ts';
import { type CellFacet, outerFacets } from '../mesh/facets.ts';
import { boundsOf, type Mesh } from '../mesh/mesh.ts';
import { AXES, isOfSkeleton, QUANTITIES, type QuantityId } from '../model/quantities.ts';
import type { Rows } from '../model/types.ts';
import { Sampler } from './sampler.ts';
import type { Domain, Frame } from './types.ts';

/** How a face is drawn: the corners that each vertex lies midway between, then its triangles and outline. */
interface Pattern {
  readonly parents: Rows;
  readonly triangles: readonly number[];
  readonly outline: readonly number[];
  /** A column's vertices stand to either side of its line. */
  readonly sides?: readonly number[];
}

const PATTERNS: Partial<Record<Shape, Pattern>> = {
  line: {
    parents: [[0], [0], [0, 1], [0, 1], [1], [1]],
    sides: [-1, 1, -1, 1, -1, 1],
    triangles: [0, 1, 3, 0, 3, 2, 2, 3, 5, 2, 5, 4],
    outline: [0, 1, 3, 5, 4, 2],
  },
  triangle: {
    parents: CELLS.tri6.parents,
    triangles: [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5],
    outline: [0, 3, 1, 4, 2, 5],
  },
  quadrilateral: {
    parents: CELLS.quad9.parents,
    triangles: [0, 4, 8, 4, 1, 8, 1, 5, 8, 5, 2, 8, 2, 6, 8, 6, 3, 8, 3, 7, 8, 7, 0, 8],
    outline: [0, 4, 1, 5, 2, 6, 3, 7],
  },
};
/** The half width of a column's strip, as a share of its height. */
const STRIP = 0.1;

/** The stage that digs a cell away; infinite if it stays. */
export const removalOf = ({ mesh, soils }: Domain, { block, cell }: Pick<Location, 'block' | 'cell'>): number =>
  soils[mesh.blocks[block].regions[cell]].removedIn ?? Infinity;

const skeletons = new WeakMap<Domain, Domain>();

/** Where a quantity lives: for one of the skeleton, free water counts as dug away from the start. */
export function homeOf(domain: Domain, quantity?: QuantityId): Domain {
  if (!quantity || !isOfSkeleton(quantity) || !domain.soils.some(({ freeWater }) => freeWater)) return domain;
  const soils = domain.soils.map((soil) => (soil.freeWater ? { ...soil, removedIn: 0 } : soil));
  if (!skeletons.has(domain)) skeletons.set(domain, { ...domain, soils });
  return skeletons.get(domain) as Domain;
}

/** The mesh without the cells dug away by a stage. `kept` gives, by block, the old number of each cell. */
export function remainingMesh(domain: Domain, stage: number): { mesh: Mesh; kept: number[][] } {
  const { mesh } = domain;
  const kept = mesh.blocks.map(({ regions }, block) =>
    [...regions.keys()].filter((cell) => stage < removalOf(domain, { block, cell })),
  );
  const blocks = mesh.blocks.map((cells, block) =>
    kept[block].length === cells.regions.length
      ? cells
      : {
          ...cells,
          regions: Int32Array.from(kept[block], (cell) => cells.regions[cell]),
          nodes: Int32Array.from(kept[block].flatMap((cell) => [...nodesOf(cells, cell)])),
        },
  );
  return { mesh: { ...mesh, blocks }, kept };
}

/** Every face that is ever in the open. Those that a pit will lay bare lie hidden inside the body until then. */
function facesOf(domain: Domain): CellFacet[] {
  const { mesh, soils } = domain;
  if (mesh.dimension < 3) {
    return mesh.blocks.flatMap(({ type, regions }, block) => {
      const places = [...CELLS[type].points.keys()];
      return Array.from(regions, (_, cell) => ({ block, cell, places }));
    });
  }
  const faces = [...new Set([-1, ...soils.flatMap(({ removedIn }) => removedIn ?? [])])].flatMap((stage) => {
    const { mesh: left, kept } = remainingMesh(domain, stage);
    return outerFacets(left).map((facet) => ({ ...facet, cell: kept[facet.block][facet.cell] }));
  });
  return [...new Map(faces.map((face) => [`${face.block} ${face.cell} ${face.places.join()}`, face])).values()];
}

function referencePoints(type: CellType, places: readonly number[], { parents }: Pattern): Rows {
  const { points } = CELLS[type];
  return parents.map((own) =>
    points[0].map((_, x) => own.reduce((sum, c) => sum + points[places[c]][x], 0) / own.length),
  );
}

/** Faces of one soil share their vertices, where values are averaged; between soils, values jump. */
export class Surface {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  readonly cellEdges: Uint32Array;
  private readonly sampler: Sampler;
  /** By vertex: the stage that digs it away. */
  private readonly removals: number[] = [];
  private readonly readings: (Location & { readonly vertex: number })[] = [];

  /** With `isBroken`, no two cells share a vertex, so that a jump in the pressure shows as one. */
  constructor(domain: Domain, isBroken = false) {
    const { mesh, geometry, soils } = domain;
    const halfWidth = STRIP * boundsOf(mesh).size;
    const [positions, triangles, edges] = [[], [], []] as number[][];
    const [vertexAt, drawn, pointsOn] = [new Map<string, number>(), new Set<string>(), new Map<unknown, Rows>()];
    for (const { block, cell, places } of facesOf(domain)) {
      const cells = mesh.blocks[block];
      const nodes = nodesOf(cells, cell);
      const pattern = PATTERNS[
        CELLS[mesh.dimension === 3 ? facetType(cells.type, places) : cells.type].shape
      ] as Pattern;
      const points = pointsOn.get(places) ?? referencePoints(cells.type, places, pattern);
      pointsOn.set(places, points);
      const removal = removalOf(domain, { block, cell });
      const soil = isBroken ? `${block} ${cell}` : `${removal} ${soils[cells.regions[cell]].name}`;
      const vertices = points.map((at, k) => {
        const side = pattern.sides?.[k] ?? 0;
        const key = `${soil} ${side} ${pattern.parents[k].map((corner) => nodes[places[corner]]).sort()}`;
        const vertex = vertexAt.get(key) ?? vertexAt.size;
        if (vertex === vertexAt.size) {
          const position = [side * halfWidth, 0, 0];
          mapPoint(mesh, cells.type, nodes, at).point.forEach((x, i) => (position[AXES[geometry][i]] = x));
          positions.push(...position);
          vertexAt.set(key, vertex);
          this.removals.push(removal);
        }
        this.readings.push({ block, cell, at, vertex });
        return vertex;
      });
      triangles.push(...pattern.triangles.map((k) => vertices[k]));
      pattern.outline.forEach((k, i, outline) => {
        const ends = [vertices[k], vertices[outline[(i + 1) % outline.length]]].sort();
        if (drawn.size < drawn.add(ends.join()).size) edges.push(...ends);
      });
    }
    this.sampler = new Sampler(domain);
    this.positions = Float32Array.from(positions);
    this.triangles = Uint32Array.from(triangles);
    this.cellEdges = Uint32Array.from(edges);
  }

  isShown(vertex: number, stage: number): boolean {
    return stage < this.removals[vertex];
  }

  /** Without what has been dug away by a stage. */
  shownIn(stage: number): Pick<Surface, 'positions' | 'triangles' | 'cellEdges'> {
    const [triangles, cellEdges] = [this.triangles, this.cellEdges].map((vertices) =>
      vertices.filter((vertex) => this.isShown(vertex, stage)),
    );
    return { positions: this.positions, triangles, cellEdges };
  }

  /** Zero where the ground has been dug away. */
  field(frame: Frame, quantity: QuantityId): { values: Float32Array; displacements: Float32Array } {
    const [sums, counts] = [0, 1].map(() => new Float64Array(this.positions.length / 3));
    const displacements = new Float32Array(this.positions.length);
    const isContinuous = !['Stress', 'Strain', 'Flow', 'Error map'].includes(QUANTITIES[quantity].group);
    for (const { block, cell, at, vertex } of this.readings) {
      if (!this.isShown(vertex, frame.stage) || (isContinuous && counts[vertex] > 0)) continue;
      const sample = this.sampler.read(frame, block, cell, at);
      sums[vertex] += QUANTITIES[quantity].of(sample);
      counts[vertex]++;
      displacements.set(sample.displacement, 3 * vertex);
    }
    return { values: Float32Array.from(sums, (sum, vertex) => sum / (counts[vertex] || 1)), displacements };
  }
}
