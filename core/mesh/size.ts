// How large a mesh is or would be, known without building it.
import { product } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { CELLS, type CellType, isSimplex } from './cells.ts';
import { boundsOf, cellCount, type Mesh } from './mesh.ts';

export interface MeshSize {
  readonly type: CellType;
  /** Grid boxes along each axis. */
  readonly along: readonly number[];
  /** The share of cells that are unlike all before them, and so need matrices of their own. */
  readonly distinctShare: number;
}

const cellsPerBox = (type: CellType): number =>
  isSimplex(CELLS[type].shape) ? [1, 2, 6][CELLS[type].dimension - 1] : CELLS[type].shape === 'wedge' ? 2 : 1;

export function countsOf({ type, along }: MeshSize): { cells: number; corners: number; nodes: number } {
  const { shape, dimension, points } = CELLS[type];
  const corners = product(along.map((n) => n + 1));
  const isSerendipity = !isSimplex(shape) && shape !== 'wedge' && points.length < 3 ** dimension;
  const edges = along.reduce((sum, n) => sum + (corners * n) / (n + 1), 0);
  const nodes = isSerendipity ? corners + edges : product(along.map((n) => 2 * n + 1));
  return { cells: product(along) * cellsPerBox(type), corners, nodes };
}

/** Around an axis, rings of different radii differ whatever their width. */
export function sizeOfGrid(lines: Rows, type: CellType, isAxisymmetric: boolean): MeshSize {
  const along = lines.map((own) => own.length - 1);
  const widths = lines.map((own, axis) =>
    isAxisymmetric && axis === 0 ? along[0] : new Set(own.slice(1).map((x, i) => (x - own[i]).toPrecision(9))).size,
  );
  return { type, along, distinctShare: product(widths) / product(along) };
}

/** Any mesh, taken as the grid of cubes that fills its bounds with as many cells, no two of them equal. */
export function sizeOfMesh(mesh: Mesh): MeshSize {
  const { low, high } = boundsOf(mesh);
  const commonest = mesh.blocks.reduce((a, b) => (b.nodes.length > a.nodes.length ? b : a));
  const [{ type }, extents] = [commonest, high.map((x, axis) => x - low[axis])];
  const side = ((product(extents) * cellsPerBox(type)) / cellCount(mesh)) ** (1 / mesh.dimension);
  return { type, along: extents.map((extent) => extent / side), distinctShare: 1 };
}
