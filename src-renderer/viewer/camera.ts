// A parallel projection with z upward and right-handed axes, shared by the drawing and the labels over it.
import { dot } from '../../core/model/dense.ts';

export type Point = readonly [number, number, number];

export interface Box {
  readonly low: Point;
  readonly high: Point;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Where the user has moved the view. All zeros looks along +y at the whole model, with x to the right. */
export interface Pose {
  readonly azimuth: number;
  readonly elevation: number;
  /** In doublings. */
  readonly zoom: number;
  /** In pixels. */
  readonly pan: readonly [number, number];
}

export const FRONT: Pose = { azimuth: 0, elevation: 0, zoom: 0, pan: [0, 0] };
/** From above the corner at the origin, where a quarter model has its load and its planes of symmetry. */
export const CORNER: Pose = { ...FRONT, azimuth: -0.68, elevation: 0.45 };

export const STANDARD_VIEWS: Readonly<Record<string, Pose>> = {
  Front: FRONT,
  Side: { ...FRONT, azimuth: -Math.PI / 2 },
  Top: { ...FRONT, elevation: Math.PI / 2 },
};

export interface Projection {
  /** To pixels from the top left. */
  readonly toScreen: (point: Point) => [number, number];
  readonly right: Point;
  readonly up: Point;
  readonly pixelsPerMetre: number;
  /** To clip space; 4×4 by columns. */
  readonly matrix: readonly number[];
}

const MARGIN_PIXELS = 54;

export const each = (of: (axis: number) => number): Point => [of(0), of(1), of(2)];
export const sidesOf = ({ low, high }: Box): Point => each((axis) => high[axis] - low[axis]);
export const centreOf = ({ low, high }: Box): Point => each((axis) => (high[axis] + low[axis]) / 2);

export function boxOf(positions: Float32Array): Box {
  const bound = (pick: (a: number, b: number) => number): Point =>
    each((axis) =>
      positions.reduce((found, value, i) => (i % 3 === axis ? pick(found, value) : found), positions[axis]),
    );
  return { low: bound(Math.min), high: bound(Math.max) };
}

export function project(box: Box, { azimuth, elevation, zoom, pan }: Pose, { width, height }: Size): Projection {
  const [sin, cos] = [Math.sin(azimuth), Math.cos(azimuth)];
  const right: Point = [cos, sin, 0];
  const up: Point = [-sin * Math.sin(elevation), cos * Math.sin(elevation), Math.cos(elevation)];
  const away: Point = [-sin * Math.cos(elevation), cos * Math.cos(elevation), -Math.sin(elevation)];
  const [sides, centre] = [sidesOf(box), centreOf(box)];

  // A solid is fitted as seen from the corner, so that its size holds still while it is turned.
  const isFlat = sides[1] === 0;
  const plan = Math.hypot(sides[0], sides[1]);
  const tall = isFlat ? sides[2] : sides[2] * Math.cos(CORNER.elevation) + plan * Math.sin(CORNER.elevation);
  const room = (pixels: number): number => Math.max(pixels - (isFlat ? 2 : 1) * MARGIN_PIXELS, 20);
  const pixelsPerMetre = 2 ** zoom * Math.min(room(width) / plan, room(height) / tall);

  const row = (direction: Point, scale: number, shift: number): number[] => [
    ...direction.map((entry) => entry * scale),
    shift - scale * dot(direction, centre),
  ];
  const rows = [
    row(right, (2 * pixelsPerMetre) / width, (2 * pan[0]) / width),
    row(up, (2 * pixelsPerMetre) / height, (-2 * pan[1]) / height),
    row(away, 0.25 / Math.hypot(...sides), 0),
    [0, 0, 0, 1],
  ];
  const toScreen = (point: Point): [number, number] => {
    const offset = each((axis) => point[axis] - centre[axis]);
    return [
      width / 2 + pan[0] + pixelsPerMetre * dot(right, offset),
      height / 2 + pan[1] - pixelsPerMetre * dot(up, offset),
    ];
  };
  return {
    toScreen,
    right,
    up,
    pixelsPerMetre,
    matrix: [0, 1, 2, 3].flatMap((j) => rows.map((entries) => entries[j])),
  };
}

export function turned(pose: Pose, dx: number, dy: number): Pose {
  const elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pose.elevation + dy * 0.008));
  return { ...pose, azimuth: pose.azimuth - dx * 0.008, elevation };
}

export const panned = (pose: Pose, dx: number, dy: number): Pose => ({
  ...pose,
  pan: [pose.pan[0] + dx, pose.pan[1] + dy],
});

/** Keeps still the point that lies `about` this many pixels from the middle of the view. */
export function zoomed(pose: Pose, doublings: number, about: readonly [number, number] = [0, 0]): Pose {
  const zoom = Math.max(-2, Math.min(9, pose.zoom + doublings));
  const shift = (i: number): number => about[i] + (pose.pan[i] - about[i]) * 2 ** (zoom - pose.zoom);
  return { ...pose, zoom, pan: [shift(0), shift(1)] };
}
