// Finds the table in a CSV or XLSX file: below any preamble, with its headings, and without notes between its rows.
import { refuse } from '../../model/errors.ts';
import { decodeAnyText } from '../any-text.ts';
import { quoted } from '../limits.ts';
import { isClock, isDate, isNumber, startsAsNumber } from './cells.ts';
import { isValue, type Row, splitRows } from './rows.ts';
import { readWorkbook } from './xlsx.ts';
import { isZip } from './zip.ts';

export interface FileTable {
  readonly name: string;
  /** One for each column, empty where it has none. */
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
  /** The column by which rows of data were told from other lines: that of the dates, or the first of numbers. */
  readonly anchor: number;
  /** Whether the file's kind makes the decimal point the usual mark. */
  readonly usesPoint: boolean;
  /** Of a workbook. */
  readonly sheets?: readonly string[];
  readonly warnings: readonly string[];
}

export const TIME_HEADING = /^(dat[eu]|time|zeit|tijd|temps|elapsed|days?\b|t\b)/i;
const SAMPLE_ROWS = 2000;

const valuesIn = ({ cells }: Row): number => cells.filter(isValue).length;

/** A spreadsheet's errors, such as #DIV/0!, are not. */
const isComment = ({ cells }: Row): boolean =>
  /^(#|%|\/\/)/.test(cells[0]) && !/^#[A-Z/0]+[!?]$|^#N\/A$/.test(cells[0]);

function tidied({ cells, line }: Row): Row {
  const plain = (cell: string): string => cell.normalize('NFKC').replaceAll('−', '-');
  return { cells: cells.map((cell) => (/[^ -~]/.test(cell) ? plain(cell) : cell).trim()), line };
}

function anchorOf(rows: readonly Row[]): { anchor: number; least: number } {
  const filled = rows.slice(0, SAMPLE_ROWS).filter((row) => valuesIn(row) > 0);
  const least = 4 * filled.filter((row) => valuesIn(row) > 1).length >= filled.length ? 2 : 1;
  const width = Math.max(0, ...filled.map(({ cells }) => cells.length));
  const firstOf = (holds: (cell: string) => boolean): number =>
    [...Array(width).keys()].findIndex((k) => 2 * filled.filter(({ cells }) => holds(cells[k])).length > filled.length);
  return { anchor: [isDate, isNumber].map(firstOf).find((k) => k >= 0) ?? 0, least };
}

/** A line of units may stand under the names. */
function headingsOf([names, last]: readonly (Row | undefined)[]): string[] {
  const cells = last?.cells.map((cell, k) => (k === 0 ? cell.replace(/^[#%]\s*/, '') : cell)) ?? [];
  const isUnit = (cell: string): boolean =>
    /^([([].*[)\]]|[-%]?|[\p{L}\d/^.]{1,5}|days|years|[dmy/.-]{8,10})$/u.test(cell);
  const isUnder = names?.cells.length === cells.length && cells.every((cell, k) => !cell || names.cells[k]);
  if (!names || !isUnder || !cells.every(isUnit) || names.cells.some(isValue)) return cells;
  return names.cells.map((own, k) =>
    !cells[k] || /[)\]]$/.test(own) ? own : `${own} (${cells[k].replace(/^[([]|[)\]]$/g, '')})`,
  );
}

/** Whether the line above the data is a first row with a faulty time. Instruments may have numbers for headings. */
function isFaultyData(row: Row, next: Row, anchor: number): boolean {
  if (isComment(row) || valuesIn(row) === 0 || TIME_HEADING.test(row.cells[anchor] ?? '')) return false;
  const isAlike = next.cells.every((cell, k) => k === anchor || isValue(cell) === isValue(row.cells[k]));
  return startsAsNumber(row.cells[anchor]) || (isAlike && valuesIn(next) > 1 && !/[:=]$/.test(row.cells[0]));
}

function findTable(given: readonly Row[], name: string): Pick<FileTable, 'headings' | 'rows' | 'anchor' | 'warnings'> {
  const all = given.map(tidied).filter(({ cells }) => cells.some(Boolean));
  const { anchor, least } = anchorOf(all.filter((row) => !isComment(row)));
  const isData = (row: Row): boolean => !isComment(row) && isValue(row.cells[anchor]);
  let first = all.findIndex((row) => isData(row) && valuesIn(row) >= least);
  if (first < 0) refuse(name, 'no line holds numbers or dates in columns. Give one time and its value to a line.');
  while (first > 0 && isData(all[first - 1]) && all[first - 1].cells.length >= least) first--;
  const above = all[first - 1];
  if (above && isFaultyData(above, all[first], anchor)) {
    const fault = `${quoted(above.cells[anchor] ?? '')} is neither a time, a date nor a heading`;
    refuse(`${name}, line ${above.line}`, `${fault}. Correct it.`);
  }
  const rest = all.slice(first).filter((row) => !isComment(row));
  const rows = rest.filter((row) => isData(row) || startsAsNumber(row.cells[anchor]) || valuesIn(row) > 0);
  const notes = rest.length - rows.length;
  const headings = headingsOf([all[first - 2], above]);
  const filled = rows[0].cells.findLastIndex(isValue) + 1;
  return {
    // A title is not as wide as the table.
    headings: headings.filter(Boolean).length >= Math.min(least, filled) ? headings : [],
    rows,
    anchor,
    warnings: notes > 0 ? [`Lines of text among the data were left out: ${notes}.`] : [],
  };
}

/** The time of day, where it has a column of its own, joins its date. */
function withClocks(table: FileTable): FileTable {
  const { anchor, rows } = table;
  if (!isDate(rows[0].cells[anchor]) || !rows.some(({ cells }) => isClock(cells[anchor + 1] ?? ''))) return table;
  const joined = (cells: readonly string[]): string[] =>
    cells.toSpliced(anchor, 2, `${cells[anchor]} ${cells[anchor + 1] ?? ''}`.trim(), '');
  return { ...table, rows: rows.map(({ cells, line }) => ({ cells: joined(cells), line })) };
}

export function readTable(bytes: Uint8Array, name: string, sheet?: string): FileTable {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    refuse(name, 'this is an old or password-protected Excel workbook. Save it as XLSX or CSV, without a password.');
  if (isZip(bytes)) {
    const holdsData = (rows: readonly Row[]): boolean => rows.filter((row) => valuesIn(row) > 0).length > 1;
    const book = readWorkbook(bytes, name, sheet, holdsData);
    const table = findTable(book.rows, name);
    const isChosen = sheet !== undefined || book.sheets.length === 1;
    const warnings = [...table.warnings, ...(isChosen ? [] : [`Of the sheets, only "${book.sheet}" was read.`])];
    return withClocks({ ...table, name, usesPoint: true, sheets: book.sheets, warnings });
  }
  if (sheet !== undefined) refuse('sheet', `${name} is not a workbook. Remove this.`);
  const { rows, separator } = splitRows(decodeAnyText(bytes, name), name);
  const table = findTable(rows, name);
  const width = table.headings.length || table.rows[0].cells.length;
  const long = separator === ',' && table.rows.find(({ cells }) => cells.slice(width).some(Boolean));
  if (long) {
    const remedy = 'With a decimal comma, separate cells by semicolons.';
    refuse(`${name}, line ${long.line}`, `this line has more cells than the table has columns. ${remedy}`);
  }
  const isRagged = ({ cells }: Row): boolean => cells.length !== table.rows[0].cells.length && cells.length > 1;
  const ragged = separator === ' ' && table.rows.find(isRagged);
  if (ragged) {
    const remedy = 'Where spaces separate the cells, write NA for a missing one.';
    refuse(`${name}, line ${ragged.line}`, `this line has not as many cells as the first. ${remedy}`);
  }
  // Spaces also split a heading of two words, and then headings and columns no longer pair up.
  const headings = separator === ' ' ? wordsAsHeadings(table.headings, table.rows[0].cells.length) : table.headings;
  return withClocks({ ...table, headings, name, usesPoint: separator === ',' });
}

function wordsAsHeadings(words: readonly string[], width: number): readonly string[] {
  const named = words.filter(Boolean);
  const byUnits = named.join(' ').split(/(?<=[)\]]) /);
  return [named, byUnits].find((headings) => headings.length === width) ?? [];
}
