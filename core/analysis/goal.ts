// Watches a stage that runs until a degree of consolidation or a residual pressure.
import { addScaled, largestOf } from '../linalg/vector.ts';
import { formatNumber, formatPercent } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import { historiesOf } from '../model/loads.ts';
import type { Goal, Model, Stage } from '../model/types.ts';
import type { NodalState } from '../physics/solution.ts';
import type { Memories } from '../schemes/memories.ts';

export function describeGoal(goal: Goal, { probes }: Model): string {
  if (goal.kind === 'excessPressure')
    return `an excess pore pressure of ${formatNumber(goal.value / 1000)} kPa at most`;
  const how = goal.kind === 'degreeBySettlement' ? 'settlement' : 'peak pressure';
  const where = 'probe' in goal && goal.probe !== undefined ? ` at "${probes[goal.probe].name}"` : '';
  return `${formatPercent(goal.value)} consolidation by ${how}${where}`;
}

export interface Bearings {
  /** After the immediate response. */
  readonly start: NodalState;
  /** Once all flow is steady; asked for only where it is needed. */
  readonly final: () => NodalState;
  readonly hasSteadyFlow: boolean;
  /** Of a displacement, at the goal's probe or at every node. */
  readonly settlements: (u: Float64Array) => Float64Array;
}

interface Seen {
  steady?: NodalState;
  peak?: number;
  before?: { readonly time: number; readonly left: number };
}

/** What is left to do, as a multiple of what the goal allows. */
function remainder(goal: Goal, bearings: Bearings, seen: Seen): (state: NodalState) => number {
  const { start, hasSteadyFlow, settlements } = bearings;
  const final = (): NodalState => (seen.steady ??= bearings.final());
  if (goal.kind === 'excessPressure') return ({ p }) => largestOf(p) / goal.value;
  if (goal.kind === 'degreeBySettlement') {
    const last = settlements(final().u);
    const whole = addScaled(last.slice(), settlements(start.u), -1);
    const most = largestOf(whole);
    if (most === 0)
      throw new SolveError(
        'nothing is left to settle, so there is no degree of consolidation. Give the stage a duration instead.',
      );
    const at = whole.findIndex((own) => Math.abs(own) === most);
    return ({ u }) => (last[at] - settlements(u)[at]) / whole[at] / (1 - goal.value);
  }
  const steady = hasSteadyFlow ? final().p : undefined;
  const excess = ({ p }: NodalState): number => largestOf(steady ? addScaled(p.slice(), steady, -1) : p);
  return (state) =>
    excess(state) / (seen.peak = Math.max(seen.peak ?? 0, excess(state), Number.MIN_VALUE)) / (1 - goal.value);
}

/** Gives a function to call with each step's end before it is accepted. It gives the time of the crossing, once there is one. */
export function watchGoal(
  stage: Stage,
  goal: Goal,
  bearings: Bearings,
  memories: Memories,
): (time: number, state: NodalState) => number | undefined {
  const seen = memories.ofStage<Seen>('goal', {});
  const [left, end] = [remainder(goal, bearings, seen), stage.start + stage.duration];
  // While a load is still growing, a small remainder means nothing.
  const isLoaded = (time: number): boolean =>
    historiesOf(stage).every(({ at, peak }) => Math.abs(at(time, 'after') - at(end, 'before')) <= 1e-6 * peak);
  const first = { time: stage.start, left: left(bearings.start) };
  return (time, state) => {
    const [old, now] = [seen.before ?? first, { time, left: left(state) }];
    seen.before = now;
    if (!isLoaded(time) || now.left > 1) return undefined;
    if (!isLoaded(old.time) || old.left <= 1) return time;
    // Late consolidation is exponential, so the logarithm is nearly straight.
    const share =
      now.left > 0 ? Math.log(old.left) / Math.log(old.left / now.left) : (old.left - 1) / (old.left - now.left);
    return old.time + share * (time - old.time);
  };
}
