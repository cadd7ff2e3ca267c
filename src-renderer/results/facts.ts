// A run's set-up and statistics, as rows for people.
import { formatBytes, formatNumber, formatTime } from '../../core/model/display.ts';
import type { RunSetup } from '../../core/results/types.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { METHOD_KINDS } from '../project/catalogue.ts';
import { capitalised, formatCount } from '../ui/wording.ts';

type Facts = [label: string, value: string][];

export const durationOf = ({ stages }: RunSetup): number => stages.reduce((sum, stage) => sum + stage.duration, 0);

/** Changes whenever more of a run has been stored. */
export const revisionOf = (run: RunSummary): string => `${run.id} ${run.status} ${run.frameTimes.length}`;

export function sizeFacts(setup: RunSetup): Facts {
  const cells = Object.entries(setup.cells).map(([type, count]) => `${formatCount(count)} ${type}`);
  return [
    ['Unknowns', formatCount(setup.unknowns)],
    ['Cells', cells.join(', ')],
    ['Nodes', formatCount(setup.nodes)],
    ['Duration', formatTime(durationOf(setup))],
    ['Output times', formatCount(setup.outputTimes.length)],
  ];
}

export const methodFacts = ({ method }: RunSetup): Facts =>
  METHOD_KINDS.map((kind) => [capitalised(kind), method[kind].id]);

const seconds = (value: number): string => `${formatNumber(value, 3)} s`;

export function solverFacts(stats: NonNullable<RunSummary['stats']>): Facts {
  return [
    ['Steps', formatCount(stats.steps)],
    ['Rejected steps', formatCount(stats.rejectedSteps)],
    ['Factorisations', formatCount(stats.factorisations)],
    ['Linear solves', formatCount(stats.linearSolves)],
    ['Linear iterations', formatCount(stats.linearIterations)],
    ['Coupling iterations', formatCount(stats.couplingIterations)],
    ['Largest relative residual', formatNumber(stats.largestResidual, 2)],
    ['Relative gap in the balance', formatNumber(stats.balanceError, 2)],
    ['Threads', formatCount(stats.threads)],
    ['Peak memory', formatBytes(stats.peakMemoryBytes)],
    ['Wall time', seconds(stats.wallSeconds)],
    ...Object.entries(stats.phases).map(([phase, time]): Facts[0] => [`\u2003${phase}`, seconds(time)]),
  ];
}
