// Values at points that were chosen after the run, read from the frames as they are drawn.
import { formatNumber } from '../../core/model/display.ts';
import { AXES, type QuantityId } from '../../core/model/quantities.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { callBinary } from '../api/client.ts';
import { metres } from '../charts/axes.ts';
import type { Point } from '../viewer/camera.ts';
import { shapeOf } from '../viewer/frame-data.ts';
import { valueAt } from '../viewer/surface-reader.ts';

/** From a model's own coordinates to x y z. */
export function pointOf(geometry: Geometry, at: readonly number[]): Point {
  const along = (axis: number): number => at[AXES[geometry].indexOf(axis)] ?? 0;
  return [along(0), along(1), along(2)];
}

export const formatPlace = (at: readonly number[]): string =>
  `${at.map((x) => formatNumber(x / metres().size)).join(', ')} ${metres().symbol}`;

export const offSurfaceReason = ({ geometry }: RunSummary): string =>
  geometry === '3d'
    ? 'not on a face of the model. For a point inside it, add a probe to the model and run it again'
    : 'outside the ground. Elevations are negative below the surface';

/** By frame, then by point. NaN where a point is off the surface. */
export async function sampleFrames(
  run: RunSummary,
  quantity: QuantityId,
  frames: readonly number[],
  points: readonly Point[],
): Promise<number[][]> {
  const places = points.map((await shapeOf(run)).find);
  const rows: number[][] = [];
  for (const frame of frames) {
    const [values] = await callBinary('run/field', { run: run.id, frame, quantity });
    rows.push(places.map((place) => valueAt(place, values)));
  }
  return rows;
}
