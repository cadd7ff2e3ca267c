import { setImmediate as breathe } from 'node:timers/promises';
import { refuse } from '../../core/model/errors.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import { pointReader } from '../../core/views/points.ts';
import type { RunId, RunLabel, RunSummary } from '../api/contract.ts';
import type { Samples } from '../api/views-contract.ts';
import type { Project } from '../store/project.ts';
import { requireQuantity } from './histories.ts';

export const MOST_POINTS = 500;

/** Refuses a probe outside the ground. */
export function labelRun(project: Project, run: RunId, label: Partial<RunLabel>): RunSummary {
  if (!label.addedProbes) return project.labelRun(run, label);
  const addedProbes = [...new Map(label.addedProbes.map((at) => [at.join(), at])).values()];
  if (addedProbes.length > MOST_POINTS) refuse('', `A run keeps at most ${MOST_POINTS} added probes. Remove some.`);
  pointReader(project.domain(run), addedProbes);
  return project.labelRun(run, { ...label, addedProbes });
}

export async function readSamples(
  project: Project,
  run: RunSummary,
  quantity: QuantityId,
  points: readonly (readonly number[])[],
): Promise<Samples> {
  requireQuantity(run, quantity);
  const read = pointReader(project.domain(run.id), points);
  const values: (number | null)[][] = [];
  for (const frame of run.frameTimes.keys()) {
    values.push(read(project.frame(run.id, frame), quantity));
    await breathe();
  }
  return { times: run.frameTimes, values };
}
