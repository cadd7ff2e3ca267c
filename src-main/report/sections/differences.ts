import { formatNumber } from '../../../core/model/display.ts';
import { compareRuns, formatCost, formatInput, inputDifferences } from '../../results/compare.ts';
import { fieldDifferences } from '../../results/field-difference.ts';
import { type Block, paragraph, table } from '../document.ts';
import type { Subject } from '../subject.ts';
import { timeFormatterOf } from './probes.ts';

function resultTable(first: Subject, other: Subject): Block[] {
  const { results } = compareRuns(first.project, first.run.id, other.run.id);
  const rows = results
    .filter(({ quantity, relative }) => first.outputs.quantities.includes(quantity) && relative > 0)
    .map(({ probe, quantity, time, a, b, relative }) => [
      probe,
      first.units.title(quantity),
      timeFormatterOf(first)(time),
      ...[a, b].map((value) => formatNumber(value / first.units.of(quantity).size, 5)),
      formatNumber(100 * relative, 3),
    ]);
  const pair = `${first.name} and ${other.name}`;
  if (results.length === 0) return [paragraph(`${pair} have no probe history in common.`)];
  if (rows.length === 0) return [paragraph(`${pair} give the same key results at the probes they share.`)];
  const header = ['Probe', 'Quantity', 'Time', first.name, other.name, 'Difference (% of peak)'];
  return table(`${pair}: the largest difference at each probe`, header, rows, 2);
}

function fieldTable(first: Subject, others: readonly Subject[]): Block[] {
  const rows = others.flatMap(({ run, name }) =>
    fieldDifferences(first.project, first.run, run, ['settlement', 'excessPressure']).map(
      ({ quantity, time, rootMeanSquare, largest, relative, isInterpolated }) => [
        name,
        first.units.title(quantity),
        timeFormatterOf(first)(time) + (isInterpolated ? '\ninterpolated' : ''),
        ...[rootMeanSquare, largest].map((value) => formatNumber(value / first.units.of(quantity).size, 3)),
        formatNumber(100 * relative, 3),
        formatCost('wallSeconds', run.stats?.wallSeconds),
      ],
    ),
  );
  const caption = `Difference from ${first.name} through the ground, integrated on the finer mesh, at the worst of up to 12 output times. The share is of that run's largest root mean square.`;
  return table(caption, ['Run', 'Quantity', 'Time', 'Root mean square', 'Largest', 'Share (%)', 'Wall time'], rows, 2);
}

export function differenceBlocks(subjects: readonly Subject[]): Block[] {
  const [first, ...others] = subjects;
  const rows = inputDifferences(subjects.map(({ input }) => input)).map(({ path, values }) => [
    path,
    ...values.map(formatInput),
  ]);
  return [
    ...(rows.length === 0 ? [paragraph('The inputs are the same.')] : []),
    ...table('Inputs that differ. A bare number is in SI units.', ['Input', ...subjects.map(({ name }) => name)], rows),
    ...others.flatMap((other) => resultTable(first, other)),
    ...fieldTable(first, others),
  ];
}
