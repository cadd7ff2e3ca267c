import type { StepBatch } from '../store/steps.ts';
import type { AppEvent } from './calls.ts';
import type { RunId } from './contract.ts';

const MOST_POINTS = 100;

/** A batch of steps, thinned for a live curve. The last step is always kept. */
export function liveRecords(run: RunId, { time, probes }: StepBatch): AppEvent {
  const stride = Math.ceil(time.length / MOST_POINTS);
  const thin = (values: Float64Array): number[] => [...values.filter((_, i) => (time.length - 1 - i) % stride === 0)];
  return { type: 'records', run, times: thin(time), probes: probes.map((quantities) => quantities.map(thin)) };
}
