// Fields of several runs at one time, and their difference, whatever the meshes and output times.
import { formatTime } from '../../core/model/display.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { nameOf } from '../results/facts.ts';
import { type FrameData, loadFrame, withReach } from '../viewer/frame-data.ts';

export interface TimedField extends FrameData {
  /** Says so if the field was not computed at this time. */
  readonly caution?: string;
}

const SAME_TIME = 1e-9;

export async function fieldAt(run: RunSummary, time: number, quantity: QuantityId): Promise<TimedField> {
  const times = run.frameTimes;
  const before = times.findLastIndex((own) => own <= time * (1 + SAME_TIME));
  if (before >= 0 && times[before] >= time * (1 - SAME_TIME)) return loadFrame(run, before, quantity);
  if (before < 0 || before === times.length - 1) {
    throw new Error(
      `There is no output of ${nameOf(run)} ${before < 0 ? 'as early' : 'as late'} as this. Choose another time.`,
    );
  }
  const [early, late] = await Promise.all([before, before + 1].map((frame) => loadFrame(run, frame, quantity)));
  if (early.surface[1].length !== late.surface[1].length) {
    throw new Error(`Ground is dug away in ${nameOf(run)} between its outputs around this time. Choose another time.`);
  }
  const share = (time - times[before]) / (times[before + 1] - times[before]);
  const mix = (a: Float32Array, b: Float32Array): Float32Array => a.map((value, i) => value + share * (b[i] - value));
  return {
    ...withReach({
      ...early,
      values: mix(early.values, late.values),
      displacements: mix(early.displacements, late.displacements),
    }),
    caution: `Interpolated in ${nameOf(run)} between ${formatTime(times[before])} and ${formatTime(times[before + 1])}.`,
  };
}
