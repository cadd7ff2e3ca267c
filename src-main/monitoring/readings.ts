// Monitoring readings from a table: times or dates in one column, and values in another.
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import Papa from 'papaparse';
import { decodeText } from '../../core/formats/text.ts';
import { refuse } from '../../core/model/errors.ts';
import { type Dimension, parseQuantity } from '../../core/model/units.ts';
import type { ReadingOptions, Readings } from '../api/study-contract.ts';
import type { Project } from '../store/project.ts';
import { explainFileError } from '../system/failures.ts';
import { type Cell, decimalMark, isDate, isNumber, readDates, readNumber, secondsOf } from './cells.ts';

const MOST_BYTES = 16e6;
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const TIME_HEADING = /^(date|time|elapsed|days?\b)/i;
const MISSING = /^(|-+|#?n\/?a|nan|null)$/i;

interface Row {
  readonly cells: readonly string[];
  readonly place: string;
}

const isData = ({ cells }: Row): boolean => cells.length > 1 && (isNumber(cells[0]) || isDate(cells[0]));

function splitRows(text: string, name: string, delimiter: string): Row[] {
  const tidy =
    delimiter === ' '
      ? text
          .replace(/^ +| +$/gm, '')
          .replace(/ +(?=[([])/g, '')
          .replace(/ +/g, ' ')
      : text;
  const rows = Papa.parse<string[]>(tidy, { delimiter, newline: '\n' }).data.map((cells, i) => ({
    cells: cells.map((cell) => cell.normalize('NFKC').replaceAll('−', '-').trim()),
    place: `${name}, line ${i + 1}`,
  }));
  const filled = rows.filter(({ cells }) => cells.some(Boolean) && !cells[0].startsWith('#'));
  const margin = filled.every(({ cells }) => !cells[0]) ? 1 : 0;
  const headings =
    filled[
      filled.findIndex(
        ({ cells }) => cells.length > 1 && cells.slice(margin, margin + 2).every((cell) => /^[-+]?\d/.test(cell)),
      ) - 1
    ];
  const time = Math.max(margin, headings?.cells.findIndex((cell) => TIME_HEADING.test(cell)) ?? 0);
  // The times go first.
  return filled.map(({ cells, place }) => ({
    cells: [cells[time] ?? '', ...cells.toSpliced(time, 1).slice(margin)],
    place,
  }));
}

function unitSize(option: string, given: string | undefined, heading: string, dimension: Dimension): number {
  const written = /[([]\s*([^)\]]+?)\s*[)\]]/.exec(heading)?.[1];
  const sizeOf = (unit: string): ReturnType<typeof parseQuantity> => parseQuantity(`1 ${unit}`, dimension);
  const lastWord = heading.split(/[\s_/]+/).at(-1) ?? '';
  const unit = written ?? lastWord;
  // Headings are often in capitals. Only among pressures does the case tell units apart.
  const own = sizeOf(dimension === 'pressure' ? unit.replace(/^kpa$/i, 'kPa') : unit.toLowerCase());
  if (!given)
    return 'value' in own
      ? own.value
      : refuse(
          option,
          `the column "${heading}" names no unit of ${dimension}. Give it, or add it to the heading in brackets.`,
        );
  const size = sizeOf(given);
  if ('problem' in size) refuse(option, size.problem);
  if ('value' in own && own.value !== size.value)
    refuse(option, `"${given}" contradicts the heading "${heading}". Correct one of them.`);
  return size.value;
}

function valueColumn(headings: readonly string[], rows: readonly Row[], wanted?: string): number {
  const filled = [...rows[0].cells.keys()].filter(
    (k) => k > 0 && rows.some(({ cells }) => /^[-+.,]?\d/.test(cells[k] ?? '')),
  );
  const names = filled.map((k) => headings[k] || String(k + 1));
  const found = wanted ? filled[names.indexOf(wanted)] : filled.length === 1 ? filled[0] : undefined;
  return found ?? refuse('column', `say which column holds the values: ${names.join(', ') || 'none has numbers'}.`);
}

export function parseReadings(
  bytes: Uint8Array,
  name: string,
  quantity: Readings['quantity'],
  options: ReadingOptions,
): Pick<Readings, 'times' | 'values' | 'warnings'> {
  const text = decodeText(bytes, name);
  const tables = DELIMITERS.map((delimiter) => ({ delimiter, all: splitRows(text, name, delimiter) }));
  const { delimiter, all } = tables.reduce((best, table) =>
    table.all.filter(isData).length > best.all.filter(isData).length ? table : best,
  );
  const first = all.findIndex(isData);
  if (first < 0) refuse(name, 'no line holds a time or date and then a value. Give one reading to a line.');
  const [headings, rows] = [all[first - 1]?.cells ?? [], all.slice(first)];
  if (/^[-+]?\d/.test(headings[0] ?? ''))
    refuse(all[first - 1].place, `"${headings[0].slice(0, 40)}" is neither a time, a date nor a heading. Correct it.`);
  const width = Math.max(2, headings.length || rows[0].cells.length);
  const long = rows.find(({ cells }) => cells.slice(width).some(Boolean));
  if (long)
    refuse(
      long.place,
      'this line has more cells than there are headings. With a decimal comma, separate cells by semicolons.',
    );
  const column = valueColumn(headings, rows, options.column);
  const kept = rows.filter(({ cells }) => !MISSING.test(cells[column] ?? ''));
  const cellsOf = (k: number): Cell[] => kept.map(({ cells, place }) => ({ text: cells[k], place }));
  const hasDates = isDate(rows[0].cells[0]);
  const mark =
    options.decimal ??
    decimalMark([...cellsOf(column), ...(hasDates ? [] : cellsOf(0))], delimiter === ',' ? 'point' : undefined);
  const size = unitSize(
    'unit',
    options.unit,
    headings[column] ?? String(column + 1),
    quantity === 'settlement' ? 'length' : 'pressure',
  );
  const elapsed = (): number[] => {
    if (!hasDates) {
      const unit = unitSize('timeUnit', options.timeUnit, headings[0] ?? '1', 'time');
      return cellsOf(0).map((cell) => unit * readNumber(cell, mark));
    }
    const start = /^\d{4}/.test(options.start ?? '') ? secondsOf(options.start ?? '') : undefined;
    if (start === undefined)
      refuse('start', "the readings are dated. Give the date of the model's time zero, as 2024-03-01.");
    return readDates(cellsOf(0), options.dateOrder).map((time) => time - start);
  };
  const times = elapsed();
  const points = cellsOf(column).map((cell, i) => ({
    time: times[i],
    value: size * readNumber(cell, mark),
    place: cell.place,
  }));
  points.sort((a, b) => a.time - b.time);
  const repeated = points.find(({ time }, i) => time === points[i - 1]?.time);
  if (repeated) refuse(repeated.place, 'an earlier line has the same time. Keep one of the two.');
  if (points[0].time < 0)
    refuse(points[0].place, "this reading is before the model's time zero. Remove it, or give an earlier start.");
  const warnings = [];
  if (kept.length < rows.length) warnings.push(`Lines without a value were left out: ${rows.length - kept.length}.`);
  if (quantity === 'settlement' && points[points.length - 1].value < 0)
    warnings.push('The last reading is negative, which means heave: settlement is positive downward.');
  return { times: points.map(({ time }) => time), values: points.map(({ value }) => value), warnings };
}

export function importReadings(
  project: Project,
  path: string,
  { probe, quantity }: Pick<Readings, 'probe' | 'quantity'>,
  options: ReadingOptions,
): Readings {
  let bytes: Buffer;
  try {
    if (statSync(path).size > MOST_BYTES) refuse(path, `a readings file may take ${MOST_BYTES / 1e6} MB.`);
    bytes = readFileSync(path);
  } catch (error) {
    throw explainFileError(error, path);
  }
  const name = basename(path);
  return project.records.addReadings(
    { name, probe, quantity, ...parseReadings(bytes, name, quantity, options) },
    bytes,
  );
}
