// AGS4, the transfer format for ground investigations: groups of rows under headings, each heading with its unit.
import Papa from 'papaparse';
import { refuse } from '../model/errors.ts';
import { decodeAnyText } from './any-text.ts';
import { MOST_COLUMNS, MOST_GROUPS, MOST_ROWS, quoted, requireAtMost } from './limits.ts';

interface AgsGroup {
  headings: readonly string[];
  units: readonly string[];
  readonly rows: { readonly cells: readonly string[]; readonly line: number }[];
}

export interface AgsFile {
  readonly name: string;
  readonly groups: ReadonlyMap<string, AgsGroup>;
}

export function readAgs(bytes: Uint8Array, name: string): AgsFile {
  const text = decodeAnyText(bytes, name).replace(/(?<=^|"[,;\t]) +(?=")/gm, '');
  if (/^"\*\*/m.test(text)) refuse(name, 'this is AGS3, which is not read. Convert it to AGS4.');
  // A spreadsheet drops the quotes, pads the rows and may change the separator.
  const delimiter = /^"?GROUP"? *([,;\t])/im.exec(text)?.[1] ?? refuse(name, 'no line begins a "GROUP", as in AGS4.');
  const groups = new Map<string, AgsGroup>();
  let [group, line, count] = [undefined as AgsGroup | undefined, 1, 0];
  const add = (first: string, cells: readonly string[]): void => {
    const [kind, place] = [first.toUpperCase(), `${name}, line ${line}`];
    requireAtMost(cells.length, MOST_COLUMNS, 'columns', place);
    if (kind === 'GROUP') {
      const title = (cells[0] ?? '').toUpperCase();
      if (groups.has(title)) refuse(place, `the group ${quoted(title)} is given twice. Join the two.`);
      requireAtMost(
        groups.set(title, (group = { headings: [], units: [], rows: [] })).size,
        MOST_GROUPS,
        'groups',
        name,
      );
    } else if (!group || kind === 'TYPE' || (!kind && !cells.some(Boolean))) return;
    else if (kind === 'HEADING')
      group.headings = cells.slice(0, cells.findLastIndex(Boolean) + 1).map((cell) => cell.toUpperCase());
    else if (kind === 'UNIT') group.units = cells;
    else if (kind !== 'DATA')
      refuse(place, `a line of AGS4 begins with GROUP, HEADING, UNIT, TYPE or DATA, not ${quoted(first)}.`);
    else if (cells.length < group.headings.length || cells.slice(group.headings.length).some(Boolean))
      refuse(place, `this line has ${cells.length} values for ${group.headings.length} headings. Check its quotes.`);
    else group.rows.push({ cells, line });
  };
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step: ({ data }) => {
      requireAtMost(++count, MOST_ROWS, 'rows', name);
      const [first, ...cells] = data.map((cell) => cell.trim());
      add(first, cells);
      line += data.join('').split('\n').length;
    },
  });
  return { name, groups };
}
