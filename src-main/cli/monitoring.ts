import { formatPercent, formatTime, formatValue } from '../../core/model/display.ts';
import { InputError, refuse } from '../../core/model/errors.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import { parseQuantity } from '../../core/model/units.ts';
import type { ReadingOptions, Readings } from '../api/study-contract.ts';
import { performRun } from '../jobs/run-job.ts';
import { asaoka } from '../monitoring/asaoka.ts';
import { fitReadings } from '../monitoring/fit.ts';
import { importReadings } from '../monitoring/readings.ts';
import type { Project } from '../store/project.ts';
import { readModelFile } from '../system/files.ts';
import { type Answer, EXIT, interruption, table, tell } from './output.ts';

export type ImportOptions = ReadingOptions & Pick<Readings, 'probe' | 'quantity'>;
export interface FitOptions {
  readonly vary: readonly string[];
}

const FLAGS = new Map(
  Object.entries({
    sheet: '--sheet',
    column: '--column',
    timeColumn: '--time-column',
    unit: '--unit',
    timeUnit: '--time-unit',
    start: '--start',
    dateOrder: '--date-order',
    decimal: '--decimal',
  }),
);

function answer(json: { readonly warnings: readonly string[] }, text: string): Answer {
  for (const warning of json.warnings) tell(`Warning: ${warning}`);
  return { json, text };
}

export function addReadings(project: Project, file: string, options: ImportOptions): Answer {
  try {
    const readings = importReadings(project, file, options, options);
    const { id, times, values, quantity } = readings;
    const point = (i: number): string =>
      `${formatValue(values[i], QUANTITIES[quantity].unit)} at ${formatTime(times[i])}`;
    return answer(readings, `Readings ${id}: ${times.length} values, from ${point(0)} to ${point(times.length - 1)}.`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.issues.map(({ path, message }) => ({ path: FLAGS.get(path) ?? path, message })));
  }
}

export function forecast(project: Project, id: number, from?: string): Answer {
  const start = parseQuantity(from ?? 0, 'time');
  if ('problem' in start) refuse('--from', start.problem);
  const found = asaoka(project.records.readings(id), start.value);
  const settlement = formatValue(found.finalSettlement, QUANTITIES.settlement.unit);
  return answer(found, `Final settlement ${settlement}, of which ${formatPercent(found.degree, 3)} has been reached.`);
}

export async function fit(project: Project, id: number, model: string, { vary }: FitOptions): Promise<Answer> {
  const [readings, cancel] = [project.records.readings(id), interruption()];
  try {
    const found = await fitReadings({
      base: readModelFile(model) as ModelInput,
      readings,
      paths: vary,
      cancel,
      store: (input, name) =>
        performRun({ input, name, cancel, since: performance.now(), destination: () => ({ project }) }),
    });
    const rows = found.parameters.map(({ path, value, relativeError }) => [
      path,
      String(value),
      formatPercent(relativeError, 2),
    ]);
    const misfit = formatValue(found.rootMeanSquare, QUANTITIES[readings.quantity].unit, 3);
    return answer(
      found,
      `${table([['Parameter', 'Fitted', 'Standard error'], ...rows])}\n\nRoot-mean-square misfit ${misfit}. Stored as run ${found.run}.`,
    );
  } catch (error) {
    if (!cancel.aborted) throw error;
    return { status: EXIT.cancelled, json: { status: 'cancelled' }, text: 'Cancelled.' };
  }
}
