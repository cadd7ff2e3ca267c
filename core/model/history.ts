// How a load varies. All times here count from the start of the run.
import { formatTime } from './display.ts';
import { refuse } from './errors.ts';
import { compileExpression } from './expression.ts';
import type { HistoryData } from './schema.ts';
import type { History } from './types.ts';

const SCAN_POINTS = 8192;

/** The number of ascending `times` that lie before `time`, or at it too. */
export function countBefore(times: readonly number[], time: number, orAt: boolean): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < time || (orAt && times[middle] === time)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function fromPairs(pairs: readonly (readonly [number, number])[], start: number, path: string): History {
  if (pairs.length === 0) refuse(path, 'give at least one pair [time, factor], or leave the history out.');
  pairs.forEach(([time], i) => {
    if (time < (pairs[i - 1]?.[0] ?? 0)) refuse(`${path}[${i}]`, 'times must start at 0 or later and never fall.');
  });
  if (pairs[0][0] > 0 && pairs[0][1] !== 0) {
    refuse(`${path}[0]`, `the factor before ${formatTime(pairs[0][0])} is not stated. Start with a pair at time 0.`);
  }
  const times = pairs.map(([time]) => start + time);
  return {
    at: (time, side) => {
      const next = countBefore(times, time, side === 'after');
      if (next === 0) return 0;
      if (next === times.length) return pairs[next - 1][1];
      const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
      return (1 - share) * pairs[next - 1][1] + share * pairs[next][1];
    },
    jumps: times.filter((time, i) => time > start && time === times[i - 1]),
    corners: times,
    outline: times,
    peak: pairs.reduce((peak, [, factor]) => Math.max(peak, Math.abs(factor)), 0),
  };
}

/** Narrows an interval to its steepest point, and gives the two sides if the value still differs across it. */
function findJump(value: (t: number) => number, from: number, to: number, least: number): number[] | undefined {
  let [low, high] = [from, to];
  for (let round = 0; round < 64; round++) {
    if (Math.abs(value(high) - value(low)) <= least) return undefined;
    const middle = (low + high) / 2;
    if (Math.abs(value(middle) - value(low)) > Math.abs(value(high) - value(middle))) high = middle;
    else low = middle;
  }
  return [low, high];
}

function fromExpression(text: string, start: number, ends: readonly number[], path: string): History {
  const formula = compileExpression(text, ['t'], path);
  const value = (t: number): number => {
    const factor = formula([t]);
    if (Number.isFinite(factor)) return factor;
    refuse(path, `the formula has no finite value at t = ${formatTime(t)}. Guard it, as in "t > 0 ? log(t) : 0".`);
  };
  const span = ends[ends.length - 1] - start;
  // An even scan of each stage, and a geometric one that sees a short pulse at the start of a long stage.
  const even = ends.flatMap((end, stage) => {
    const from = (ends[stage - 1] ?? start) - start;
    return Array.from({ length: SCAN_POINTS + 1 }, (_, i) => from + ((end - start - from) * i) / SCAN_POINTS);
  });
  const geometric = Array.from({ length: 480 }, (_, i) => span * 2 ** (-6 - i / 16));
  const scan = [...new Set([...even, ...geometric])].sort((a, b) => a - b);
  const peak = scan.reduce((most, t) => Math.max(most, Math.abs(value(t))), 0);
  const sides = new Map<number, number[]>();
  for (let i = 1; i < scan.length; i++) {
    const jump = findJump(value, scan[i - 1], scan[i], 1e-4 * peak);
    // Twelve digits recover the time as it was typed, so that it can coincide with a step or an output time.
    if (jump) sides.set(jump[0] === 0 ? start : start + Number(jump[1].toPrecision(12)), jump.map(value));
  }
  return {
    at: (time, side) => {
      if (time < start || (time === start && side === 'before')) return 0;
      return sides.get(time)?.[side === 'before' ? 0 : 1] ?? value(time - start);
    },
    jumps: [...sides.keys()].filter((time) => time > start),
    corners: [],
    outline: scan.map((t) => start + t),
    peak,
  };
}

/** `ends` are the end times of the load's own stage and of each later one in which it acts. */
export function resolveHistory(
  given: HistoryData | undefined,
  start: number,
  ends: readonly number[],
  path: string,
): History {
  if (given === undefined || Array.isArray(given)) return fromPairs(given ?? [[0, 1]], start, path);
  if (typeof given === 'string') return fromExpression(given, start, ends, path);
  if ('file' in given) refuse(path, 'a file cannot serve here. Give pairs [time, factor] or a formula in t.');
  if ('ricker' in given) {
    // By default the wavelet starts where it is a hundred-millionth of its peak.
    const phase = `(pi * ${given.ricker} * (t - ${given.delay ?? 1.5 / given.ricker}))^2`;
    return fromExpression(`(1 - 2 * ${phase}) * exp(-${phase})`, start, ends, path);
  }
  const { dt, values } = given;
  // A record ends at rest.
  return fromPairs(
    [...values, 0].map((value, i) => [i * dt, value]),
    start,
    path,
  );
}

/** How far the history strays from a straight line between two times, as a share of its peak. */
export function chordError(history: History, from: number, to: number): number {
  const { outline, peak } = history;
  if (peak === 0) return 0;
  const [first, last] = [history.at(from, 'after'), history.at(to, 'before')];
  const strayAt = (time: number): number =>
    Math.abs(history.at(time, 'after') - first - ((last - first) * (time - from)) / (to - from));
  let worst = strayAt((from + to) / 2);
  for (let i = countBefore(outline, from, true); outline[i] < to; i++) worst = Math.max(worst, strayAt(outline[i]));
  return worst / peak;
}

/** The steepest slope of a history over its peak: the angular frequency, for a sine. */
export function angularFrequency({ outline, at, peak }: History): number {
  return outline.reduce((most, time, i) => {
    if (i === 0 || time === outline[i - 1] || peak === 0) return most;
    return Math.max(most, Math.abs(at(time, 'before') - at(outline[i - 1], 'after')) / (time - outline[i - 1]) / peak);
  }, 0);
}
