import type { Model } from '../../../core/model/types.ts';
import type { Point, Shape, Sheet } from './sheet.ts';

/** Each plane's outline; in 3D, as if the ground were clear. */
export function membraneShapes({ membranes }: Model, { width, length, depth, line }: Sheet): Shape[] {
  return membranes.flatMap(({ on }) => {
    if (typeof on === 'string') return [];
    const own = on.ranges.map((range, axis) => (axis === on.axis ? [on.at, on.at] : range));
    const plan = own.slice(0, -1);
    const [[x0, x1], [y0, y1], [z0, z1]] = [plan[0] ?? [0, width], plan[1] ?? [0, length], own.at(-1) ?? [-depth, 0]];
    const corners: Point[] = [
      [x0, y0, z0],
      [x1, z0 === z1 ? y0 : y1, z0],
      [x1, y1, z1],
      [x0, z0 === z1 ? y1 : y0, z1],
    ];
    return { role: 'membrane', path: `${line(...corners)}z` };
  });
}
