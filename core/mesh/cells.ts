// The topology of each cell type. Nodes are in VTK's order, on the unit square, cube, simplex or prism.
import { total } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';

export type Shape = 'point' | 'line' | 'triangle' | 'quadrilateral' | 'tetrahedron' | 'hexahedron' | 'wedge';
export type CellType =
  | 'point1'
  | `line${2 | 3}`
  | `tri${3 | 6}`
  | `quad${4 | 8 | 9}`
  | `tet${4 | 10}`
  | `hex${8 | 20 | 27}`
  | `wedge${6 | 15 | 18}`;

export interface Cell {
  readonly shape: Shape;
  readonly dimension: number;
  /** Reference coordinates of the nodes, corners first. */
  readonly points: Rows;
  /** The corners that each node lies midway between. */
  readonly parents: Rows;
  /** The type made of the corners alone. */
  readonly linear: CellType;
  /** A wedge has triangles besides: where one may occur, use `facetType`. */
  readonly facet: CellType;
  /** The nodes of each facet, in the facet's own order and with its normal outward. */
  readonly facets: Rows;
}

/** "01 12" is [[0, 1], [1, 2]]. */
const digits = (text: string): Rows => text.split(' ').map((word) => [...word].map(Number));

const SHAPES: Record<Shape, { corners: Rows; between: Rows; facets: Rows; linear: CellType }> = {
  point: { corners: [[]], between: [], facets: [], linear: 'point1' },
  line: { corners: digits('0 1'), between: digits('01'), facets: digits('0 1'), linear: 'line2' },
  triangle: { corners: digits('00 10 01'), between: digits('01 12 20'), facets: digits('01 12 20'), linear: 'tri3' },
  quadrilateral: {
    corners: digits('00 10 11 01'),
    between: digits('01 12 23 30 0123'),
    facets: digits('01 12 23 30'),
    linear: 'quad4',
  },
  tetrahedron: {
    corners: digits('000 100 010 001'),
    between: digits('01 12 20 03 13 23'),
    facets: digits('021 013 123 203'),
    linear: 'tet4',
  },
  hexahedron: {
    corners: digits('000 100 110 010 001 101 111 011'),
    between: digits('01 12 23 30 45 56 67 74 04 15 26 37 0473 1265 0154 3762 0321 4567 01234567'),
    facets: digits('0473 1265 0154 3762 0321 4567'),
    linear: 'hex8',
  },
  wedge: {
    corners: digits('000 100 010 001 101 011'),
    between: digits('01 12 20 34 45 53 03 14 25 0143 1254 2035'),
    facets: digits('021 345 0143 1254 2035'),
    linear: 'wedge6',
  },
};

function parentsOf(shape: Shape, nodes: number): Rows {
  const { corners, between } = SHAPES[shape];
  return [...corners.map((_, corner) => [corner]), ...between].slice(0, nodes);
}

function define(shape: Shape, nodes: number, facet: CellType, facetShape: Shape): Cell {
  const { corners, facets, linear } = SHAPES[shape];
  const parents = parentsOf(shape, nodes);
  const nodeBetween = (ends: number[]): number =>
    parents.findIndex((own) => own.length === ends.length && ends.every((corner) => own.includes(corner)));
  const facetParents = (face: readonly number[]): Rows =>
    shape === 'wedge' && face.length === 3
      ? parentsOf('triangle', nodes > 6 ? 6 : 3)
      : parentsOf(facetShape, Number(facet.replace(/\D+/, '')));
  return {
    shape,
    dimension: corners[0].length,
    points: parents.map((own) => corners[0].map((_, x) => own.reduce((sum, c) => sum + corners[c][x], 0) / own.length)),
    parents,
    linear,
    facet,
    facets: facets.map((face) => facetParents(face).map((own) => nodeBetween(own.map((corner) => face[corner])))),
  };
}

export const CELLS: Readonly<Record<CellType, Cell>> = {
  point1: define('point', 1, 'point1', 'point'),
  line2: define('line', 2, 'point1', 'point'),
  line3: define('line', 3, 'point1', 'point'),
  tri3: define('triangle', 3, 'line2', 'line'),
  tri6: define('triangle', 6, 'line3', 'line'),
  quad4: define('quadrilateral', 4, 'line2', 'line'),
  quad8: define('quadrilateral', 8, 'line3', 'line'),
  quad9: define('quadrilateral', 9, 'line3', 'line'),
  tet4: define('tetrahedron', 4, 'tri3', 'triangle'),
  tet10: define('tetrahedron', 10, 'tri6', 'triangle'),
  hex8: define('hexahedron', 8, 'quad4', 'quadrilateral'),
  hex20: define('hexahedron', 20, 'quad8', 'quadrilateral'),
  hex27: define('hexahedron', 27, 'quad9', 'quadrilateral'),
  wedge6: define('wedge', 6, 'quad4', 'quadrilateral'),
  wedge15: define('wedge', 15, 'quad8', 'quadrilateral'),
  wedge18: define('wedge', 18, 'quad9', 'quadrilateral'),
};

/** The type of one of a cell's `facets`. */
export const facetType = (type: CellType, places: readonly number[]): CellType =>
  places.length === nodesPerCell(CELLS[type].facet) ? CELLS[type].facet : places.length === 3 ? 'tri3' : 'tri6';

export const nodesPerCell = (type: CellType): number => CELLS[type].points.length;

export const isSimplex = (shape: Shape): boolean => shape === 'triangle' || shape === 'tetrahedron';

export function centreOf(type: CellType): number[] {
  const { shape, dimension } = CELLS[type];
  if (shape === 'wedge') return [1 / 3, 1 / 3, 0.5];
  return new Array<number>(dimension).fill(isSimplex(shape) ? 1 / (dimension + 1) : 0.5);
}

/** One on the far sides of the reference cell, and less within it. */
export function reachOf(type: CellType, at: readonly number[]): number {
  const { shape } = CELLS[type];
  if (shape === 'wedge') return Math.max(at[0] + at[1], at[2]);
  return isSimplex(shape) ? total(at) : Math.max(...at);
}

/** The nodes of one cell of a block, as a view. */
export function nodesOf({ type, nodes }: { type: CellType; nodes: Int32Array }, cell: number): Int32Array {
  const size = nodesPerCell(type);
  return nodes.subarray(cell * size, (cell + 1) * size);
}
