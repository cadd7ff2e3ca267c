import type { Point } from '../viewer/camera.ts';
import { type Place, valueAt } from '../viewer/surface-reader.ts';

interface Field {
  readonly surface: readonly [positions: Float32Array, triangles: Uint32Array, ...unknown[]];
  readonly find: (point: Point) => Place | undefined;
  readonly values: Float32Array;
}

export interface Difference {
  /** At each vertex of the host's surface. */
  readonly values: Float32Array;
  readonly largest: number;
}

/** Values jump between soils, so a vertex is read this share of the way into a triangle of its own. */
const INWARD = 1e-3;

/** `other` minus `reference` on the surface of `host`, which is one of them. Nothing if they differ in shape. */
export function differenceOf(other: Field, reference: Field, host: Field): Difference | undefined {
  const [positions, triangles] = host.surface;
  const [ours, base] = [0, 1].map(() => new Float32Array(positions.length / 3).fill(NaN));
  const pieces = Array.from({ length: triangles.length / 3 }, (_, t) => [...triangles.subarray(3 * t, 3 * t + 3)]);
  for (const corners of pieces) {
    for (const v of corners.filter((corner) => Number.isNaN(base[corner]))) {
      const along = (axis: number): number =>
        corners.reduce(
          (sum, c) => sum + (INWARD * positions[3 * c + axis]) / 3,
          (1 - INWARD) * positions[3 * v + axis],
        );
      const point: Point = [along(0), along(1), along(2)];
      [ours[v], base[v]] = [other, reference].map(({ find, values }) => valueAt(find(point), values));
    }
  }
  if (triangles.some((v) => Number.isNaN(ours[v] - base[v]))) return undefined;
  // A vertex that is dug away belongs to no triangle.
  const values = ours.map((value, v) => value - base[v] || 0);
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return { values, largest };
}
