import { type Point, sidesOf } from './camera.ts';
import type { FrameData } from './frame-data.ts';
import { type Place, valueAt } from './surface-reader.ts';

export interface Arrow {
  readonly at: Point;
  /** Its length is a share of the longest arrow's. */
  readonly vector: Point;
}

const ALONG_LONGEST_SIDE = 16;

/** An even grid over a section, or down a column, so that a fine mesh does not crowd the arrows. */
export function flowArrows(
  { box, find, surface: [positions], displacements }: FrameData,
  [fluxX, fluxZ]: readonly (Float32Array | undefined)[],
  magnification: number,
): { arrows: Arrow[]; longest: number } | undefined {
  if (!fluxZ) return undefined;
  const drawn = ({ corners, shares }: Place, axis: number): number =>
    corners.reduce(
      (sum, v, k) => sum + shares[k] * (positions[3 * v + axis] + magnification * displacements[3 * v + axis]),
      0,
    );
  const read = (place: Place): Point => [drawn(place, 0), 0, drawn(place, 2)];
  const sides = sidesOf(box);
  const stations = (
    axis: number,
    count = Math.ceil((ALONG_LONGEST_SIDE * sides[axis]) / Math.max(...sides)),
  ): number[] => Array.from({ length: count }, (_, i) => box.low[axis] + ((i + 0.5) * sides[axis]) / count);
  const found = stations(0, fluxX ? undefined : 1).flatMap((x) =>
    stations(2).flatMap((z) => {
      const place = find([x, 0, z]);
      return place ? [{ at: read(place), x: fluxX ? valueAt(place, fluxX) : 0, z: valueAt(place, fluxZ) }] : [];
    }),
  );
  const longest = Math.max(0, ...found.map(({ x, z }) => Math.hypot(x, z)));
  return {
    arrows: longest > 0 ? found.map(({ at, x, z }) => ({ at, vector: [x / longest, 0, z / longest] })) : [],
    longest,
  };
}
