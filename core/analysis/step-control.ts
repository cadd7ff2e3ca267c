// Error-controlled steps by step doubling: one step against two of half the size. Sizes come from a ladder of powers
// of two, so that each factorisation serves many steps, first as a whole step and later as a half.
import { splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf, scaleBy } from '../linalg/vector.ts';
import { SolveError } from '../model/errors.ts';
import type { Memories } from '../schemes/memories.ts';
import type { Advance, Field, Integrator, Leg, State, Step } from '../schemes/system.ts';

/** A step may not skip a feature of the load that is larger than this share of its peak. */
const LOAD_TOLERANCE = 0.02;
/** Without extrapolation, a first-order scheme keeps every step's error, and they add up. */
const FIRST_ORDER_MARGIN = 0.02;
const MOST_HALVINGS = 70;

export interface StepControl {
  readonly integrator: Integrator;
  readonly fields: readonly Field[];
  readonly tolerance: number;
  readonly ladder: number;
  /** A step that is safe right after a jump. */
  readonly firstStep: number;
  readonly loadError: (from: number, to: number) => number;
  readonly onRejection: () => void;
  readonly memories: Memories;
}

interface Pace {
  readonly peaks: Record<string, number>;
  wanted: number;
  /** The march that is under way: it has `done` of the time from `origin` to `end`, and stands at `time`. */
  march?: { readonly origin: number; readonly end: number; readonly done: number; readonly time: number };
}

export function inHalves(integrator: Integrator, from: State, step: Step): Advance {
  const size = step.size / 2;
  const first = integrator.step(from, { size, end: from.time + size });
  const second = integrator.step(first, { size, end: step.end });
  return { ...second, legs: [...first.legs, ...second.legs] };
}

/** Richardson's extrapolation of a first-order scheme: twice the halves less the whole. */
export function extrapolate(whole: Advance, halves: Advance): Advance {
  const duration = whole.legs.reduce((sum, leg) => sum + leg.duration, 0);
  const combine = (key: 'mean' | 'meanLoad'): Float64Array => {
    const total = new Float64Array(whole.z.length);
    for (const leg of halves.legs) addScaled(total, leg[key], (2 * leg.duration) / duration);
    for (const leg of whole.legs) addScaled(total, leg[key], -leg.duration / duration);
    return total;
  };
  const z = addScaled(scaleBy(halves.z.slice(), 2), whole.z, -1);
  const leg: Leg = { duration, z, mean: combine('mean'), meanLoad: combine('meanLoad') };
  return { time: whole.time, z, legs: [leg] };
}

export class StepController {
  private readonly control: StepControl;
  private readonly pace: Pace;

  constructor(control: StepControl) {
    this.control = control;
    this.pace = control.memories.ofStage('doubling', { peaks: {}, wanted: control.firstStep });
  }

  restart(): void {
    this.pace.wanted = this.control.firstStep;
  }

  /** The difference between the two results, as a multiple of what is allowed. */
  private excess(whole: Float64Array, halves: Float64Array): number {
    const [{ fields, tolerance, integrator }, { peaks }] = [this.control, this.pace];
    const [values, gaps] = [halves, addScaled(halves.slice(), whole, -1)].map((z) => splitVector(fields, z));
    const errors = fields.flatMap(({ name, isAlgebraic, typical = 0 }) => {
      if (isAlgebraic) return [];
      peaks[name] = Math.max(peaks[name] ?? typical, largestOf(values[name]), Number.MIN_VALUE);
      return largestOf(gaps[name]) / peaks[name];
    });
    return (
      Math.max(0, ...errors) / (tolerance * (integrator.dampsFully || integrator.order > 1 ? 1 : FIRST_ORDER_MARGIN))
    );
  }

  private attempt(from: State, step: Step): { advance: Advance; excess: number } {
    const { integrator } = this.control;
    const [halves, whole] = [inHalves(integrator, from, step), integrator.step(from, step)];
    const canExtrapolate = integrator.dampsFully && integrator.order === 1;
    return { advance: canExtrapolate ? extrapolate(whole, halves) : halves, excess: this.excess(whole.z, halves.z) };
  }

  /** Steps up to `end`; the last step ends there exactly. */
  *march(start: State, end: number): Generator<{ advance: Advance; isLast: boolean }> {
    const [{ ladder, integrator, loadError, onRejection }, { pace }] = [this.control, this];
    const begun = pace.march?.time === start.time && pace.march.end === end ? pace.march : undefined;
    const origin = begun?.origin ?? start.time;
    const span = end - origin;
    for (let [state, done] = [start, begun?.done ?? 0]; done < span;) {
      if (pace.wanted < span * 2 ** -MOST_HALVINGS) {
        throw new SolveError(
          'no step is small enough to meet the step tolerance. Raise method.stepTolerance or give steps.',
        );
      }
      let size = ladder * 2 ** Math.floor(Math.log2(Math.min(pace.wanted, 2 * span) / ladder) + 1e-9);
      // Only steps that divide what is done can add up to a frame's time without a remainder.
      while (done % size > 1e-9 * size && done % size < (1 - 1e-9) * size) size /= 2;
      const isLast = size >= (span - done) * (1 - 1e-9);
      if (size > (span - done) * (1 + 1e-9)) size = span - done;
      const step = { size, end: isLast ? end : origin + done + size };
      if (step.end > state.time && loadError(state.time, step.end) > LOAD_TOLERANCE && size > 1e-9 * span) {
        pace.wanted = size / 2;
        continue;
      }
      const { advance, excess } = this.attempt(state, step);
      const room = 0.85 * excess ** (-1 / (integrator.order + 1));
      if (!(excess <= 1)) {
        onRejection();
        pace.wanted = size * Math.max(1 / 16, room || 0);
        continue;
      }
      pace.wanted = Math.max(pace.wanted, size * Math.min(16, room));
      [state, done] = [advance, isLast ? span : done + size];
      pace.march = { origin, end, done, time: advance.time };
      yield { advance, isLast };
    }
  }
}
