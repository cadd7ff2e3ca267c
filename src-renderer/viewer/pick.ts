import type { Point, Projection } from './camera.ts';

export interface Pickable {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  readonly values: Float32Array;
  readonly displacements: Float32Array;
}

export interface Picked {
  /** Where the point was before it moved. */
  readonly point: Point;
  /** Where it is drawn. */
  readonly drawnAt: Point;
  readonly value: number;
}

/** The nearest drawn point under a pixel, with the value interpolated as its colour is. */
export function pick(
  { positions, triangles, values, displacements }: Pickable,
  magnification: number,
  { toScreen, matrix }: Projection,
  [x, y]: readonly [number, number],
): Picked | undefined {
  const drawn = positions.map((position, i) => position + magnification * displacements[i]);
  const screen = Array.from(values, (_, v) => toScreen([drawn[3 * v], drawn[3 * v + 1], drawn[3 * v + 2]]));
  let [nearest, found]: [number, Picked | undefined] = [Infinity, undefined];
  for (let t = 0; t < triangles.length; t += 3) {
    const corners = [triangles[t], triangles[t + 1], triangles[t + 2]];
    const areas = corners.map((_, k) => {
      const [a, b] = [screen[corners[(k + 1) % 3]], screen[corners[(k + 2) % 3]]];
      return (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
    });
    const whole = areas[0] + areas[1] + areas[2];
    if (Math.abs(whole) < 1e-9 || areas.some((area) => area / whole < -1e-9)) continue;
    const mix = (of: (vertex: number) => number): number =>
      corners.reduce((sum, vertex, k) => sum + (of(vertex) * areas[k]) / whole, 0);
    const pointIn = (all: Float32Array): Point => [
      mix((v) => all[3 * v]),
      mix((v) => all[3 * v + 1]),
      mix((v) => all[3 * v + 2]),
    ];
    const drawnAt = pointIn(drawn);
    const depth = drawnAt.reduce((sum, entry, axis) => sum + entry * matrix[4 * axis + 2], 0);
    if (depth < nearest)
      [nearest, found] = [depth, { point: pointIn(positions), drawnAt, value: mix((v) => values[v]) }];
  }
  return found;
}
