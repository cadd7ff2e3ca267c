// How far apart two runs are through the ground, whatever their meshes and output times.
import { boundsOf } from '../../core/mesh/mesh.ts';
import { countBefore } from '../../core/model/history.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import { pointReader } from '../../core/views/points.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import { peakOf, spread } from './numbers.ts';

/** Along each axis, by the number of dimensions. */
const POINTS = [200, 20, 7];
const MOST_TIMES = 12;

export interface FieldDifference {
  readonly quantity: QuantityId;
  /** Of the times compared, the one with the largest root mean square. */
  readonly time: number;
  readonly rootMeanSquare: number;
  readonly largest: number;
  /** The root mean square, as a share of the reference's largest one. */
  readonly relative: number;
  /** Whether the reference had no frame at that time, so that part of the difference may be interpolation. */
  readonly isInterpolated: boolean;
}

const rootMeanSquareOf = (values: readonly number[]): number => Math.hypot(...values) / Math.sqrt(values.length || 1);

/** On an even grid over the ground that both have, at the output times that they share, or else at those of `run`. */
export function fieldDifferences(
  project: Project,
  reference: RunSummary,
  run: RunSummary,
  quantities: readonly QuantityId[],
): FieldDifference[] {
  const known = reference.frameTimes;
  const inReach = [...new Set(run.frameTimes)].filter((time) => time >= known[0] && time <= known[known.length - 1]);
  const shared = inReach.filter((time) => known.includes(time));
  const times = shared.some((time) => time > 0) ? shared : inReach;
  if (reference.geometry !== run.geometry || times.length === 0) return [];
  const domains = [reference, run].map(({ id }) => project.domain(id));
  const [a, b] = domains.map(({ mesh }) => boundsOf(mesh));
  const count = POINTS[a.low.length - 1];
  const points = Array.from({ length: count ** a.low.length }, (_, i) =>
    a.low.map((_, k) => {
      const [low, high] = [Math.max(a.low[k], b.low[k]), Math.min(a.high[k], b.high[k])];
      return low + ((high - low) * ((Math.floor(i / count ** k) % count) + 0.5)) / count;
    }),
  );
  const [readReference, readRun] = domains.map((domain) => pointReader(domain, points));
  const byTime = spread(times.length, MOST_TIMES).map((i) => {
    const time = times[i];
    const last = countBefore(known, time, true) - 1;
    const share = known[last] === time ? 0 : (time - known[last]) / (known[last + 1] - known[last]);
    const frames = [last, last + Math.ceil(share)].map((frame) => project.frame(reference.id, frame));
    const own = project.frame(run.id, run.frameTimes.lastIndexOf(time));
    return quantities.map((quantity) => {
      const [before, after] = frames.map((frame) => readReference(frame, quantity));
      const pairs = readRun(own, quantity).flatMap((value, p) => {
        const [from, to] = [before[p], after[p]];
        return value === null || from === null || to === null ? [] : { value, expected: from + share * (to - from) };
      });
      const gaps = pairs.map(({ value, expected }) => value - expected);
      const size = rootMeanSquareOf(pairs.map(({ expected }) => expected));
      return {
        quantity,
        time,
        rootMeanSquare: rootMeanSquareOf(gaps),
        largest: peakOf(gaps),
        isInterpolated: share > 0,
        size,
      };
    });
  });
  return quantities.flatMap((_, q) => {
    const all = byTime.map((row) => row[q]);
    const scale = peakOf(all.map(({ size }) => size));
    const worst = all.reduce((found, now) => (now.rootMeanSquare > found.rootMeanSquare ? now : found));
    return scale > 0 ? { ...worst, relative: worst.rootMeanSquare / scale } : [];
  });
}
