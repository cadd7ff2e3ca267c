// What a user's file holds, for people.
import { type Borehole, cvOf, describeIncrement, offeredIncrement, stratumName } from '../../core/model/borehole.ts';
import { formatNumber } from '../../core/model/display.ts';
import { YEAR } from '../../core/model/units.ts';
import type { AgsFacts, FileFacts, MeshFacts, RecordFacts, TableFacts, ValuesFacts } from '../api/file-facts.ts';
import { table } from './output.ts';

const exact = (value: number | string): string => (typeof value === 'number' ? formatNumber(value, 7) : value);
const counted = (counts: Readonly<Record<string, number>>): string =>
  Object.entries(counts)
    .map(([name, count]) => `${count} ${name}`)
    .join(', ');

function meshText({ format, nodes, cells, box, groupList, boundaries, innerGroups, turnedCells }: MeshFacts): string[] {
  const facts = [
    ['Mesh', format],
    ['Nodes', String(nodes)],
    ['Cells', counted(cells) + (turnedCells > 0 ? `; ${turnedCells} are numbered backwards and will be turned` : '')],
    ['Box', box.map((range, axis) => `${'xyz'[axis]} ${range.map(exact).join(' to ')}`).join(', ')],
    ['Boundaries', boundaries.join(', ') || 'none: pick them by position'],
    ...(innerGroups.length > 0 ? [['Between cells', innerGroups.join(', ')]] : []),
  ];
  const groups = groupList.map(({ name, dimension, tag, cells: count }) => [
    name,
    `${dimension}D`,
    `${tag}`,
    `${count}`,
  ]);
  return [
    table(facts),
    groups.length > 0 ? table([['Group', 'Dimension', 'Tag', 'Cells'], ...groups]) : 'It has no groups.',
  ];
}

function recordText({ title, samples, dt, unit, peak, peakTime, min, max, mean }: RecordFacts): string[] {
  const rows = [
    [dt === null ? 'Values' : 'Record', title || 'in columns of text'],
    ['Samples', String(samples)],
    ['Step', dt === null ? 'not stated' : `${exact(dt)} s`],
    ['Unit', unit ?? 'not stated'],
    ['Peak', exact(peak) + (peakTime === null ? '' : ` at ${exact(peakTime)} s`)],
    ['Range', `${exact(min)} to ${exact(max)}, with a mean of ${exact(mean)}`],
  ];
  return [table(rows)];
}

function tableText({ rows, columns, sheets }: TableFacts): string[] {
  const lines = columns.map(({ number, name, holds, from = '', to = '', question }) => [
    ...[String(number), name === String(number) ? '' : name, holds],
    question ?? `${exact(from)} to ${exact(to)}`,
  ]);
  const title = `A table of ${rows} rows.${sheets ? ` Sheets: ${sheets.join(', ')}.` : ''}`;
  return [title, table([['Column', 'Heading', 'Holds', 'Range'], ...lines])];
}

function valuesText({ keywords }: ValuesFacts): string[] {
  const rows = Object.entries(keywords).map(([key, { count, min, max, mean }]) => [
    key || '(none)',
    ...[count, min, max, mean].map(exact),
  ]);
  return [table([['Keyword', 'Values', 'Least', 'Greatest', 'Mean'], ...rows])];
}

function agsText({ groups, boreholes }: AgsFacts): string[] {
  const rows = boreholes.map(({ id, strata, groundLevel }) => [
    id,
    ...[groundLevel ?? '', strata.at(-1)?.base ?? '', strata.length].map(exact),
    String(strata.filter(offeredIncrement).length),
  ]);
  const header = ['Borehole', 'Ground level (m)', 'Depth (m)', 'Strata', 'With oedometer tests'];
  return [`AGS4, with rows of data in ${counted(groups)}.`, table([header, ...rows])];
}

export function strataText({ strata }: Borehole): string {
  const rows = strata.map((stratum, i) => {
    const increment = offeredIncrement(stratum);
    const [mv, cv] = [increment?.mv, increment && cvOf(increment)];
    const values = [stratum.top, stratum.base, mv ? mv * 1e6 : '', cv ? cv * YEAR : ''].map(exact);
    return [stratumName(stratum, i), ...values, increment ? describeIncrement(increment) : ''];
  });
  return table([['Stratum', 'From (m)', 'To (m)', 'mv (m²/MN)', 'cv (m²/yr)', 'Oedometer increment'], ...rows]);
}

function partsOf(facts: FileFacts): string[] {
  if (facts.kind === 'mesh') return meshText(facts);
  if (facts.kind === 'record') return recordText(facts);
  if (facts.kind === 'table') return tableText(facts);
  return facts.kind === 'values' ? valuesText(facts) : agsText(facts);
}

export const fileText = (facts: FileFacts): string =>
  [...partsOf(facts), ...facts.warnings.map((warning) => `Warning: ${warning}`)].join('\n\n');
