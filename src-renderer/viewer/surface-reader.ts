// Reads a drawn field at points of its surface, which for a column or a section is the whole body.
import { dot } from '../../core/model/dense.ts';
import { boxOf, type Point, sidesOf } from './camera.ts';

/** The corners of the triangle that holds a point, and the share of each. */
export interface Place {
  readonly corners: readonly number[];
  readonly shares: readonly number[];
}

/** How far off a triangle a point may lie, as a share of the model's size. Positions are in single precision. */
const TOLERANCE = 1e-6;

const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const cross = (a: Point, b: Point): Point => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

const vertexOf = (all: Float32Array, v: number): Point => [all[3 * v], all[3 * v + 1], all[3 * v + 2]];

/** NaN where the point is off the surface. */
export const valueAt = (place: Place | undefined, values: Float32Array): number =>
  place ? place.corners.reduce((sum, vertex, k) => sum + place.shares[k] * values[vertex], 0) : NaN;

export function placeFinder(positions: Float32Array, triangles: Uint32Array): (point: Point) => Place | undefined {
  const box = boxOf(positions);
  const sides = sidesOf(box);
  const slack = TOLERANCE * Math.hypot(...sides);
  const count = Math.ceil(Math.sqrt(triangles.length / 3) / 2);
  const binOf = (x: number, axis: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((count * (x - box.low[axis])) / (sides[axis] || Infinity))));
  const bins = new Map<number, number[]>();
  for (let t = 0; t < triangles.length; t += 3) {
    const [x, y, z] = [0, 1, 2].map((axis) => {
      const along = [0, 1, 2].map((k) => positions[3 * triangles[t + k] + axis]);
      return [binOf(Math.min(...along) - slack, axis), binOf(Math.max(...along) + slack, axis)];
    });
    for (let i = x[0]; i <= x[1]; i++) {
      for (let j = y[0]; j <= y[1]; j++) {
        for (let k = z[0]; k <= z[1]; k++) {
          const key = (i * count + j) * count + k;
          if (!bins.get(key)?.push(t)) bins.set(key, [t]);
        }
      }
    }
  }

  return (point) => {
    let [least, found]: [number, Place | undefined] = [slack, undefined];
    for (const t of bins.get((binOf(point[0], 0) * count + binOf(point[1], 1)) * count + binOf(point[2], 2)) ?? []) {
      const corners = [triangles[t], triangles[t + 1], triangles[t + 2]];
      const at = corners.map((vertex) => minus(vertexOf(positions, vertex), point));
      const normal = cross(minus(at[1], at[0]), minus(at[2], at[0]));
      const length = Math.hypot(...normal);
      const shares = at.map((_, k) => dot(cross(at[(k + 1) % 3], at[(k + 2) % 3]), normal) / length ** 2);
      const beyond = shares.map(
        (share, k) => (-share * length) / Math.hypot(...minus(at[(k + 1) % 3], at[(k + 2) % 3])),
      );
      const distance = Math.max(Math.abs(dot(at[0], normal)) / length, ...beyond);
      if (distance <= least) [least, found] = [distance, { corners, shares }];
    }
    return found;
  };
}
