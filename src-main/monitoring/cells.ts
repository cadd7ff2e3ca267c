// Columns of numbers and dates as people write them. What could be read in two ways is refused.
import { refuse } from '../../core/model/errors.ts';
import type { ReadingOptions } from '../api/study-contract.ts';

export interface Cell {
  readonly text: string;
  /** The file and line. */
  readonly place: string;
}

const DATE =
  /^(\d{1,4})[-/. ]+(\d{1,2}|[a-z]{3,9})[-/. ]+(\d{1,4})(?:[T ]+(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:Z|([-+]\d\d):?(\d\d))?)?$/i;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const NUMBERS = {
  point: /^[-+]?((\d+|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  comma: /^[-+]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};

export const isDate = (text: string): boolean => DATE.test(text);
export const isNumber = (text: string): boolean => NUMBERS.point.test(text) || NUMBERS.comma.test(text);

export function decimalMark(cells: readonly Cell[], usual?: 'point'): 'point' | 'comma' {
  const telling = cells.find(({ text }) => NUMBERS.point.test(text) !== NUMBERS.comma.test(text));
  if (telling) return NUMBERS.point.test(telling.text) ? 'point' : 'comma';
  const open = cells.find(({ text }) => isNumber(text) && (usual ? /,/ : /[.,]/).test(text));
  if (open)
    refuse(
      'decimal',
      `${open.place}: "${open.text}" may hold a decimal or a thousands mark. Give the decimal mark: point or comma.`,
    );
  return 'point';
}

export function readNumber({ text, place }: Cell, mark: 'point' | 'comma'): number {
  const value = Number(text.replace(mark === 'point' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
  if (NUMBERS[mark].test(text) && Number.isFinite(value)) return value;
  refuse(place, `"${text.slice(0, 40)}" is not a number with a decimal ${mark}. Correct it, or leave the cell empty.`);
}

/** Seconds since 1970; nothing if there is no such date. A time without a zone is taken as it stands. */
export function secondsOf(text: string, order?: ReadingOptions['dateOrder']): number | undefined {
  const [, a, b, c, h = '0', m = '0', s = '0', half, zoneHours = '0', zoneMinutes = '0'] = DATE.exec(text) ?? [];
  if (!a) return undefined;
  const isNamed = /\D/.test(b);
  const middle = isNamed ? MONTHS.indexOf(b.slice(0, 3).toLowerCase()) + 1 : Number(b);
  const [year, month, day] =
    a.length === 4 ? [+a, middle, +c] : isNamed || order === 'dmy' ? [+c, middle, +a] : [+c, +a, middle];
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year < 1000 || date.getUTCMonth() !== month - 1 || +h > 24 || +m > 59 || +s > 60) return undefined;
  const hours = half ? (+h % 12) + (/p/i.test(half) ? 12 : 0) : +h;
  const zone = 60 * +zoneHours + (zoneHours.startsWith('-') ? -1 : 1) * +zoneMinutes;
  return date.getTime() / 1000 + 60 * (60 * hours + +m - zone) + +s;
}

export function readDates(cells: readonly Cell[], given: ReadingOptions['dateOrder']): number[] {
  const read = (order: 'dmy' | 'mdy'): (number | undefined)[] => cells.map(({ text }) => secondsOf(text, order));
  const [dmy, mdy] = [read('dmy'), read('mdy')];
  const open = cells.find((_, i) => dmy[i] !== mdy[i]);
  if (!given && open && ![...dmy, ...mdy].includes(undefined))
    refuse(
      'dateOrder',
      `${open.place}: "${open.text}" may have the day or the month first. Give the date order: dmy or mdy.`,
    );
  const chosen = given ? read(given) : mdy.includes(undefined) ? dmy : mdy;
  return cells.map(
    ({ text, place }, i) =>
      chosen[i] ??
      refuse(
        place,
        `"${text.slice(0, 40)}" is not a date like the others, with a year of four digits. Write it as 2024-03-01.`,
      ),
  );
}
