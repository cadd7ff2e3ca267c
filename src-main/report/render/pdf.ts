import { createRequire } from 'node:module';
import pdfmake, { type Content, type CustomTableLayout, type TableCell } from 'pdfmake';
import type { ContentText } from 'pdfmake/interfaces';
import { cleanText } from '../../../core/formats/xml.ts';
import { type Block, COLOURS, columnShares, type ReportDocument, type TableBlock, TEXT_WIDTH } from '../document.ts';

const MARGIN = 50;
const PADDING = 4;
/** Up to this many rows, a table is not split between pages. */
const SHORT_TABLE = 14;
/** A row that may not break is lost if it is taller than a page. */
const LONG_TEXT = 300;

const fontFile = (style: string): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style}.ttf`);
const FONT = { normal: fontFile(''), bold: fontFile('-Bold') };

const RULED: CustomTableLayout = {
  hLineWidth: () => 0.5,
  vLineWidth: () => 0,
  hLineColor: () => COLOURS.rule,
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 2.5,
  paddingBottom: () => 2.5,
};

const widthsOf = (shares: readonly number[]): number[] => shares.map((share) => share * TEXT_WIDTH - 2 * PADDING);
const caption = (text: string): ContentText => ({
  text: cleanText(text),
  color: COLOURS.muted,
  fontSize: 8.5,
  margin: [0, 3],
});
const labelCell = (text: string): ContentText => ({ text: cleanText(text), bold: true, fillColor: COLOURS.shade });

const isShort = ({ rows }: TableBlock): boolean =>
  rows.length <= SHORT_TABLE && rows.flat().join('').length < 8 * LONG_TEXT;

function renderTable(block: TableBlock): Content {
  const alignment = (column: number): 'left' | 'right' => (column >= block.numbersFrom ? 'right' : 'left');
  // The caption is a header row, so that it stays with the table and is repeated on each of its pages.
  const title = { ...caption(block.caption), colSpan: block.header.length, margin: [-PADDING, 0] as [number, number] };
  const body: TableCell[][] = [
    block.header.map((_, i) => (i === 0 ? title : {})),
    block.header.map((text, i) => ({ ...labelCell(text), alignment: alignment(i) })),
    ...block.rows.map((row) => row.map((text, i) => ({ text: cleanText(text), alignment: alignment(i) }))),
  ];
  const dontBreakRows = block.rows.flat().every((text) => text.length < LONG_TEXT);
  const table = {
    headerRows: 2,
    keepWithHeaderRows: Number(dontBreakRows),
    dontBreakRows,
    widths: widthsOf(columnShares(block)),
    body,
  };
  return {
    table,
    layout: { ...RULED, hLineWidth: (line) => (line === 0 ? 0 : 0.5) },
    fontSize: 8,
    margin: [0, 2, 0, 7],
  };
}

function renderBlock(block: Block): Content {
  switch (block.kind) {
    case 'heading':
      return { text: block.text, bold: true, fontSize: 12, color: COLOURS.accent, margin: [0, 12, 0, 5] };
    case 'paragraph':
      return { text: cleanText(block.text), margin: [0, 2, 0, 6] };
    case 'list':
      return { ul: block.items.map(cleanText), lineHeight: 1.15, margin: [0, 2, 0, 6] };
    case 'alert': {
      const { line, fill } = COLOURS[block.tone];
      const title: Content = { text: block.title, bold: true, fontSize: 11, color: line, margin: [0, 0, 0, 3] };
      return {
        table: {
          widths: widthsOf([1]),
          body: [[{ stack: [title, { ul: block.items.map(cleanText) }], fillColor: fill, margin: 4 }]],
        },
        layout: { ...RULED, hLineWidth: () => 1.2, hLineColor: () => line },
        margin: [0, 4, 0, 8],
      };
    }
    case 'facts': {
      const body = block.rows.map(([label, value]) => [labelCell(label), cleanText(value)]);
      return { table: { widths: widthsOf([0.2, 0.8]), body }, layout: RULED, fontSize: 8.5, margin: [0, 2, 0, 7] };
    }
    case 'table':
      return renderTable(block);
    case 'figure':
      return {
        stack: [{ svg: block.drawing.svg, width: block.drawing.width }, caption(block.caption)],
        margin: [0, 4, 0, 6],
      };
  }
}

/** Keeps each figure and short table whole, and on the same page as a heading just before it. */
function renderBlocks(blocks: readonly Block[]): Content[] {
  const staysWhole = (block?: Block): boolean =>
    block?.kind === 'figure' || (block?.kind === 'table' && isShort(block));
  return blocks.flatMap((block, i): Content[] => {
    if (block.kind === 'heading' && staysWhole(blocks[i + 1])) return [];
    if (!staysWhole(block)) return [renderBlock(block)];
    const together = blocks[i - 1]?.kind === 'heading' ? [blocks[i - 1], block] : [block];
    return [{ stack: together.map(renderBlock), unbreakable: true }];
  });
}

export function renderPdf({ title, subtitle, footer, stamp, blocks }: ReportDocument): Promise<Buffer> {
  pdfmake.setFonts({ DejaVu: { ...FONT, italics: FONT.normal, bolditalics: FONT.bold } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => Object.values(FONT).includes(path));
  const pdf = pdfmake.createPdf({
    info: { title: cleanText(title), creator: 'Porewave' },
    pageSize: 'A4',
    pageMargins: MARGIN,
    defaultStyle: { font: 'DejaVu', fontSize: 9, color: COLOURS.ink },
    header: () => ({
      text: stamp ?? '',
      bold: true,
      color: COLOURS.danger.line,
      alignment: 'center',
      margin: [MARGIN, 24],
    }),
    footer: (page, pages) => ({
      columns: [cleanText(footer), { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 }],
      color: COLOURS.muted,
      fontSize: 8,
      margin: [MARGIN, 16],
    }),
    content: [
      { text: subtitle, color: COLOURS.muted, fontSize: 10 },
      { text: cleanText(title), bold: true, fontSize: 17, color: COLOURS.accent, margin: [0, 2, 0, 10] },
      ...renderBlocks(blocks),
    ],
  });
  return pdf.getBuffer();
}
