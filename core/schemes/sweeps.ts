// The loop of an iterated split: x ← G(x) until the scheme is content, with Anderson's acceleration if it is asked for.
// That takes the mix of the last few results whose changes G(x) − x cancel best (Walker and Ni 2011).
import { addScaled, dot, multiplyEach, norm, scaleBy } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Option } from '../model/method.ts';
import type { Solves } from './solves.ts';

export type SweepOptions = { tolerance: number; maxIterations: number; anderson: number };

export const SWEEP_OPTIONS: { readonly [Key in keyof SweepOptions]: Option<number> } = {
  tolerance: {
    label: 'Tolerance',
    description: 'The relative error at which the sweeps of a step end.',
    type: 'number',
    default: 1e-8,
    range: [1e-15, 0.1],
  },
  maxIterations: {
    label: 'Most sweeps',
    description: 'A step that needs more fails the run.',
    type: 'integer',
    default: 500,
    range: [1, 100_000],
  },
  anderson: {
    label: 'Anderson depth',
    description: 'How many past sweeps are mixed to speed the next. 0 turns this off; 5 to 10 suits slow splits.',
    type: 'integer',
    default: 0,
    range: [0, 50],
  },
};

export function looseToleranceWarnings({ tolerance }: SweepOptions): string[] {
  const loose = `A split tolerance of ${tolerance} can leave errors of several times that share in each step.`;
  return tolerance > 1e-4 ? [`${loose} Use 1e-6 or less for results that will be relied on.`] : [];
}

/** A difference that keeps less than this of its length beside newer ones adds only round-off. */
const DEPENDENT = 1e-7;
const DIVERGED = 1e6;

/** Gives the next iterate from x and G(x). `weights` make the entries of x comparable. */
function andersonMixer(depth: number, weights?: Float64Array): (x: Float64Array, result: Float64Array) => Float64Array {
  let past: { change: Float64Array; result: Float64Array }[] = [];
  return (x, result) => {
    if (depth === 0) return result;
    const change = addScaled(result.slice(), x, -1);
    if (weights) multiplyEach(change, weights);
    const [mixed, basis] = [result.slice(), [] as typeof past];
    for (const old of past) {
      const [q, r] = [addScaled(change.slice(), old.change, -1), addScaled(result.slice(), old.result, -1)];
      const whole = norm(q);
      for (const earlier of [...basis, ...basis]) {
        const part = dot(q, earlier.change);
        addScaled(q, earlier.change, -part);
        addScaled(r, earlier.result, -part);
      }
      const left = norm(q);
      if (!(left > DEPENDENT * whole)) continue;
      basis.push({ change: scaleBy(q, 1 / left), result: scaleBy(r, 1 / left) });
      addScaled(mixed, r, -dot(q, change));
    }
    past = [{ change, result: result.slice() }, ...past.slice(0, depth - 1)];
    return mixed;
  };
}

export interface Sweeping {
  /** As "the fixed-stress split". */
  readonly name: string;
  /** What the error measures, as "the coupled residual". */
  readonly measure: string;
  readonly remedy: string;
  readonly weights?: Float64Array;
  /** One sweep from x, which it leaves as it was. */
  sweep(x: Float64Array, count: number): { result: Float64Array; error: number; isMet: boolean };
}

/** Counts the sweeps, stores their mean contraction, and throws `SolveError` unless they converge. */
export function sweepUntilMet(
  start: Float64Array,
  sweeping: Sweeping,
  { tolerance, maxIterations, anderson }: SweepOptions,
  solves: Solves,
): Float64Array {
  const mix = andersonMixer(anderson, sweeping.weights);
  const errors: number[] = [];
  for (let x = start; ;) {
    const { result, error, isMet } = sweeping.sweep(x, errors.length);
    const count = errors.push(error);
    solves.counts.couplingIterations++;
    if (isMet) {
      if (count > 1 && errors[0] > 0) solves.measure(CONTRACTION, (error / errors[0]) ** (1 / (count - 1)));
      return result;
    }
    const hasDiverged = !(error < DIVERGED * Math.max(1, errors[0]));
    if (hasDiverged || count === maxIterations) {
      throw new SolveError(
        `${sweeping.name} ${hasDiverged ? 'diverged' : 'did not converge'}: after ${count} ` +
          `sweep${count === 1 ? '' : 's'} ${sweeping.measure} is ${formatNumber(error, 2)}, above the ` +
          `tolerance ${formatNumber(tolerance)}. ${sweeping.remedy}`,
      );
    }
    x = mix(x, result);
  }
}

export const CONTRACTION = 'Contraction per sweep';
