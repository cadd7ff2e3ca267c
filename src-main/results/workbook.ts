import Excel from 'exceljs';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate as breathe } from 'node:timers/promises';
import { rowCount, rowOf, type Table } from '../../core/formats/table.ts';
import { cleanText } from '../../core/formats/xml.ts';
import { refuse } from '../../core/model/errors.ts';

const MOST_ROWS = 1_048_575;
const MOST_NAME_LETTERS = 31;

/** A string is stored as a string, which a spreadsheet never evaluates. */
const asCell = (value: number | string): number | string => (typeof value === 'string' ? cleanText(value) : value);

const sheetName = (name: string): string =>
  cleanText(name.replace(/[\\/?*[\]:'\n]/g, ' ').slice(0, MOST_NAME_LETTERS)).trim();

/** The names must differ within their first thirty letters. */
export async function writeWorkbook(sheets: readonly { name: string; table: Table }[]): Promise<Buffer> {
  if (sheets.some(({ table }) => rowCount(table) > MOST_ROWS)) {
    refuse('', `This run has more steps than the ${MOST_ROWS} rows that a worksheet holds. Export CSV instead.`);
  }
  const stream = new PassThrough();
  const content = buffer(stream);
  const workbook = new Excel.stream.xlsx.WorkbookWriter({ stream, useSharedStrings: true, useStyles: true });
  workbook.creator = workbook.lastModifiedBy = 'Porewave';
  for (const { name, table } of sheets) {
    const sheet = workbook.addWorksheet(sheetName(name), { views: [{ state: 'frozen', ySplit: 1 }] });
    sheet.columns = table.map(() => ({ width: 20 }));
    const header = sheet.addRow(table.map(({ heading }) => asCell(heading)));
    header.font = { bold: true };
    header.alignment = { wrapText: true, vertical: 'top' };
    header.commit();
    for (let row = 0; row < rowCount(table); row++) {
      sheet.addRow(rowOf(table, row).map(asCell)).commit();
      if (row % 1000 === 999) await breathe();
    }
    sheet.commit();
  }
  await workbook.commit();
  return content;
}
