import { formatBytes, formatPercent, formatTime } from '../../core/model/display.ts';
import type { RunSetup, StageTimes } from '../../core/results/types.ts';
import type { RunSummary } from '../api/contract.ts';

/** Rows of a label and its text. */
export function setupFacts({ estimate, initialImbalance }: RunSetup): string[][] {
  const size = `about ${formatBytes(estimate.memoryBytes)} of memory and ${formatBytes(estimate.diskBytes)} of disk`;
  if (initialImbalance === undefined)
    return [
      ['Estimate', size],
      ['Initial stress', 'none, so stresses and pore pressures are changes only'],
    ];
  return [
    ['Estimate', size],
    ['Initial imbalance', `${formatPercent(initialImbalance, 2)} of the ground's weight`],
  ];
}

export function crossings(stages: readonly StageTimes[]): string[] {
  return stages.flatMap(({ name, goal, isReached, start, duration }) =>
    goal
      ? `Stage "${name}" ${isReached ? 'reached' : 'had not reached'} ${goal} at ${formatTime(start + duration)}, ${formatTime(duration)} after its start.`
      : [],
  );
}

export function resumeHints(runs: readonly RunSummary[]): string[] {
  return runs.flatMap(({ id, resumableFrom: time }) =>
    time === undefined
      ? []
      : `Run ${id} can go on from ${time ? formatTime(time) : 'its start'} with "porewave resume".`,
  );
}
