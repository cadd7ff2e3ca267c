import type { FaceLoad, Load, Stage } from '../../../core/model/types.ts';
import { headingOf, type Point, pointOf, type Shape, type Sheet, spread } from './sheet.ts';

/** The bottom and top of the lift that a load stands for, if it is an embankment. */
export type LiftOf = (load: Load) => readonly [from: number, height: number] | undefined;

const ARROW = 18;

/** Ends at the point, heading along (dx, dy) on the picture. */
function arrow([x, y]: readonly number[], dx: number, dy: number): string {
  const barb = (side: number): string => `M${x} ${y}l${-5 * dx + 3 * side * dy} ${-5 * dy - 3 * side * dx}`;
  return `M${x - ARROW * dx} ${y - ARROW * dy}L${x} ${y}${barb(1)}${barb(-1)}`;
}

function fillShapes(
  { profile, ranges }: FaceLoad,
  [from, height]: readonly number[],
  { width, length, corners: [, nearest], line }: Sheet,
): Shape[] {
  const corners = profile ?? [
    [0, 1],
    [width, 1],
  ];
  const shareAt = (x: number): number => {
    const next = corners.findIndex(([at]) => at > x);
    if (next <= 0) return profile ? 0 : 1;
    const [[x0, s0], [x1, s1]] = [corners[next - 1], corners[next]];
    return s0 + ((s1 - s0) * (x - x0)) / (x1 - x0);
  };
  const xs = corners.map(([x]) => Math.min(width, Math.max(0, x)));
  const outline = (y: number): Point[] => [
    [xs[0], y, from],
    ...xs.map((x): Point => [x, y, from + (height - from) * shareAt(x)]),
    [xs[xs.length - 1], y, from],
  ];
  const [front, back] = (nearest[1] > 0 ? [1, 0] : [0, 1]).map((end) => outline((ranges[1] ?? [0, length])[end]));
  const slopes = length ? front.slice(1).map((point, i) => line(front[i], point, back[i + 1], back[i])) : [];
  return [...(nearest[0] > 0 ? slopes : slopes.toReversed()), line(...front)].map((path) => ({
    role: 'fill',
    path: `${path}z`,
  }));
}

function faceShapes(load: FaceLoad, { pits }: Stage, sheet: Sheet): Shape[] {
  const { width, length, depth, line, place } = sheet;
  const [[x0, x1] = [0, width], [y0, y1] = [0, length]] = load.ranges;
  const role = load.kind === 'inflow' ? 'load flow' : 'load';
  const sign = load.amount < 0 ? -1 : 1;
  // A pull is drawn leaving the face.
  const push = (point: Point, dx: number, dy: number): string =>
    arrow(
      place(point).map((v, i) => v - (sign < 0 ? ARROW * [dx, dy][i] : 0)),
      sign * dx,
      sign * dy,
    );
  const floorAt = (x: number, y: number): number =>
    Math.min(
      0,
      ...pits.map(({ ranges, depth }) =>
        ranges.every((range, i) => !range || ([x, y][i] >= range[0] && [x, y][i] <= range[1])) ? -depth : 0,
      ),
    );
  const level = (z: number | undefined, dy: number): Shape[] => {
    const { circle } = load;
    const rim = circle
      ? spread(0, 2 * Math.PI, 48).map((a) => [
          circle.centre[0] + circle.radius * Math.cos(a),
          circle.centre[1] + circle.radius * Math.sin(a),
        ])
      : [
          [x0, y0],
          [x1, y0],
          [x1, y1],
          [x0, y1],
        ];
    const inside = ([x, y]: number[]): Point => [
      Math.min(x1, Math.max(x0, x)),
      Math.min(y1, Math.max(y0, y)),
      z ?? floorAt(x, y),
    ];
    const feet = length
      ? rim.filter((_, i) => !circle || i % 6 === 0)
      : spread(x0, x1, Math.max(2, Math.ceil((place([x1, 0, 0])[0] - place([x0, 0, 0])[0]) / 18))).map((x) => [x, 0]);
    return [
      { role: load.plate ? 'patch plate' : 'patch', path: `${line(...rim.map(inside))}z` },
      { role, path: feet.map((foot) => push(inside(foot), 0, dy)).join('') },
    ];
  };
  if ('elevation' in load.on) return level(load.on.elevation, 1);
  return load.on.flatMap((name) => {
    if (name === 'top' || name === 'bottom') return name === 'top' ? level(undefined, 1) : level(-depth, -1);
    const sides: Record<string, number[]> = {
      left: [0, 0, 1, 0],
      right: [width, length / 2, -1, 0],
      front: [width / 2, 0, 0, 1],
      back: [width / 2, length, 0, -1],
    };
    const [x, y, dx, dy] = sides[name];
    return {
      role,
      path: spread(-depth, 0, 5)
        .map((z) => push([x, y, z], ...headingOf(sheet, [dx, dy, 0])))
        .join(''),
    };
  });
}

function shapesOf(load: Load, stage: Stage, sheet: Sheet, liftOf: LiftOf): Shape[] {
  const lift = liftOf(load);
  if ('on' in load) return lift ? fillShapes(load, lift, sheet) : faceShapes(load, stage, sheet);
  if (load.kind === 'well') {
    const [bottom, top, head] = [...load.screen, 0].map((z) => pointOf([...load.at, z], sheet));
    return [
      {
        role: 'load flow',
        path: `${sheet.line(bottom, head)}${arrow(
          sheet.place(head).map((v, i) => v - i * ARROW),
          0,
          -1,
        )}`,
      },
      { role: 'screen', path: sheet.line(bottom, top) },
    ];
  }
  // It acts everywhere.
  if ('amountsAt' in load) return [];
  const at = sheet.place(pointOf(load.at, sheet));
  if (load.kind === 'explosion')
    return [
      {
        role: 'load',
        path: [3, 8, 13]
          .map((r) => `M${at[0] - r} ${at[1]}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0`)
          .join(''),
      },
    ];
  const [x, y, z] = [
    load.amounts.length > 1 ? load.amounts[0] : 0,
    load.amounts.length > 2 ? load.amounts[1] : 0,
    load.amounts.at(-1) ?? 0,
  ];
  return [{ role: 'load', path: arrow(at, ...headingOf(sheet, [x, y, z / sheet.exaggeration])) }];
}

export function loadShapes(stage: Stage, sheet: Sheet, liftOf: LiftOf): Shape[] {
  const [x, y] = sheet.place([sheet.width / 2, sheet.corners[1][1], -sheet.depth]);
  const shaking = stage.motion ? [{ role: 'load', path: `M${x - 24} ${y - 8}h8l4-6l5 11l6-14l6 14l5-9l4 4h10` }] : [];
  return [...stage.loads.flatMap((load) => shapesOf(load, stage, sheet, liftOf)), ...shaking];
}
