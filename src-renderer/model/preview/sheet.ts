// Where the ground lies on the picture. A 3D model is drawn obliquely, with its front face (y = 0) as the section
// until it is turned.
import { depthOf } from '../../../core/model/ground.ts';
import type { Model, Rows } from '../../../core/model/types.ts';

export type Point = readonly [x: number, y: number, z: number];

export const [SHEET_WIDTH, SHEET_HEIGHT] = [380, 250];
const MARGIN = { left: 44, right: 22, top: 34, bottom: 30 };
const RECEDING = [0.4, 0.3];
/** The flattest and the most slender that the ground is drawn, as depth over width. */
const [FLATTEST, SLENDEREST] = [0.3, 3];

export interface Sheet {
  readonly width: number;
  readonly length: number;
  readonly depth: number;
  /** The vertical scale over the horizontal one. */
  readonly exaggeration: number;
  /** The corners of the plan from the leftmost on, anticlockwise, so that the second is the nearest. */
  readonly corners: Rows;
  /** The side that starts at each of those corners. The first two are in view. */
  readonly sides: readonly string[];
  readonly place: (point: Point) => [number, number];
  readonly line: (...points: Point[]) => string;
}

/** `headroom` is the height of whatever stands above the ground. `turn` is about the vertical, in degrees. */
export function sheetFor({ ground }: Model, headroom: number, turn = 0): Sheet {
  const depth = depthOf(ground);
  const [width = depth / 2, length = 0] = ground.plan;
  const shape = depth / width;
  const exaggeration = shape > SLENDEREST ? 1 / Math.ceil(shape / SLENDEREST) : Math.ceil(FLATTEST / shape);
  const angle = length > 0 ? (turn * Math.PI) / 180 : 0;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const project = (x: number, y: number): number[] => {
    const away = sin * x + cos * y;
    return [cos * x - sin * y + RECEDING[0] * away, RECEDING[1] * away];
  };
  const corners = [
    [0, 0],
    [width, 0],
    [width, length],
    [0, length],
  ];
  const seen = corners.map(([x, y]) => project(x, y));
  const [low, high] = [Math.min, Math.max].map((end) => [0, 1].map((k) => end(...seen.map((at) => at[k]))));
  const [across, up] = [high[0] - low[0], exaggeration * (depth + headroom) + high[1] - low[1]];
  const room = [SHEET_WIDTH - MARGIN.left - MARGIN.right, SHEET_HEIGHT - MARGIN.top - MARGIN.bottom];
  const scale = Math.min(room[0] / across, room[1] / up);
  const left = MARGIN.left + (room[0] - scale * across) / 2;
  const base = SHEET_HEIGHT - MARGIN.bottom - (room[1] - scale * up) / 2;
  const place: Sheet['place'] = ([x, y, z]) => {
    const [right, above] = project(x, y);
    return [left + scale * (right - low[0]), base - scale * (exaggeration * (z + depth) + above - low[1])];
  };
  const first = seen.findIndex(([right]) => right === low[0]);
  const fromFirst = <Item>(items: readonly Item[]): Item[] => items.map((_, i) => items[(first + i) % 4]);
  const line: Sheet['line'] = (...points) =>
    `M${points
      .map((point) =>
        place(point)
          .map((v) => v.toFixed(1))
          .join(' '),
      )
      .join('L')}`;
  return {
    width,
    length,
    depth,
    exaggeration,
    corners: fromFirst(corners),
    sides: fromFirst(['front', 'right', 'back', 'left']),
    place,
    line,
  };
}

/** The unit vector on the picture that points along a direction in the ground. */
export function headingOf({ place }: Sheet, direction: Point): [number, number] {
  const [from, to] = [place([0, 0, 0]), place(direction)];
  const size = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  return [(to[0] - from[0]) / size, (to[1] - from[1]) / size];
}

export const cornerAt = ({ corners }: Sheet, corner: number, z: number): Point => [
  corners[corner][0],
  corners[corner][1],
  z,
];

/** A model's own coordinates, with the elevation last, as x y z. */
export const pointOf = (at: readonly number[], { width }: Sheet): Point => [
  at.length > 1 ? at[0] : width / 2,
  at.length > 2 ? at[1] : 0,
  at.at(-1) ?? 0,
];

export const spread = (from: number, to: number, gaps: number): number[] =>
  Array.from({ length: gaps + 1 }, (_, i) => from + ((to - from) * i) / gaps);

export interface Shape {
  /** The class that styles it. */
  readonly role: string;
  readonly path: string;
  readonly fill?: string;
  readonly transform?: string;
  /** The outline outside which it is hidden. */
  readonly clip?: string;
}

export interface Label {
  readonly role: string;
  readonly text: string;
  readonly at: readonly number[];
}
