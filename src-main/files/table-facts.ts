import {
  type Column,
  decimalMark,
  isDate,
  isMissing,
  readDates,
  readNumbers,
} from '../../core/formats/tables/cells.ts';
import { columnName, filledColumns } from '../../core/formats/tables/series.ts';
import type { FileTable } from '../../core/formats/tables/table.ts';
import { InputError } from '../../core/model/errors.ts';
import type { FileHistory } from '../../core/model/file-references.ts';
import type { ColumnFacts, RecordFacts, Statistics, TableFacts } from '../api/file-facts.ts';

const HEAD_ROWS = 6;
/** Times are often written with few digits. */
const UNEVENNESS = 0.02;

export const statisticsOf = (values: readonly number[]): Statistics => ({
  count: values.length,
  first: values[0],
  last: values[values.length - 1],
  min: values.reduce((a, b) => Math.min(a, b)),
  max: values.reduce((a, b) => Math.max(a, b)),
  mean: values.reduce((a, b) => a + b) / values.length,
});

/** Nothing, unless its steps are even. */
export function recordFacts({ times, values, unit, title, warnings }: FileHistory): RecordFacts | undefined {
  const dt = (times[times.length - 1] - times[0]) / (times.length - 1);
  const isEven = dt > 0 && times.every((time, i) => Math.abs(time - times[0] - i * dt) <= UNEVENNESS * dt);
  if (times.length > 0 && !isEven) return undefined;
  const at = values.reduce((best, value, i) => (Math.abs(value) > Math.abs(values[best]) ? i : best), 0);
  const [step, peakTime] = [dt, times[at]].map((time) => (isEven ? Number(time.toPrecision(12)) : null));
  const stated = { title, unit: unit?.name ?? null, warnings };
  return {
    kind: 'record',
    samples: values.length,
    dt: step,
    peak: values[at],
    peakTime,
    ...statisticsOf(values),
    ...stated,
  };
}

export function tableFacts(table: FileTable): TableFacts {
  const filled = filledColumns(table);
  const columns = filled.map((k): Column => {
    const rows = table.rows.filter(({ cells }) => !isMissing(cells[k]));
    const texts = rows.map(({ cells }) => cells[k].replace(/ ?%$/, ''));
    return { texts, placeOf: (row) => `${table.name}, line ${rows[row].line}` };
  });
  const factsOf = (column: Column, i: number): ColumnFacts => {
    const hasDates = isDate(column.texts[0]);
    const named = {
      name: columnName(table, filled[i]),
      number: filled[i] + 1,
      holds: hasDates ? 'dates' : 'numbers',
    } as const;
    try {
      const mark = (): 'point' | 'comma' => decimalMark([column, ...columns], table.usesPoint ? 'point' : undefined);
      const { min, max } = statisticsOf(hasDates ? readDates(column) : readNumbers(column, mark()));
      const [from, to] = [min, max].map((x) =>
        hasDates ? new Date(1e3 * x).toISOString().replace(/(T00:00:00)?\.\d+Z/, '') : x,
      );
      return { ...named, from, to };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [{ path, message }] = error.issues;
      return { ...named, question: path.includes(', line ') ? error.message : message };
    }
  };
  return {
    kind: 'table',
    rows: table.rows.length,
    columns: columns.map(factsOf),
    sheets: table.sheets,
    head: table.rows.slice(0, HEAD_ROWS).map(({ cells }) => filled.map((k) => (cells[k] ?? '').slice(0, 40))),
    warnings: table.warnings,
  };
}
