// The cells of one sheet of a workbook, as text: numbers with a point, dates as 2024-03-01, formulas by their result.
import { refuse } from '../../model/errors.ts';
import { unknownName } from '../../model/nearest.ts';
import { DAY } from '../../model/units.ts';
import { MOST_COLUMNS, MOST_ROWS, MOST_TABLE_CELLS, requireAtMost } from '../limits.ts';
import { visitXml, type XmlVisitor } from '../read-xml.ts';
import type { Row } from './rows.ts';
import { zipMembers } from './zip.ts';

type Style = 'date' | 'clock' | 'percent' | 'number';
type Sheet = { name: string; member: string };
type Visit = (member: string, visitor: XmlVisitor) => void;

/** Days from the first day of each of the two calendars to 1970. */
const EPOCHS = { usual: 25569, mac: 24107 };
const BUILT_IN: readonly (readonly [from: number, to: number, style: Style])[] = [
  [9, 10, 'percent'],
  [18, 21, 'clock'],
  [14, 22, 'date'],
  [27, 36, 'date'],
  [50, 58, 'date'],
];

function stylesOf(visit: Visit): Style[] {
  const [codes, styles] = [new Map<number, string>(), [] as Style[]];
  const styleOf = (id: number): Style => {
    const code = codes.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
    if (code === undefined) return BUILT_IN.find(([from, to]) => id >= from && id <= to)?.[2] ?? 'number';
    return /[dy]|mmm/i.test(code) ? 'date' : /h/i.test(code) ? 'clock' : code.includes('%') ? 'percent' : 'number';
  };
  visit('xl/styles.xml', {
    open: (name, { numFmtId, formatCode = '' }, parents) => {
      if (name === 'numFmt' && parents.at(-1) === 'numFmts') codes.set(Number(numFmtId), formatCode.slice(0, 255));
      if (name === 'xf' && parents.at(-1) === 'cellXfs') styles.push(styleOf(Number(numFmtId)));
    },
  });
  return styles;
}

function sharedTextsOf(visit: Visit, place: string): string[] {
  const texts: string[] = [];
  visit('xl/sharedstrings.xml', {
    open: (name) => name === 'si' && requireAtMost(texts.push(''), MOST_TABLE_CELLS, 'cells', place),
    close: (name, _, text, parents) => {
      if (name === 't' && parents.at(-1) !== 'rPh') texts[texts.length - 1] += text;
    },
  });
  return texts;
}

function workbookOf(visit: Visit): { epoch: number; sheets: Sheet[] } {
  const [targets, book] = [new Map<unknown, string>(), { epoch: EPOCHS.usual, sheets: [] as Sheet[] }];
  visit('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Target = '' }) => targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`),
  });
  visit('xl/workbook.xml', {
    open: (name, attributes) => {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) book.epoch = EPOCHS.mac;
      if (name !== 'sheet' || /hidden/i.test(attributes.state ?? '')) return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      book.sheets.push({ name: attributes.name ?? '', member: targets.get(id)?.toLowerCase() ?? '' });
    },
  });
  return book;
}

function shown(text: string, style: Style, epoch: number): string {
  const value = Number(text);
  if (text === '' || !Number.isFinite(value)) return text;
  if (style === 'percent') return `${Number((100 * value).toPrecision(15))}%`;
  if (style === 'number' || !(value >= 0 && value < 3e6)) return String(value);
  const stamp = new Date(Math.round((value - epoch) * DAY * 1e3)).toISOString().replace(/(\.000)?Z$/, '');
  return style === 'clock' && value < 1 ? stamp.slice(11) : stamp.replace('T00:00:00', '');
}

const columnOf = (reference: string): number =>
  [...reference.replace(/\d+/, '').slice(0, 4)].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** Without a `wanted` sheet, the first that `holdsData`. */
export function readWorkbook(
  bytes: Uint8Array,
  place: string,
  wanted: string | undefined,
  holdsData: (rows: readonly Row[]) => boolean,
): { rows: Row[]; sheet: string; sheets: string[] } {
  const members = zipMembers(bytes, place);
  const visit: Visit = (member, visitor) => {
    const markup = members.get(member)?.();
    // Each part is read once, however many sheets point to it.
    members.delete(member);
    if (markup) visitXml(new TextDecoder().decode(markup), place, visitor);
  };
  const { epoch, sheets } = workbookOf(visit);
  const names = sheets.map(({ name }) => name);
  if (names.length === 0) refuse(place, 'this is not an XLSX workbook. Save it as XLSX or CSV.');
  if (wanted !== undefined && !names.includes(wanted)) refuse('sheet', unknownName('sheet', wanted, names));
  const [styles, texts] = [stylesOf(visit), sharedTextsOf(visit, place)];
  let count = 0;
  const rowsOf = ({ member }: Sheet): Row[] => {
    const rows: Row[] = [];
    let [cells, value, line, column] = [[] as string[], '', 0, -1];
    visit(member, {
      close: (name, { r, t, s }, text, parents) => {
        if (name === 'v' || (name === 't' && parents.at(-1) !== 'rPh')) value += text;
        if (name === 'c') {
          column = r ? Math.max(0, columnOf(r)) : column + 1;
          const own =
            t === 's' ? texts[+value] : !t || t === 'n' ? shown(value, styles[+(s ?? 0)] ?? 'number', epoch) : value;
          if (own) requireAtMost(column + 1, MOST_COLUMNS, 'columns', place);
          for (; own && cells.length <= column; count++) cells.push('');
          if (own) cells[column] = t === 'b' ? String(own === '1') : own;
          requireAtMost(count, MOST_TABLE_CELLS, 'cells', place);
          value = '';
        }
        if (name !== 'row') return;
        line = Number(r) || line + 1;
        if (cells.length > 0) requireAtMost(rows.push({ cells, line }), MOST_ROWS, 'rows', place);
        [cells, column] = [[], -1];
      },
    });
    return rows;
  };
  for (const sheet of sheets.filter(({ name }) => name === (wanted ?? name)).slice(0, 20)) {
    const rows = rowsOf(sheet);
    if (wanted !== undefined || holdsData(rows)) return { rows, sheet: sheet.name, sheets: names };
  }
  return { rows: [], sheet: names[0], sheets: names };
}
