// A run's set-up and statistics, as rows for people.
import { formatBytes, formatNumber, formatTime } from '../../core/model/display.ts';
import { formatFigure, methodFigures } from '../../core/model/method-figures.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { RunSetup, StageTimes } from '../../core/results/types.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useRuns } from '../project/runs.ts';
import { formatCount } from '../ui/wording.ts';

type Facts = [label: string, value: string][];

export const plannedDuration = ({ stages }: RunSetup): number =>
  Math.max(0, ...stages.map(({ start, duration }) => start + duration));
export const hasGoal = ({ stages }: RunSetup): boolean => stages.some(({ goal }) => goal !== undefined);

/** A stage that runs until a goal may end well before its planned time. */
export function durationOf({ setup, status, stages }: RunSummary): number {
  const last = status === 'done' ? stages.at(-1) : undefined;
  return last ? last.start + last.duration : plannedDuration(setup);
}

/** When a stage with a goal ended, and whether it got there. */
export const crossingOf = ({ goal, isReached, start, duration }: StageTimes): string =>
  `${goal} was ${isReached ? 'reached at' : 'not reached by'} ${formatTime(start + duration)}`;

export const nameOf = ({ id, name }: RunSummary): string => (name ? `run ${id} (${name})` : `run ${id}`);

export function schemeOf({ setup }: RunSummary): string {
  const { id, theta } = setup.method.scheme;
  return typeof theta === 'number' ? `${id}, θ = ${formatNumber(theta)}` : id;
}

/** Changes whenever more of a run may have been stored. */
export const revisionOf = ({ id, status, frameTimes }: RunSummary): string =>
  `${id} ${status} ${frameTimes.length} ${status === 'running' ? useRuns().records.get(id)?.length : ''}`;

/** What must be known to read a quantity of these runs rightly. */
export function noteOn(runs: readonly RunSummary[], quantity: QuantityId): string | undefined {
  if (QUANTITIES[quantity].group !== 'Stress' && quantity !== 'porePressure') return undefined;
  const unstressed = runs.filter(({ setup }) => setup.initialImbalance === undefined);
  if (unstressed.length === 0) return undefined;
  const where = unstressed.length < runs.length ? ` in ${unstressed.map(nameOf).join(', ')}` : '';
  return `Changes only${where}: the model has no initial stress.`;
}

export function sizeFacts(run: RunSummary): Facts {
  const [{ setup }, isDone] = [run, run.status === 'done'];
  const cells = Object.entries(setup.cells).map(([type, count]) => `${formatCount(count)} ${type}`);
  return [
    ['Unknowns', formatCount(setup.unknowns)],
    ['Cells', cells.join(', ')],
    ['Nodes', formatCount(setup.nodes)],
    ['Duration', `${hasGoal(setup) && !isDone ? 'up to ' : ''}${formatTime(durationOf(run))}`],
    ['Output times', formatCount((isDone ? run.frameTimes : setup.outputTimes).length)],
  ];
}

const seconds = (value: number): string => `${formatNumber(value, 3)} s`;

export function solverFacts(stats: NonNullable<RunSummary['stats']>): Facts {
  return [
    ['Steps', formatCount(stats.steps)],
    ['Rejected steps', formatCount(stats.rejectedSteps)],
    ...(stats.resumedAt ?? []).map((time): Facts[0] => ['Resumed at', formatTime(time)]),
    ['Factorisations', formatCount(stats.factorisations)],
    ['Linear solves', formatCount(stats.linearSolves)],
    ['Linear iterations', formatCount(stats.linearIterations)],
    ['Coupling iterations', formatCount(stats.couplingIterations)],
    ...[...methodFigures(stats)].map(([name, value]): Facts[0] => [name, formatFigure(value)]),
    ['Largest relative residual', formatNumber(stats.largestResidual, 2)],
    ['Relative gap in the balance', formatNumber(stats.balanceError, 2)],
    ['Threads', formatCount(stats.threads)],
    ['Peak memory', formatBytes(stats.peakMemoryBytes)],
    ['Wall time', seconds(stats.wallSeconds)],
    ...Object.entries(stats.phases).map(([phase, time]): Facts[0] => [`\u2003${phase}`, seconds(time)]),
  ];
}
