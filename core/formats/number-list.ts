// Numbers in free format, as Fortran programs write them.
import { refuse } from '../model/errors.ts';
import { MOST_VALUES, quoted, requireAtMost } from './limits.ts';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?$/i;

/** Not a number where the word is none. */
export function numberOf(word: string): number {
  const value = word.length < 60 && NUMBER.test(word) ? Number(word.replace(/d/i, 'e')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** One line at a time, so that a long file is never held twice. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let [start, number] = [0, 1]; start <= text.length; number++) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    if (end > start) yield [text.slice(start, end), number];
    start = end + 1;
  }
}

/** In fixed columns, a minus sign may be all that parts two numbers. "3*0.2" is three times 0.2. */
export function addNumbers(values: number[], line: string, place: string): void {
  for (const [word] of line.replace(/(?<=\d)-/g, ' -').matchAll(/[^\s,;]+/g)) {
    const [, times = '1', text] = /^(?:(\d+)\*)?(.*)$/s.exec(word) ?? [];
    const value = numberOf(text);
    if (Number.isNaN(value)) refuse(place, `${quoted(word)} is not a number. Correct it.`);
    requireAtMost(values.length + Number(times), MOST_VALUES, 'values', place);
    for (let i = Number(times); i > 0; i--) values.push(value);
  }
}
