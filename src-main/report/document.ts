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
const LETTERS_A_LINE = 105;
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
  return rows.length > 0 ? [{ kind: 'table', caption, header: header.map(stackUnit), rows, numbersFrom }] : [];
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

/** A heading with its unit on a line of its own, where it cannot be broken. */
const stackUnit = (title: string): string => title.replace(/ (\([^()]*\))$/, '\n$1');

/** Each column's share of the page: room for its longest word first, then for its longest line. */
export function columnShares({ header, rows }: TableBlock): number[] {
  const lettersBetween = (gaps: RegExp, most: number): number[] =>
    header.map((_, column) => {
      const pieces = [header, ...rows].flatMap((row) => row[column].split(gaps));
      return (
        3 +
        Math.min(
          most,
          pieces.reduce((longest, piece) => Math.max(longest, piece.length), 0),
        )
      );
    });
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value);
  const [least, wanted] = [lettersBetween(/\s/, 20), lettersBetween(/\n/, 80)];
  const granted = Math.max(0, Math.min(1, (LETTERS_A_LINE - sum(least)) / Math.max(1, sum(wanted) - sum(least))));
  const widths = least.map((width, column) => width + granted * (wanted[column] - width));
  return widths.map((width) => width / sum(widths));
}
