// Values for the cells of a regular grid: a plain list of numbers, or the keywords of an Eclipse file.
import { refuse } from '../model/errors.ts';
import { decodeAnyText } from './any-text.ts';
import { MOST_GROUPS, MOST_VALUES, requireAtMost } from './limits.ts';
import { addNumbers, linesOf, numberOf } from './number-list.ts';

const KEYWORD = /^\s*([a-z][\w-]{0,31})(?=\s|$)/i;
/** These change the values of other keywords, or put them in part of the grid only. */
const EDITS = /^(ADD|BOX|COPY|EQUALS|INCLUDE|MULTIPLY|MAXVALUE|MINVALUE|OPERATE)/;

/** Commas between digits are decimal marks, unless points or commas before spaces show that they separate. */
function withPoints(text: string, name: string): string {
  const numbers = text.replace(/^[^\n]*?[a-cf-z].*$/gim, '');
  if (!/\d,\d/.test(numbers) || /\.|,\d+,|,[ -]/.test(numbers)) return text;
  if (/(?<!\d)0,\d|,0\d|,\d+e/i.test(numbers)) return text.replace(/(?<=\d),(?=\d)/g, '.');
  refuse(name, 'a comma here may be a decimal mark or may part two numbers. Write decimal points, and part by spaces.');
}

function plainList(text: string, name: string): number[] {
  const values: number[] = [];
  for (const [line, number] of linesOf(text)) {
    const [first] = line.trim().split(/[\s,;*]/, 1);
    const isTitle = values.length === 0 && /^\p{L}/u.test(first) && !/^(nan|inf)/i.test(first);
    if (!isTitle) addNumbers(values, line, `${name}, line ${number}`);
  }
  return values;
}

function keywordLists(text: string, name: string): Map<string, number[]> {
  const lists = new Map<string, number[]>();
  let [open, total] = ['', 0];
  for (const [line, number] of linesOf(text)) {
    const [place, word] = [`${name}, line ${number}`, KEYWORD.exec(line)?.[1]];
    // A keyword such as ECHO takes no values, and so no slash.
    if (word && !lists.get(open)?.length) {
      lists.delete(open);
      open = word.toUpperCase();
      if (EDITS.test(open)) refuse(place, `${open} is not carried out. Write the values as they stand after it.`);
      if (lists.has(open)) refuse(place, `${open} is given twice. Keep one.`);
      requireAtMost(lists.set(open, []).size, MOST_GROUPS, 'keywords', name);
    } else if (word && Number.isNaN(numberOf(word)) && line.trim() === word) {
      refuse(place, `the values of ${open} do not end with a slash before this line. Add one.`);
    }
    const [data, after] = (word?.toUpperCase() === open ? line.replace(KEYWORD, '') : line).split('/', 2);
    if (!open && data.trim()) refuse(place, 'these values follow no keyword. Put one, such as PERMX, above them.');
    if (!/^(SPECGRID|GRIDUNIT|MAPUNITS)$/.test(open)) addNumbers(lists.get(open) ?? [], data, place);
    if (after === undefined) continue;
    requireAtMost((total += lists.get(open)?.length ?? 0), MOST_VALUES, 'values', name);
    if (!lists.get(open)?.length) lists.delete(open);
    open = '';
  }
  if (lists.get(open)?.length)
    refuse(name, `the values of ${open} do not end with a slash. The file may be cut short.`);
  lists.delete(open);
  return lists;
}

/** By keyword, in capitals. A plain list has the empty one. */
export function readGridValues(bytes: Uint8Array, name: string): Map<string, number[]> {
  const text = withPoints(
    decodeAnyText(bytes, name)
      .replace(/(--|#|%).*/g, '')
      .replaceAll('"', ''),
    name,
  );
  const isEclipse = /(^|[\s\d.])\/(\s|$)/.test(text) || /^ *(PERM[XYZ]|PORO) *\n[^]*^ *(PERM[XYZ]|PORO) *$/m.test(text);
  const lists = isEclipse ? keywordLists(text, name) : new Map([['', plainList(text, name)]]);
  if (![...lists.values()].some((values) => values.length > 0)) refuse(name, 'this holds no numbers.');
  return lists;
}
