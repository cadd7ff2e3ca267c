import { CELLS, type CellType } from './cells.ts';

/** Cells, or facets, of one type. Their nodes are in VTK's order. */
export interface CellBlock {
  readonly type: CellType;
  readonly nodes: Int32Array;
}

export interface RegionBlock extends CellBlock {
  /** For each cell, the index of its soil. */
  readonly regions: Int32Array;
}

/** Plain data, so that it can be stored and sent between processes. */
export interface Mesh {
  readonly dimension: number;
  /** `dimension` coordinates for each node, elevation last. */
  readonly coordinates: Float64Array;
  readonly blocks: readonly RegionBlock[];
  /** Named facets, turned so that their normals point out of the body. */
  readonly boundaries: Readonly<Record<string, readonly CellBlock[]>>;
  /** The groups of a mesh file that lie between cells. Each facet is turned out of one of its two cells. */
  readonly innerFacets?: Mesh['boundaries'];
}

export const nodeCount = (mesh: Mesh): number => mesh.coordinates.length / mesh.dimension;

export const cellCount = (mesh: Mesh): number => mesh.blocks.reduce((sum, block) => sum + block.regions.length, 0);

export function pointOf({ coordinates, dimension }: Mesh, node: number): number[] {
  return Array.from(coordinates.subarray(node * dimension, (node + 1) * dimension));
}

export interface Bounds {
  readonly low: number[];
  readonly high: number[];
  /** The longest side of the box. */
  readonly size: number;
}

/** The box around the given nodes, or around the whole mesh. */
export function boundsOf(mesh: Mesh, nodes?: ArrayLike<number>): Bounds {
  const { coordinates, dimension } = mesh;
  const low = new Array<number>(dimension).fill(Infinity);
  const high = new Array<number>(dimension).fill(-Infinity);
  for (let i = 0, count = nodes?.length ?? nodeCount(mesh); i < count; i++) {
    for (let axis = 0; axis < dimension; axis++) {
      const x = coordinates[(nodes ? nodes[i] : i) * dimension + axis];
      if (x < low[axis]) low[axis] = x;
      if (x > high[axis]) high[axis] = x;
    }
  }
  return { low, high, size: Math.max(...high.map((x, axis) => x - low[axis])) };
}

/** The distinct elevations of the cells' corners, ascending. */
export function cornerElevations({ blocks, coordinates, dimension }: Mesh): number[] {
  const levels = new Set<number>();
  for (const { type, nodes } of blocks) {
    const { parents } = CELLS[type];
    nodes.forEach(
      (node, i) => parents[i % parents.length].length === 1 && levels.add(coordinates[(node + 1) * dimension - 1]),
    );
  }
  return [...levels].sort((a, b) => a - b);
}
