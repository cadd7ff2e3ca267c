// A file as the history of a load or a ground motion: a PEER record, one column of samples, or a table against time.
import { refuse } from '../model/errors.ts';
import type { FileHistory, HistoryOptions } from '../model/file-references.ts';
import { decodeAnyText } from './any-text.ts';
import { quoted } from './limits.ts';
import { isPeerRecord, readPeerRecord } from './record.ts';
import { decimalMark, isDate, readNumbers } from './tables/cells.ts';
import { bracketedUnit, columnName, elapsedTimes, filledColumns, readSeries, sizeOf, unitIn } from './tables/series.ts';
import { type FileTable, readTable, TIME_HEADING } from './tables/table.ts';
import { isZip } from './tables/zip.ts';

const UNITS = ['acceleration', 'speed', 'length', 'pressure', 'force', 'flowRate'] as const;

function statedUnit(heading: string): Pick<FileHistory, 'unit'> {
  const unit = unitIn(heading)
    .replace(/\/sec/i, '/s')
    .replace(/\/s\/s$/i, '/s2');
  const dimension = UNITS.find((own) => sizeOf(unit, own) !== undefined);
  return {
    unit:
      unit === '%'
        ? { name: unit, size: 0.01 }
        : dimension && { name: unit, size: sizeOf(unit, dimension) ?? 1, dimension },
  };
}

function requireUnused(options: HistoryOptions, keys: readonly (keyof HistoryOptions)[], why: string): void {
  const stray = keys.find((key) => options[key] !== undefined);
  if (stray) refuse(stray, `${why}. Remove this.`);
}

const evenTimes = (count: number, dt: number): number[] => Array.from({ length: count }, (_, i) => i * dt);

function fromRecord(text: string, name: string, options: HistoryOptions): FileHistory {
  const { dt, values, kind, unit = '', title } = readPeerRecord(text, name);
  const keys = ['dt', 'sheet', 'column', 'timeColumn', 'timeUnit', 'start', 'dateOrder', 'decimal'] as const;
  requireUnused(options, keys, `${name} is a PEER record, which states its own times`);
  const times = evenTimes(values.length, dt);
  return { times, values, isSampled: true, kind, title, ...statedUnit(`(${unit})`), warnings: [] };
}

/** Some programs write the number of samples and the step above them. */
function withoutCounts(table: FileTable): { table: FileTable; dt?: number } {
  const [first, second, ...more] = table.rows[0].cells.filter(Boolean).map((cell) => Number(cell.replace(',', '.')));
  const isCounts = first === table.rows.length - 1 && first > 2 && second > 0 && second < 1 && more.length === 0;
  const times = table.rows.slice(1, 3).map(({ cells }) => Number(cells[table.anchor]?.replace(',', '.')));
  const isStep = table.rows[1]?.cells.length === 1 || Math.abs((times[1] - times[0]) / second - 1) < 1e-3;
  return isCounts && isStep ? { table: { ...table, rows: table.rows.slice(1) }, dt: second } : { table };
}

function fromColumn(table: FileTable, column: number, dt: number | undefined, options: HistoryOptions): FileHistory {
  if (TIME_HEADING.test(columnName(table, column)) || isDate(table.rows[0].cells[column]))
    refuse(table.name, 'this has times but no values. Put them in a second column.');
  for (const { cells, line } of table.rows) {
    const stray = cells.find((cell, k) => cell && k !== column);
    if (stray)
      refuse(`${table.name}, line ${line}`, `${quoted(stray)} stands beside the number. Units go in the heading.`);
  }
  const keys = ['column', 'timeColumn', 'timeUnit', 'start', 'dateOrder'] as const;
  requireUnused(options, keys, `${table.name} has one column, without times`);
  const cells = {
    texts: table.rows.map((row) => row.cells[column] ?? ''),
    placeOf: (row: number) => `${table.name}, line ${table.rows[row].line}`,
  };
  const values = readNumbers(cells, options.decimal ?? decimalMark([cells], table.usesPoint ? 'point' : undefined));
  const stated = { values, isSampled: true, ...statedUnit(columnName(table, column)), warnings: table.warnings };
  if (dt && options.dt) refuse('dt', `${table.name} states its own step. Remove this.`);
  const step = dt ?? options.dt;
  return step ? { ...stated, times: evenTimes(values.length, step) } : { ...stated, times: [], lacks: 'dt' };
}

/** Where the file leaves the times open, it says so in `lacks`, since what may be assumed depends on the stage. */
export function readHistoryFile(bytes: Uint8Array, name: string, options: HistoryOptions = {}): FileHistory {
  const text = isZip(bytes) || bytes[0] === 0xd0 ? '' : decodeAnyText(bytes, name);
  if (isPeerRecord(text) || /\.[avd]t2$/i.test(name)) return fromRecord(text, name, options);
  const whole = readTable(bytes, name, options.sheet);
  const { table, dt } = withoutCounts(whole);
  const filled = filledColumns(table);
  if (filled.length === 1) return fromColumn(table, filled[0], dt, options);
  requireUnused(options, ['dt'], `${name} has a column of times`);
  const series = readSeries(table, options);
  const { values, isDated, heading, timeHeading, warnings, placeOf } = series;
  const isOpen = !isDated && !options.timeUnit && !bracketedUnit(timeHeading) && !sizeOf(unitIn(timeHeading), 'time');
  const times =
    isDated && options.start === undefined && !options.timeUnit && !series.hasOpenEnd
      ? series.times.map((time) => time - series.times[0])
      : elapsedTimes(series, isOpen ? { ...options, timeUnit: 's' } : options);
  if (times[0] < 0)
    refuse(placeOf(0), 'this time is before the start of the stage. Remove the line, or move the times.');
  const third = times.findIndex((time, i) => time === times[i - 2]);
  if (third >= 0) refuse(placeOf(third), 'three lines have this time. Keep two at most, which make a jump.');
  return {
    times,
    values,
    isSampled: false,
    ...statedUnit(heading),
    lacks: isOpen && !dt ? 'timeUnit' : undefined,
    warnings,
  };
}
