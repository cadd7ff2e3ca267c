import { formatTime, timeUnit } from '../../core/model/display.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { metres, quantityAxis } from '../charts/axes.ts';
import type { Plot } from '../charts/plot.ts';
import type { Point } from '../viewer/camera.ts';
import { shapeOf } from '../viewer/frame-data.ts';
import { durationOf, noteOn } from './facts.ts';
import { coordinatesOf, formatPlace, requireInside, sampleFrames } from './sampling.ts';

const INTERVALS = 200;
const MOST_TIMES = 8;

/** Evenly chosen, the first and the last among them. */
export function someFrames(count: number): number[] {
  const shown = Math.min(count, MOST_TIMES);
  return Array.from({ length: shown }, (_, i) => Math.round((i * (count - 1)) / (shown - 1 || 1)));
}

/** A quantity along a line, a curve for each frame. A vertical line is drawn upright, as isochrones are. */
export async function profileOf(
  run: RunSummary,
  quantity: QuantityId,
  frames: readonly number[],
  [from, to]: readonly Point[],
): Promise<Plot> {
  const varying = [0, 1, 2].filter((axis) => from[axis] !== to[axis]);
  if (varying.length === 0) throw new Error('The two ends of the line are one point. Move one of them.');
  const points = Array.from({ length: INTERVALS + 1 }, (_, i): Point => {
    const along = (axis: number): number => from[axis] + ((to[axis] - from[axis]) * i) / INTERVALS;
    return [along(0), along(1), along(2)];
  });
  const { box } = await shapeOf(run);
  for (const end of [from, to]) requireInside(box, run.geometry, end);
  const rows = await sampleFrames(
    run,
    quantity,
    points.map((point) => coordinatesOf(run.geometry, point)),
  );
  const isOblique = varying.length > 1;
  const stations = points.map((point) =>
    isOblique ? Math.hypot(...point.map((x, k) => x - from[k])) : point[varying[0]],
  );
  const along = { label: isOblique ? 'Distance along the line' : ['x', 'y', 'Elevation'][varying[0]], unit: metres() };
  const isUpright = varying[0] === 2;
  const ends = [from, to].map((point) => formatPlace(coordinatesOf(run.geometry, point)));
  return {
    x: isUpright ? { ...quantityAxis(quantity), isReversed: false } : along,
    y: isUpright ? along : quantityAxis(quantity),
    curves: frames.map((frame, colour) => {
      const values = rows[frame];
      const name = `t = ${formatTime(run.frameTimes[frame], timeUnit(durationOf(run)))}`;
      return { name, colour, x: isUpright ? values : stations, values: isUpright ? stations : values };
    }),
    note: `From ${ends[0]} to ${ends[1]}. ${noteOn([run], quantity) ?? ''}`.trim(),
  };
}
