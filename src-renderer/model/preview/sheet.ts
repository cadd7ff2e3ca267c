// Where the ground lies on the picture. A 3D model is drawn obliquely, with its front face (y = 0) as the section.
import { depthOf } from '../../../core/model/ground.ts';
import type { Model } from '../../../core/model/types.ts';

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
  readonly place: (point: Point) => [number, number];
  readonly line: (...points: Point[]) => string;
}

/** `headroom` is the height of whatever stands above the ground. */
export function sheetFor({ ground }: Model, headroom: number): Sheet {
  const depth = depthOf(ground);
  const [width = depth / 2, length = 0] = ground.plan;
  const shape = depth / width;
  const exaggeration = shape > SLENDEREST ? 1 / Math.ceil(shape / SLENDEREST) : Math.ceil(FLATTEST / shape);
  const [across, up] = [width + RECEDING[0] * length, exaggeration * (depth + headroom) + RECEDING[1] * length];
  const room = [SHEET_WIDTH - MARGIN.left - MARGIN.right, SHEET_HEIGHT - MARGIN.top - MARGIN.bottom];
  const scale = Math.min(room[0] / across, room[1] / up);
  const left = MARGIN.left + (room[0] - scale * across) / 2;
  const base = SHEET_HEIGHT - MARGIN.bottom - (room[1] - scale * up) / 2;
  const place: Sheet['place'] = ([x, y, z]) => [
    left + scale * (x + RECEDING[0] * y),
    base - scale * (exaggeration * (z + depth) + RECEDING[1] * y),
  ];
  const line: Sheet['line'] = (...points) =>
    `M${points
      .map((point) =>
        place(point)
          .map((v) => v.toFixed(1))
          .join(' '),
      )
      .join('L')}`;
  return { width, length, depth, exaggeration, place, line };
}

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
