import { each, type Point, sidesOf } from './camera.ts';
import type { FrameData } from './frame-data.ts';
import { type Place, valueAt } from './surface-reader.ts';

export interface Arrow {
  readonly at: Point;
  /** Its length is a share of the longest arrow's. */
  readonly vector: Point;
}

/** A flat picture across an axis, with the Darcy flux at its vertices along each axis that the model has. */
export interface Plane {
  readonly axis: number;
  readonly at: number;
  readonly fluxes: readonly (Float32Array | undefined)[];
}

const ALONG_LONGEST_SIDE = 16;

/** On an even grid, so that a fine mesh does not crowd the arrows. */
export function flowArrows(
  { box, find, surface: [positions], displacements }: FrameData,
  plane: Plane,
  magnification: number,
): { arrows: Arrow[]; longest: number } {
  const sides = sidesOf(box);
  const [xs, ys, zs] = plane.fluxes.map((flux, axis) => {
    if (axis === plane.axis) return [plane.at];
    const count = flux ? Math.ceil((ALONG_LONGEST_SIDE * sides[axis]) / Math.max(...sides)) : 1;
    return Array.from({ length: count }, (_, i) => box.low[axis] + ((i + 0.5) * sides[axis]) / count);
  });
  const drawn = positions.map((position, i) => position + magnification * displacements[i]);
  const arrowAt = (place: Place): Arrow => ({
    at: each((axis) => place.corners.reduce((sum, vertex, k) => sum + place.shares[k] * drawn[3 * vertex + axis], 0)),
    vector: each((axis) => {
      const flux = plane.fluxes[axis];
      return flux ? valueAt(place, flux) : 0;
    }),
  });
  const found = xs.flatMap((x) => ys.flatMap((y) => zs.flatMap((z) => find([x, y, z]) ?? []))).map(arrowAt);
  const longest = Math.max(0, ...found.map(({ vector }) => Math.hypot(...vector)));
  return {
    arrows: found.map(({ at, vector }) => ({ at, vector: each((axis) => vector[axis] / (longest || 1)) })),
    longest,
  };
}
