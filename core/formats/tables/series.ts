// Values against time, from two columns of a table. A refusal's path names the option that settles it.
import { refuse } from '../../model/errors.ts';
import { DAY, type Dimension, parseQuantity } from '../../model/units.ts';
import { quoted } from '../limits.ts';
import { type Column, type DateOrder, type DecimalMark, decimalMark, isDate, isMissing } from './cells.ts';
import { readDates, readNumbers, secondsOf, startsAsNumber } from './cells.ts';
import { isValue } from './rows.ts';
import { type FileTable, TIME_HEADING } from './table.ts';

interface SeriesOptions {
  readonly sheet?: string;
  /** The heading or the number of the values' column, where there are several; and so for the times. */
  readonly column?: string | number;
  readonly timeColumn?: string | number;
  readonly timeUnit?: string;
  /** The date of time zero, as 2024-03-01. */
  readonly start?: string;
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalMark;
}

interface FileSeries {
  /** Ascending, in the file's own unit; or, if they are dated, in seconds since 1970. */
  readonly times: readonly number[];
  readonly values: readonly number[];
  readonly isDated: boolean;
  /** Whether the file's first or last row has no value. */
  readonly hasOpenEnd: boolean;
  readonly timeHeading: string;
  readonly heading: string;
  readonly placeOf: (point: number) => string;
  readonly warnings: readonly string[];
}

/** A spreadsheet counts days from 1900, and saves a date as that count once its format is lost. */
const SERIAL_DAYS = { least: 10_000, most: 80_000, of1970: 25_569 };

/** By heading, or by number from 1. */
export const columnName = ({ headings }: FileTable, k: number): string => headings[k] || String(k + 1);

export function filledColumns({ rows }: FileTable): number[] {
  const filled = new Set<number>();
  for (const { cells } of rows)
    cells.forEach((cell, k) => filled.has(k) || (isValue(cell.replace(/ ?%$/, '')) && filled.add(k)));
  // Values with their unit in each cell are to be refused by line, not passed over.
  if (filled.size === 1) rows[0].cells.forEach((cell, k) => startsAsNumber(cell) && filled.add(k));
  return [...filled].sort((a, b) => a - b);
}

function findColumn(table: FileTable, among: readonly number[], wanted: string | number): number | undefined {
  const plain = (text: string): string => text.normalize('NFKC').trim().toLowerCase();
  const matches = (of: (k: number) => string): number[] => among.filter((k) => plain(of(k)) === plain(`${wanted}`));
  const byName = (k: number): string => columnName(table, k);
  const tries = [byName, (k: number) => byName(k).replace(/[([].*/, ''), (k: number) => String(k + 1)];
  return tries.map(matches).find((found) => found.length === 1)?.[0];
}

function chooseColumns(table: FileTable, options: SeriesOptions): { time: number; value: number } {
  const filled = filledColumns(table);
  const ask = (option: string, what: string, among: readonly number[]): never => {
    const names = among.slice(0, 20).map((k) => columnName(table, k).slice(0, 40));
    refuse(option, `say which column of ${table.name} holds the ${what}: ${names.join(', ') || 'none has numbers'}.`);
  };
  const hasTimeUnit = (k: number): boolean => sizeOf(bracketedUnit(columnName(table, k)) ?? '', 'time') !== undefined;
  const time =
    options.timeColumn === undefined
      ? (filled.find((k) => TIME_HEADING.test(columnName(table, k))) ??
        (isDate(table.rows[0].cells[table.anchor]) ? undefined : filled.find(hasTimeUnit)) ??
        table.anchor)
      : (findColumn(table, filled, options.timeColumn) ?? ask('timeColumn', 'times', filled));
  const others = filled.filter((k) => k !== time && !isDate(table.rows[0].cells[k]));
  const value =
    options.column === undefined ? others.length === 1 && others[0] : findColumn(table, others, options.column);
  return { time, value: typeof value === 'number' ? value : ask('column', 'values', others) };
}

/** Rows without a value are left out. Of two rows at one time, the one that the file has first stays first. */
export function readSeries(table: FileTable, options: SeriesOptions): FileSeries {
  const { time, value } = chooseColumns(table, options);
  const kept = table.rows.filter(({ cells }) => !isMissing(cells[value]));
  const placeOf = (row: number): string => `${table.name}, line ${kept[row].line}`;
  const isPercent = kept.every(({ cells }) => cells[value].endsWith('%'));
  const timeCells: Column = { texts: kept.map(({ cells }) => cells[time] ?? ''), placeOf };
  const valueCells: Column = {
    texts: kept.map(({ cells }) => (isPercent ? cells[value].slice(0, -1).trim() : cells[value])),
    placeOf,
  };
  const isDated = isDate(timeCells.texts[0]);
  const mark =
    options.decimal ??
    decimalMark(isDated ? [valueCells] : [valueCells, timeCells], table.usesPoint ? 'point' : undefined);
  const written = isDated ? readDates(timeCells, options.dateOrder) : readNumbers(timeCells, mark);
  const isSerial =
    !isDated &&
    /^dat[eu]/i.test(columnName(table, time)) &&
    written.every((t) => t > SERIAL_DAYS.least && t < SERIAL_DAYS.most);
  const times = isSerial ? written.map((days) => Math.round((days - SERIAL_DAYS.of1970) * DAY)) : written;
  const values = readNumbers(valueCells, mark);
  const isReversed = times[0] > times[times.length - 1] && times.every((t, i) => !(t > times[i - 1]));
  const order = [...times.keys()].sort((a, b) => times[a] - times[b] || (isReversed ? b - a : a - b));
  const gaps = table.rows.length - kept.length;
  return {
    times: order.map((row) => times[row]),
    values: order.map((row) => values[row]),
    isDated: isDated || isSerial,
    hasOpenEnd: kept[0] !== table.rows[0] || kept.at(-1) !== table.rows.at(-1),
    timeHeading: columnName(table, time),
    heading: columnName(table, value) + (isPercent ? ' (%)' : ''),
    placeOf: (point) => placeOf(order[point]),
    warnings: [...table.warnings, ...(gaps > 0 ? [`Lines without a value were left out: ${gaps}.`] : [])],
  };
}

export const bracketedUnit = (heading: string): string | undefined =>
  [...heading.slice(0, 200).matchAll(/[([]\s*([^\s()[\],]+)/g)].at(-1)?.[1];

/** What a heading offers as its unit: the first word in its last brackets, or its last word. "Plate M" is a name. */
export function unitIn(heading: string): string {
  const words = heading.slice(-200).replace(/(^| )[A-Z]$/, ' ');
  return bracketedUnit(heading) ?? words.split(/[\s_]+|(?<=\p{L}{4})\//u).at(-1) ?? '';
}

/** Headings are often in capitals. */
export function sizeOf(unit: string, dimension: Dimension): number | undefined {
  const lower = unit.toLowerCase();
  for (const spelling of [unit, lower, lower.replace(/^kpa$/, 'kPa').replace(/^kn\//, 'kN/')]) {
    const parsed = parseQuantity(`1 ${spelling}`, dimension);
    if ('value' in parsed) return parsed.value;
  }
  return undefined;
}

/** The size of the unit that the option gives or the heading states; they must agree. */
export function unitSize(option: string, given: string | undefined, heading: string, dimension: Dimension): number {
  const own = sizeOf(unitIn(heading), dimension);
  if (given === undefined) {
    const remedy = 'Give it, or add it to the heading in brackets.';
    return own ?? refuse(option, `the column ${quoted(heading)} names no unit of ${dimension}. ${remedy}`);
  }
  const size = parseQuantity(`1 ${given}`, dimension);
  if ('problem' in size) refuse(option, size.problem);
  if (own !== undefined && own !== size.value)
    refuse(option, `${quoted(given)} contradicts the heading ${quoted(heading)}. Correct one of them.`);
  return size.value;
}

/** Seconds since time zero. */
export function elapsedTimes({ times, isDated, timeHeading }: FileSeries, options: SeriesOptions): number[] {
  if (!isDated) {
    if (options.start !== undefined) refuse('start', 'the times in this file are not dates. Remove this.');
    const size = unitSize('timeUnit', options.timeUnit, timeHeading, 'time');
    return times.map((time) => size * time);
  }
  if (options.timeUnit !== undefined) refuse('timeUnit', 'the times in this file are dates. Remove this.');
  const start = /^\d{4}/.test(options.start ?? '') ? secondsOf(options.start ?? '') : undefined;
  if (start === undefined) refuse('start', 'the rows are dated. Give the date of time zero, as 2024-03-01.');
  return times.map((time) => time - start);
}
