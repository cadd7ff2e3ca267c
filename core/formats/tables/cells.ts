// Columns of numbers and dates as people write them. What could be read in two ways is refused.
import { refuse } from '../../model/errors.ts';
import { quoted } from '../limits.ts';

export type DecimalMark = 'point' | 'comma';
export type DateOrder = 'dmy' | 'mdy';

export interface Column {
  readonly texts: readonly string[];
  /** The file and line of a cell. */
  readonly placeOf: (row: number) => string;
}

const CLOCK = String.raw`(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:Z|UTC|GMT|([-+]\d\d):?(\d\d)?)?`;
const DATE = new RegExp(
  String.raw`^(?:\p{L}{3,9}, )?(\d{1,4}|\p{L}{3,9})(?:st|nd|rd|th)?[-/. 年]+(\d{1,2}|\p{L}{3,9})(?:st|nd|rd|th)?[-/., 月]+(\d{1,4})[.日]?(?:[T, ]+${CLOCK})?$`,
  'iu',
);
const IS_CLOCK = new RegExp(`^${CLOCK}$`, 'i');
/** In English, German, Dutch, French, Spanish and Italian. */
const MONTHS = [
  /^(jan|jän|ene|gen)/,
  /^f[eé][bv]/,
  /^(m[aä]r|mrz|mrt|maa)/,
  /^a[pvb]r/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^se[pt]/,
  /^o[ckt]t/,
  /^nov/,
  /^d[eéi][cz]/,
];
const NUMBERS = {
  point: /^[-+]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i,
  comma: /^[-+]?((\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?|,\d+)([ed][-+]?\d+)?$/i,
};
const LONGEST_VALUE = 60;

const monthOf = (word: string): number => MONTHS.findIndex((name) => name.test(word.toLowerCase())) + 1;

export const startsAsNumber = (text = ''): boolean => /^[-+]?[.,]?\d/.test(text);
export const isClock = (text: string): boolean => IS_CLOCK.test(text);
export const isMissing = (text = ''): boolean => /^(|[-–—]+|#?n[/.]?a\.?|nan|null|none)$/i.test(text);
export const isNumber = (text = ''): boolean =>
  text.length <= LONGEST_VALUE && (NUMBERS.point.test(text) || NUMBERS.comma.test(text));
export function isDate(text = ''): boolean {
  const [, first, second] = (text.length <= LONGEST_VALUE && DATE.exec(text)) || [];
  return !!first && [first, second].every((part) => /\d/.test(part) || monthOf(part) > 0) && !isNumber(text);
}

/** Where the file's kind makes the point `usual`, only a comma leaves a doubt. */
export function decimalMark(columns: readonly Column[], usual?: 'point'): DecimalMark {
  for (const { texts } of columns) {
    const telling = texts.find((text) => isNumber(text) && NUMBERS.point.test(text) !== NUMBERS.comma.test(text));
    if (telling) return NUMBERS.point.test(telling) ? 'point' : 'comma';
  }
  for (const { texts, placeOf } of columns) {
    const open = texts.findIndex((text) => (usual ? /,/ : /[.,]/).test(text) && isNumber(text));
    if (open < 0) continue;
    const doubt = `${quoted(texts[open])} may hold a decimal or a thousands mark`;
    refuse('decimal', `${placeOf(open)}: ${doubt}. Give the decimal mark: point or comma.`);
  }
  return 'point';
}

export function readNumbers({ texts, placeOf }: Column, mark: DecimalMark): number[] {
  return texts.map((text, row) => {
    const plain = text.replace(mark === 'point' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.');
    const value = Number(plain.replace(/d/i, 'e'));
    if (text.length <= LONGEST_VALUE && NUMBERS[mark].test(text) && Number.isFinite(value)) return value;
    refuse(placeOf(row), `${quoted(text)} is not a number with a decimal ${mark}. Correct it, or leave it empty.`);
  });
}

function calendarOf(a: string, b: string, c: string, order?: DateOrder): number[] {
  if (/\D/.test(a)) return [+c, monthOf(a), +b];
  const middle = /\D/.test(b) ? monthOf(b) : +b;
  if (a.length === 4) return [+a, middle, +c];
  // Two digits are a year as spreadsheets take them: from 1930 to 2029.
  const year = c.length === 2 ? +c + (+c < 30 ? 2000 : 1900) : +c;
  return /\D/.test(b) || order === 'dmy' ? [year, middle, +a] : [year, +a, middle];
}

/** Seconds since 1970; nothing if there is no such date. A time without a zone is taken as it stands. */
export function secondsOf(text: string, order?: DateOrder): number | undefined {
  const [, a, b, c, h = '0', m = '0', s = '0', half, zoneHours = '0', zoneMinutes = '0'] =
    (text.length <= LONGEST_VALUE && DATE.exec(text)) || [];
  if (!a) return undefined;
  const [[year, month, day], seconds] = [calendarOf(a, b, c, order), Number(s.replace(',', '.'))];
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year < 1000 || date.getUTCMonth() !== month - 1 || +h > 24 || +m > 59 || seconds > 60) return undefined;
  const hours = half ? (+h % 12) + (/p/i.test(half) ? 12 : 0) : +h;
  const zone = 60 * +zoneHours + (zoneHours.startsWith('-') ? -1 : 1) * +zoneMinutes;
  return date.getTime() / 1000 + 60 * (60 * hours + +m - zone) + seconds;
}

export function readDates({ texts, placeOf }: Column, given?: DateOrder): number[] {
  const read = (order: DateOrder): (number | undefined)[] => texts.map((text) => secondsOf(text, order));
  const [dmy, mdy] = [read('dmy'), read('mdy')];
  // With a short year, 24-03-01 could also have its year first.
  const open = texts.findIndex((text, i) => dmy[i] !== mdy[i] || /^\d\d?\W\d\d?\W\d\d\b/.test(text));
  const faults = [dmy, mdy].map((dates) => dates.filter((date) => date === undefined).length);
  if (!given && open >= 0 && (faults[0] + faults[1] === 0 || !/\d{4}/.test(texts[open]))) {
    const doubt = `${quoted(texts[open])} may have the day or the month first`;
    refuse('dateOrder', `${placeOf(open)}: ${doubt}. Give the date order: dmy or mdy.`);
  }
  return { dmy, mdy }[given ?? (faults[1] > 0 && faults[0] <= faults[1] ? 'dmy' : 'mdy')].map(
    (date, row) =>
      date ?? refuse(placeOf(row), `${quoted(texts[row])} is not a date like the others. Write it as 2024-03-01.`),
  );
}
