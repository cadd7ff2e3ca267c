// Values at points that were chosen after the run.
import { formatNumber } from '../../core/model/display.ts';
import { AXES, type QuantityId } from '../../core/model/quantities.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { metres } from '../charts/axes.ts';
import type { Box, Point } from '../viewer/camera.ts';

/** The box is known in single precision. */
const TOLERANCE = 1e-6;

/** From x y z to a model's own coordinates. */
export const coordinatesOf = (geometry: Geometry, point: Point): number[] => AXES[geometry].map((axis) => point[axis]);

/** Seven digits undo single precision, which could put a point of a face just outside it. */
export const rounded = (at: readonly number[]): number[] => at.map((x) => Number(x.toPrecision(7)));

export const formatPlace = (at: readonly number[]): string =>
  `${at.map((x) => formatNumber(x / metres().size)).join(', ')} ${metres().symbol}`;

export function requireInside({ low, high }: Box, geometry: Geometry, point: Point): void {
  for (const axis of AXES[geometry]) {
    const slack = TOLERANCE * (high[axis] - low[axis]);
    if (point[axis] >= low[axis] - slack && point[axis] <= high[axis] + slack) continue;
    throw new Error(
      `This point is outside the ground. Keep ${'xyz'[axis]} from ${formatPlace([low[axis]])} to ${formatPlace([high[axis]])}.`,
    );
  }
}

/** By frame, then by point. NaN where the ground has been dug away. */
export async function sampleFrames(
  run: RunSummary,
  quantity: QuantityId,
  all: readonly (readonly number[])[],
): Promise<number[][]> {
  if (all.length === 0) return [];
  const { values } = await call('run/sample', { run: run.id, quantity, points: all.map(rounded) });
  return values.map((row) => row.map((value) => value ?? NaN));
}
