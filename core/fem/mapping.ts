// From a cell's or facet's reference coordinates to the model's, and back.
import { type CellType, centreOf, nodesOf, reachOf } from '../mesh/cells.ts';
import { boundsOf, type Mesh } from '../mesh/mesh.ts';
import { apply, dot, invert, multiply, transpose } from '../model/dense.ts';
import { shapesAt } from './reference.ts';

interface MappedPoint {
  readonly point: number[];
  /** For each reference axis, the derivative of the point along it. */
  readonly tangents: number[][];
}

export function mapPoint(mesh: Mesh, type: CellType, nodes: Int32Array, at: readonly number[]): MappedPoint {
  const { coordinates, dimension } = mesh;
  const shapes = shapesAt(type, at);
  const stride = at.length + 1;
  const rows: number[][] = [];
  for (let k = 0; k < stride; k++) {
    const row: number[] = [];
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (let i = 0; i < nodes.length; i++) sum += coordinates[nodes[i] * dimension + axis] * shapes[i * stride + k];
      row.push(sum);
    }
    rows.push(row);
  }
  return { point: rows[0], tangents: rows.slice(1) };
}

export const cross = (a: readonly number[], b: readonly number[]): number[] =>
  [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);

/** The volume, area or length that a unit of the reference cell maps to. */
export function volumeOf(tangents: readonly (readonly number[])[]): number {
  const [a, b = [0, 1, 0], c = [0, 0, 1]] = tangents.map(([x, y = 0, z = 0]) => [x, y, z]);
  return dot(a, cross(b, c));
}

/** The reference coordinates of the nearest point, by Gauss-Newton steps. */
export function referencePoint(mesh: Mesh, type: CellType, nodes: Int32Array, target: readonly number[]): number[] {
  let at = centreOf(type);
  for (let round = 0; round < 30 && at.length > 0; round++) {
    const { point, tangents } = mapPoint(mesh, type, nodes, at);
    const gap = target.map((x, axis) => x - point[axis]);
    const move = apply(invert(multiply(tangents, transpose(tangents))), apply(tangents, gap));
    at = at.map((x, axis) => x + move[axis]);
    if (Math.hypot(...move) < 1e-13) break;
  }
  return at;
}

export interface Location {
  readonly block: number;
  readonly cell: number;
  readonly at: readonly number[];
}

/** Every cell that holds the point, inside or on its edge. */
export function locate(mesh: Mesh, point: readonly number[]): Location[] {
  const slack = 1e-7;
  const found: Location[] = [];
  for (const [block, cells] of mesh.blocks.entries()) {
    for (let cell = 0; cell < cells.regions.length; cell++) {
      const nodes = nodesOf(cells, cell);
      if (!isNear(mesh, nodes, point)) continue;
      const at = referencePoint(mesh, cells.type, nodes, point);
      if (Math.min(...at) < -slack || !(reachOf(cells.type, at) <= 1 + slack)) continue;
      const reached = mapPoint(mesh, cells.type, nodes, at).point;
      const gap = Math.hypot(...reached.map((x, axis) => x - point[axis]));
      if (gap <= slack * boundsOf(mesh, nodes).size) found.push({ block, cell, at });
    }
  }
  return found;
}

/** A quick test against the box of a cell's nodes, widened because a curved edge bulges past them. */
function isNear({ coordinates, dimension }: Mesh, nodes: Int32Array, point: readonly number[]): boolean {
  for (let axis = dimension - 1; axis >= 0; axis--) {
    let [low, high] = [Infinity, -Infinity];
    for (const node of nodes) {
      low = Math.min(low, coordinates[node * dimension + axis]);
      high = Math.max(high, coordinates[node * dimension + axis]);
    }
    if (Math.abs(point[axis] - (low + high) / 2) > 0.75 * (high - low)) return false;
  }
  return true;
}
