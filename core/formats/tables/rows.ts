// A text file as rows of cells, whatever separates them.
import Papa from 'papaparse';
import { refuse } from '../../model/errors.ts';
import { MOST_COLUMNS, MOST_ROWS, MOST_TABLE_CELLS, requireAtMost } from '../limits.ts';
import { isDate, isNumber, startsAsNumber } from './cells.ts';

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Of two that do equally well, the earlier is taken. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_CHARACTERS = 30_000;

export const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell);

function split(text: string, separator: string, place?: string): Row[] {
  const tidy =
    separator === ' '
      ? text
          .replace(/[ \t]+/g, ' ')
          .replace(/^ | $/gm, '')
          .replace(/ (?=[([])/g, '\u00a0')
      : text.replace(/(?<=^|[,;|\t]) +(?=")/gm, '');
  const rows: Row[] = [];
  let [line, count] = [1, 0];
  Papa.parse<string[]>(tidy, {
    delimiter: separator,
    newline: '\n',
    fastMode: false,
    step: ({ data: cells, errors }) => {
      if (place) {
        const isOpen = errors.some(({ code }) => code === 'MissingQuotes') && cells.at(-1)?.trim().includes('\n');
        if (isOpen) refuse(`${place}, line ${line}`, 'a quotation mark here is never closed. Remove it.');
        requireAtMost(cells.length, MOST_COLUMNS, 'columns', place);
        requireAtMost((count += cells.length), MOST_TABLE_CELLS, 'cells', place);
        requireAtMost(rows.length, MOST_ROWS, 'rows', place);
      }
      if (cells.some(Boolean)) rows.push({ cells, line });
      line += cells.reduce((sum, cell) => sum + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 1);
    },
  });
  return rows;
}

export function splitRows(text: string, place: string): { rows: Row[]; separator: string } {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = SEPARATORS.map((separator) => {
    const rows = split(sample, separator).map(({ cells }) => cells.map((cell) => cell.trim()));
    const values = rows.map((cells) => cells.filter(isValue).length);
    // The wrong separator leaves scraps of numbers, such as "5 2" of "1,5 2,5".
    const whole = rows.filter((cells, i) => values[i] > 0 && cells.filter(startsAsNumber).length === values[i]);
    return (
      values.filter((count) => count > 1).length +
      (whole.length + values.filter(Boolean).length) / (1 + 2 * values.length)
    );
  });
  const separator = SEPARATORS[scores.indexOf(Math.max(...scores))];
  return { rows: split(text, separator, place), separator };
}
