// What a report says, apart from how a format draws it. Every string is plain text.

export interface Drawing {
  readonly svg: string;
  /** In points. */
  readonly width: number;
  readonly height: number;
}

export type Rows = readonly (readonly string[])[];

export interface TableBlock {
  readonly kind: 'table';
  readonly caption: string;
  readonly header: readonly string[];
  readonly rows: Rows;
  /** The columns from this one on hold numbers. */
  readonly numbersFrom: number;
}

export type Block =
  | { readonly kind: 'heading'; readonly text: string }
  | { readonly kind: 'paragraph'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly string[] }
  | {
      readonly kind: 'alert';
      readonly tone: 'danger' | 'warning';
      readonly title: string;
      readonly items: readonly string[];
    }
  /** Pairs of a label and its value. */
  | { readonly kind: 'facts'; readonly rows: Rows }
  | TableBlock
  | { readonly kind: 'figure'; readonly caption: string; readonly drawing: Drawing };

export interface ReportDocument {
  readonly title: string;
  readonly subtitle: string;
  /** For the foot of every page. */
  readonly footer: string;
  /** For the head of every page, if a run did not finish. */
  readonly stamp?: string;
  readonly blocks: readonly Block[];
}

/** The width of an A4 page between its margins, in points. */
export const TEXT_WIDTH = 495;
export const FONT_FAMILY = 'DejaVu Sans Condensed, Arial, sans-serif';

export const COLOURS = {
  ink: '#1c2530',
  muted: '#566270',
  accent: '#17456e',
  rule: '#c9d0d8',
  shade: '#eef2f6',
  danger: { line: '#b3261e', fill: '#fdeceb' },
  warning: { line: '#8a5a00', fill: '#fff6e0' },
} as const;

export const heading = (text: string): Block => ({ kind: 'heading', text });
export const paragraph = (text: string): Block => ({ kind: 'paragraph', text });
export const figure = (caption: string, drawing: Drawing): Block => ({ kind: 'figure', caption, drawing });

/** A table without rows is left out. */
export function table(caption: string, header: readonly string[], rows: Rows, numbersFrom = Infinity): Block[] {
  return rows.length > 0 ? [{ kind: 'table', caption, header, rows, numbersFrom }] : [];
}

/** Numbers the headings, tables and figures, so that a checker can point to them. */
export function numbered(blocks: readonly Block[]): Block[] {
  const counts = { heading: 0, table: 0, figure: 0 };
  return blocks.map((block) => {
    if (block.kind === 'heading') return { ...block, text: `${++counts.heading}. ${block.text}` };
    if (block.kind === 'table') return { ...block, caption: `Table ${++counts.table}. ${block.caption}` };
    if (block.kind === 'figure') return { ...block, caption: `Figure ${++counts.figure}. ${block.caption}` };
    return block;
  });
}

/** Each column's share of the page, from the length of what it holds. */
export function columnShares({ header, rows }: TableBlock): number[] {
  const needs = header.map((title, column) => {
    const longestWord = Math.max(...title.split(' ').map((word) => word.length));
    const longestCell = rows.reduce((most, row) => Math.max(most, row[column].length), 0);
    return 3 + Math.min(45, Math.max(longestWord, title.length / 2, longestCell));
  });
  const total = needs.reduce((sum, need) => sum + need);
  return needs.map((need) => need / total);
}
