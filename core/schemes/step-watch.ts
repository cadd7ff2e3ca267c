// A scheme on equal steps has no control of its error, so it shows each step's sign of that error here. The watch
// stores it, warns of the times at which it is large, and stops a run that grows by itself.
import { splitVector } from '../linalg/solver.ts';
import { largestOf } from '../linalg/vector.ts';
import { formatNumber, formatPercent, formatTime } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import { BETTER_CHOICE } from './coupling-number.ts';
import type { Solves, Verdict } from './solves.ts';
import type { State, System } from './system.ts';

const STEP_ERROR = 'Estimated error, as a share of the peak';
/** For a stage that gives none. */
export const USUAL_STEPS = 1000;

const NOTABLE = 0.01;
/** A run has diverged once its pressure has outgrown its loads this many times, in steps that are all this rough. */
const RUNAWAY = { growth: 1e4, error: 0.05, mostInOneStep: 4 };

interface Seen extends Verdict {
  readonly peaks: Record<string, number>;
  loads: number[];
  growth: number;
  roughFrom?: number;
  worst: number;
}

export class StepWatch {
  private readonly name: string;
  private readonly system: System;
  private readonly solves: Solves;
  private readonly seen: Seen;

  /** `name` is as "the three-level split". */
  constructor(name: string, system: System, solves: Solves) {
    [this.name, this.system, this.solves] = [name, system, solves];
    const peaks = Object.fromEntries(system.fields.map((field) => [field.name, field.typical ?? 0]));
    this.seen = solves.memories.ofStage(name, { peaks, loads: system.fields.map(() => 0), growth: 1, worst: 0 });
  }

  /** `errors` are by field, in its own unit. */
  see({ time, z }: State, errors: Readonly<Record<string, number>>): void {
    const [{ fields }, { seen }] = [this.system, this];
    const [values, before] = [splitVector(fields, z), seen.peaks.p];
    const shares = Object.entries(errors).map(([name, error]) => {
      seen.peaks[name] = Math.max(seen.peaks[name], largestOf(values[name]));
      return error === 0 ? 0 : error / seen.peaks[name];
    });
    const error = Math.max(...shares);
    this.solves.measure(STEP_ERROR, error);

    const load = splitVector(fields, this.system.load(time, 'before'));
    const loads = fields.map(({ name }, i) => Math.max(seen.loads[i], largestOf(load[name])));
    const driven = Math.max(...loads.map((now, i) => (now === 0 ? 1 : now / seen.loads[i])));
    seen.loads = loads;
    if (error <= NOTABLE) return void (seen.growth = 1);
    if (error > RUNAWAY.error)
      seen.growth *= Math.max(1, Math.min(RUNAWAY.mostInOneStep, seen.peaks.p / before / driven || 1));
    if (!(seen.growth < RUNAWAY.growth && error >= 0)) {
      throw new SolveError(
        `${this.name} diverged: the pressure grows from step to step and has reached ` +
          `${formatNumber(seen.peaks.p / 1000, 2)} kPa. ${BETTER_CHOICE}`,
      );
    }
    this.warn(time, error);
  }

  private warn(time: number, error: number): void {
    const { seen } = this;
    const [from, most] = [(seen.roughFrom ??= time), (seen.worst = Math.max(seen.worst, error))];
    const warning =
      `From ${formatTime(from)} to ${formatTime(time)}, the steps of ${this.name} are too long for the changes in the ` +
      `ground: results then may be out by over 1 % of their peak, at worst by an estimated ${formatPercent(most, 2)}. ` +
      'If those times matter, give more steps, or use "monolithic" with automatic steps.';
    this.solves.revise(seen, warning);
  }
}
