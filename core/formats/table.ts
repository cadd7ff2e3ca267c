import Papa from 'papaparse';

/** Columns of equal length. A heading states its column's unit. */
export type Table = readonly { readonly heading: string; readonly values: readonly (number | string)[] }[];

export const rowCount = (table: Table): number => table[0]?.values.length ?? 0;
export const rowOf = (table: Table, row: number): (number | string)[] => table.map(({ values }) => values[row]);

const ROWS_A_PIECE = 1000;
/** What a spreadsheet would take for a formula. Such text gets a leading apostrophe; numbers are never touched. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** The text of a CSV file, in pieces. The byte-order mark tells a spreadsheet that it is UTF-8. */
export function* csvPieces(table: Table): Generator<string> {
  const lines = (rows: unknown[][]): string => `${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n`;
  yield `\uFEFF${lines([table.map(({ heading }) => heading)])}`;
  for (let first = 0; first < rowCount(table); first += ROWS_A_PIECE) {
    const length = Math.min(ROWS_A_PIECE, rowCount(table) - first);
    yield lines(Array.from({ length }, (_, row) => rowOf(table, first + row)));
  }
}
