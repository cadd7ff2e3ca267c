// A mesh on a grid of lines along each axis.
import { dot, product } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { CELLS, type CellType, isSimplex } from './cells.ts';
import type { CellBlock, Mesh } from './mesh.ts';

/** By dimension, then axis: the boundaries at its low and high ends. */
export const BOUNDARY_NAMES = [
  [['bottom', 'top']],
  [
    ['left', 'right'],
    ['bottom', 'top'],
  ],
  [
    ['left', 'right'],
    ['front', 'back'],
    ['bottom', 'top'],
  ],
];

/** The orders in which a path along the edges can cross a square or cube, and whether each is an odd permutation. */
const PATHS: Record<number, [number[], boolean][]> = {
  2: [
    [[0, 1], false],
    [[1, 0], true],
  ],
  3: [
    [[0, 1, 2], false],
    [[1, 2, 0], false],
    [[2, 0, 1], false],
    [[1, 0, 2], true],
    [[0, 2, 1], true],
    [[2, 1, 0], true],
  ],
};

/** The cells that fill one grid box, each as its nodes' offsets in half boxes. Simplices follow Kuhn's split. */
function cellsInBox(type: CellType): Rows[] {
  const { shape, dimension, points } = CELLS[type];
  if (shape === 'wedge')
    return [0, 1].map((turned) =>
      points.map(([a, b, c]) => [turned ? 1 - a : a, turned ? 1 - b : b, c].map((x) => 2 * x)),
    );
  if (!isSimplex(shape)) return [points.map((point) => point.map((x) => 2 * x))];
  return PATHS[dimension].map(([path, isOdd]) => {
    const corners = path.map((_, step) => path.map((_, axis) => Number(path.indexOf(axis) <= step)));
    if (isOdd) [corners[0], corners[1]] = [corners[1], corners[0]];
    return points.map((point) =>
      path.map(
        (_, axis) =>
          2 *
          dot(
            point,
            corners.map((corner) => corner[axis]),
          ),
      ),
    );
  });
}

/**
 * `lines` ascend along each axis, elevation last. `regionAt` gives the soil of each row of cells from the bottom.
 * Nodes and cells are numbered along x first and upward last, which keeps neighbours close in memory.
 */
export function boxMesh(lines: Rows, type: CellType, regionAt: (row: number) => number = () => 0): Mesh {
  const dimension = lines.length;
  const boxes = lines.map((along) => along.length - 1);
  const halves = boxes.map((count) => 2 * count + 1);
  const strides = halves.map((_, axis) => product(halves.slice(0, axis)));
  const pattern = cellsInBox(type);
  const offsets = pattern.flatMap((cell) => cell.map((point) => dot(point, strides)));
  const boxCount = product(boxes);

  const nodes = new Int32Array(boxCount * offsets.length);
  const regions = new Int32Array(boxCount * pattern.length);
  const number = new Int32Array(product(halves)).fill(-1);
  const facetsAt = BOUNDARY_NAMES[dimension - 1].map((_, axis) => [0, 2].map((end) => facetsOnSide(type, axis, end)));
  const sideNodes = boxes.map((): number[][] => [[], []]);
  const index = boxes.map(() => 0);
  for (let box = 0; box < boxCount; box++) {
    const origin = 2 * dot(index, strides);
    for (let k = 0; k < offsets.length; k++) {
      nodes[box * offsets.length + k] = origin + offsets[k];
      number[origin + offsets[k]] = 0;
    }
    regions.fill(regionAt(index[dimension - 1]), box * pattern.length, (box + 1) * pattern.length);
    for (let axis = 0; axis < dimension; axis++) {
      for (const end of [0, 1]) {
        if (index[axis] !== end * (boxes[axis] - 1)) continue;
        for (const k of facetsAt[axis][end]) sideNodes[axis][end].push(origin + offsets[k]);
      }
    }
    for (let axis = 0; axis < dimension && ++index[axis] === boxes[axis]; axis++) index[axis] = 0;
  }

  const coordinates: number[] = [];
  for (let site = 0, count = 0; site < number.length; site++) {
    if (number[site] < 0) continue;
    number[site] = count++;
    for (let axis = 0; axis < dimension; axis++) {
      const half = Math.floor(site / strides[axis]) % halves[axis];
      coordinates.push((lines[axis][half >> 1] + lines[axis][(half + 1) >> 1]) / 2);
    }
  }
  const boundaries = BOUNDARY_NAMES[dimension - 1].flatMap((names, axis) =>
    names.map((name, end): [string, CellBlock[]] => [
      name,
      [{ type: CELLS[type].facet, nodes: Int32Array.from(sideNodes[axis][end], (site) => number[site]) }],
    ]),
  );
  return {
    dimension,
    coordinates: Float64Array.from(coordinates),
    blocks: [{ type, nodes: nodes.map((site) => number[site]), regions }],
    boundaries: Object.fromEntries(boundaries),
  };
}

/** The nodes of the facets that lie on one side of a grid box, as places in the box's list of nodes. */
function facetsOnSide(type: CellType, axis: number, offset: number): number[] {
  const { facets, points } = CELLS[type];
  return cellsInBox(type).flatMap((cell, k) =>
    facets
      .filter((facet) => facet.every((node) => cell[node][axis] === offset))
      .flatMap((facet) => facet.map((node) => k * points.length + node)),
  );
}
