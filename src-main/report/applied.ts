// What a load amounts to once its history is counted, which for a file is all that tells its size.
import { formatTime } from '../../core/model/display.ts';
import type { FaceLoad, History } from '../../core/model/types.ts';

/** Both sides of a jump have a pair. */
function pairsOf({ outline, at }: History): [time: number, factor: number][] {
  return outline.map((time, i) => [time, at(time, time === outline[i + 1] ? 'before' : 'after')]);
}

/** The value of largest magnitude, with its sign. */
export const peakAmount = ({ amount, history }: FaceLoad): number =>
  amount * pairsOf(history).reduce((most, [, factor]) => (Math.abs(factor) > Math.abs(most) ? factor : most), 0);

/** As a model would write it, timed from `start`. */
export const writtenPairs = (history: History, start: number): [time: string, factor: number][] =>
  pairsOf(history).map(([time, factor]) => [formatTime(time - start), Number(factor.toPrecision(10))]);
