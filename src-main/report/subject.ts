import { createHash } from 'node:crypto';

import type { ModelInput } from '../../core/model/schema.ts';
import type { RunId, RunSummary } from '../api/contract.ts';
import { requireEnded } from '../results/describe.ts';
import type { Histories } from '../results/numbers.ts';
import { headlineQuantities, readHistories } from '../results/histories.ts';
import type { ShownUnits } from '../results/shown-units.ts';
import type { Project } from '../store/project.ts';
import { isRecord } from '../system/files.ts';

/** Read too, to tell rounding error from a result: under sideways shaking, all vertical motion is rounding. */
const YARDSTICKS = [
  'displacementMagnitude',
  'velocityX',
  'velocityY',
  'verticalEffectiveStress',
  'shearStressXZ',
] as const;

/** One run of a report. */
export interface Subject {
  readonly project: Project;
  readonly run: RunSummary;
  /** "Run 3", with its status if it did not finish. */
  readonly name: string;
  readonly input: ModelInput;
  readonly units: ShownUnits;
  /** The headline quantities, at every step and at the output times. */
  readonly steps: Histories;
  readonly outputs: Histories;
}

export function readSubject(project: Project, id: RunId, units: ShownUnits): Subject {
  const run = requireEnded(project.run(id));
  const yardsticks = YARDSTICKS.filter((quantity) => run.setup.quantities.includes(quantity));
  const headline = headlineQuantities(project, run);
  return {
    project,
    run,
    units,
    name: `Run ${id}${run.status === 'done' ? '' : ` (${run.status})`}`,
    input: project.runInput(id),
    steps: readHistories(project, run, 'all', [...new Set([...headline, ...yardsticks])]),
    outputs: readHistories(project, run, 'outputs', headline),
  };
}

/** SHA-256 of the input as compact JSON with sorted keys: the same however the file was laid out. */
export function fingerprint(input: unknown): string {
  const canonical = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
    if (!isRecord(value)) return JSON.stringify(value);
    const members = Object.keys(value)
      .sort()
      .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`);
    return `{${members.join()}}`;
  };
  return createHash('sha256').update(canonical(input)).digest('hex');
}
