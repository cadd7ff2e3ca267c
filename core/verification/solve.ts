import { prepareAnalysis } from '../analysis/prepare.ts';
import { runAnalysis } from '../analysis/run.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { SolveError } from '../model/errors.ts';
import type { ModelFiles } from '../model/file-references.ts';
import { parseModel } from '../model/parse.ts';
import { QUANTITIES, type QuantityId } from '../model/quantities.ts';
import type { ModelInput } from '../model/schema.ts';
import type { Checkpoint, Domain, Frame, RunOutcome, RunSetup, StepRecord } from '../results/types.ts';

export interface Solution extends RunOutcome {
  readonly domain: Domain;
  readonly setup: RunSetup;
  readonly records: readonly StepRecord[];
  readonly frames: readonly Frame[];
  readonly checkpoint?: Checkpoint;
  /** A probe's values at the output times, in the unit that people see. */
  series(probe: string, quantity: QuantityId): number[];
  /** The same at every step. */
  history(probe: string, quantity: QuantityId): number[];
}

/** Runs a model in this process and keeps all it gives, whether or not the solve succeeds. */
export function attempt(
  input: ModelInput,
  options: { mesh?: Mesh; from?: Checkpoint; threads?: number; files?: ModelFiles } = {},
): Solution {
  const analysis = prepareAnalysis(parseModel(input, options.files), options);
  const { setup, domain } = analysis;
  const [records, frames] = [[] as StepRecord[], [] as Frame[]];
  let checkpoint: Checkpoint | undefined;
  const outcome = runAnalysis(
    analysis,
    { step: (r) => records.push(r), frame: (f) => frames.push(f), checkpoint: (c) => (checkpoint = c) },
    options,
  );
  const reader = (chosen: readonly StepRecord[]) => (probe: string, quantity: QuantityId) => {
    const [row, column] = [setup.probes.findIndex(({ name }) => name === probe), setup.quantities.indexOf(quantity)];
    return chosen.map((record) => record.probes[row][column] / QUANTITIES[quantity].unit.size);
  };
  const outputs = records.filter((record) => record.isOutput);
  return { ...outcome, domain, setup, records, frames, checkpoint, series: reader(outputs), history: reader(records) };
}

export function solve(...given: Parameters<typeof attempt>): Solution {
  const solution = attempt(...given);
  if (solution.failure) throw new SolveError(solution.failure);
  return solution;
}
