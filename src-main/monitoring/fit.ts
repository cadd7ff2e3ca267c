// Fits a model's parameters to readings. Each varies by its logarithm, so none changes sign.
import { formatTime } from '../../core/model/display.ts';
import { InputError, refuse, SolveError } from '../../core/model/errors.ts';
import { unknownName } from '../../core/model/nearest.ts';
import { parseModel } from '../../core/model/parse.ts';
import { quantitiesOf } from '../../core/model/quantities.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import { splitQuantity } from '../../core/model/units.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Fit, Readings } from '../api/study-contract.ts';
import type { Receiver } from '../jobs/channel.ts';
import { spawnSolver } from '../jobs/spawn-solver.ts';
import { peakOf, readerAt } from '../results/numbers.ts';
import { unpack } from '../store/blob.ts';
import { gather, type StepBatch } from '../store/steps.ts';
import { applyOverride } from '../studies/overrides.ts';
import { leastSquares } from './least-squares.ts';

const MOST_OUTPUT_TIMES = 200;
const LOOSE_ERROR = 0.3;
const POOR_MISFIT = 0.1;

export interface FitRequest {
  readonly base: ModelInput;
  readonly readings: Readings;
  readonly paths: readonly string[];
  readonly cancel: AbortSignal;
  /** Runs and stores the fitted model. */
  readonly store: (input: unknown, name: string) => Promise<RunSummary | undefined>;
}

export const fitCancelled = (): InputError => new InputError([{ path: '', message: 'The fit was cancelled.' }]);

/** Gives the value times e^x, written as the model writes it. */
function scalerOf(base: unknown, path: string): (x: number) => string | number {
  const given = (path.match(/[^.[\]]+/g) ?? []).reduce(
    (holder, key) => (holder as Record<string, unknown> | undefined)?.[key],
    base,
  );
  const parts = typeof given === 'string' || typeof given === 'number' ? splitQuantity(String(given)) : undefined;
  if (!parts?.number)
    refuse(path, 'a fit starts from one value other than zero in the model. Give it there, or check the path.');
  return (x) => {
    const number = Number((parts.number * Math.exp(x)).toPrecision(6));
    return parts.unit ? `${number} ${parts.unit}` : number;
  };
}

async function predict(input: unknown, { probe, quantity, times }: Readings, cancel: AbortSignal): Promise<number[]> {
  const model = parseModel(input);
  const names = model.probes.map(({ name }) => name);
  const [p, q] = [names.indexOf(probe), quantitiesOf(model).indexOf(quantity)];
  if (p < 0) refuse('probes', unknownName('probe', probe, names));
  const batches: StepBatch[] = [];
  const receive: Receiver = (message, blob) => {
    if (message.type === 'steps') batches.push(unpack(blob, 'trial run'));
    if (message.type === 'ended' && message.outcome.failure) throw new SolveError(message.outcome.failure);
  };
  const { error, wasStopped } = await spawnSolver({ kind: 'run', input }, receive, cancel);
  if (wasStopped) throw new Error('A trial run was stopped.');
  if (error) throw error;
  const [steps, values] = gather(batches, [(batch) => batch.time, (batch) => batch.probes[p][q]], 'all');
  const end = steps[steps.length - 1];
  if (times[times.length - 1] > end * (1 + 1e-9))
    refuse('stages', `the run ends at ${formatTime(end)}, before the last reading. Lengthen the last stage.`);
  return times.map((time) => readerAt(steps, time)(values));
}

export async function fitReadings({ base, readings, paths, cancel, store }: FitRequest): Promise<Fit> {
  const { times, values } = readings;
  if (new Set(paths).size < paths.length) refuse('paths', 'a parameter is named twice. Name each once.');
  if (values.length <= paths.length)
    refuse('paths', `${values.length} readings are too few for ${paths.length} parameters. Fit fewer.`);
  const scalers = paths.map((path) => scalerOf(base, path));
  // Steps end on output times, which spares the fit the error of interpolating.
  const timed =
    times.length > MOST_OUTPUT_TIMES ? base : { ...base, output: { envelopes: base.output?.envelopes, times } };
  const inputAt = (x: readonly number[], model: unknown = timed): unknown =>
    paths.reduce<unknown>(
      (input, path, k) => applyOverride(input, `${path}=${JSON.stringify(scalers[k](x[k]))}`),
      model,
    );
  const peak = peakOf(values);
  const residualsAt = async (at: readonly number[]): Promise<number[]> =>
    (await predict(inputAt(at), readings, cancel)).map((value, i) => value - values[i]);
  const { x, residuals, errors, hasConverged } = await leastSquares(paths, residualsAt, 1e-8 * peak).catch(
    (error: unknown) => {
      if (cancel.aborted) throw fitCancelled();
      if (error instanceof SolveError) refuse('', `The model fails with its starting values. ${error.message}`);
      throw error;
    },
  );
  // With the model's own output times, which reach beyond the readings to what the fit predicts.
  const run = await store(inputAt(x, base), `Fit to ${readings.name}`);
  if (!run || run.status === 'cancelled') throw fitCancelled();
  const rootMeanSquare = Math.sqrt(residuals.reduce((sum, value) => sum + value ** 2, 0) / values.length);
  return {
    parameters: paths.map((path, k) => ({ path, value: scalers[k](x[k]), relativeError: errors[k] })),
    rootMeanSquare,
    run: run.id,
    warnings: [
      ...(hasConverged ? [] : ['The fit did not converge. These are only the best values found.']),
      ...(rootMeanSquare > POOR_MISFIT * peak
        ? ['The misfit exceeds 10 % of the largest reading: the model does not explain the readings.']
        : []),
      ...paths.flatMap((path, k) => (errors[k] > LOOSE_ERROR ? `The readings hardly determine ${path}.` : [])),
      ...readings.warnings,
      ...(run.failure ? [run.failure] : []),
      ...run.warnings,
    ],
  };
}
