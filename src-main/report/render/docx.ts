import { BorderStyle, Document, Footer, Header, HeadingLevel, ImageRun, Packer, PageNumber, Paragraph } from 'docx';
import { type IParagraphOptions, type IRunOptions, Table, TableCell, TableRow, TextRun, WidthType } from 'docx';
import { cleanText } from '../../../core/formats/xml.ts';
import { type Block, COLOURS, columnShares, type Drawing, type ReportDocument, TEXT_WIDTH } from '../document.ts';
import { type Painter, painter } from '../figures/bitmap.ts';

const TWIPS_A_POINT = 20;
const PIXELS_A_POINT = 96 / 72;
const RULE = { style: BorderStyle.SINGLE, size: 4, color: COLOURS.rule };
const NO_RULE = { style: BorderStyle.NONE };
const CAPTION: IRunOptions = { color: COLOURS.muted, size: 17 };

function line(text: string, run: IRunOptions = {}, options: IParagraphOptions = {}): Paragraph {
  const parts = cleanText(text).split('\n');
  return new Paragraph({
    ...options,
    children: parts.map((part, i) => new TextRun({ ...run, text: part, break: i && 1 })),
  });
}

const gap = (): Paragraph => new Paragraph({ spacing: { after: 60 } });
const bullet = (text: string): Paragraph => line(text, {}, { bullet: { level: 0 }, spacing: { after: 40 } });

function cell(text: string, isLabel: boolean, isNumber = false): TableCell {
  return new TableCell({
    shading: isLabel ? { fill: COLOURS.shade } : undefined,
    children: [line(text, { bold: isLabel, size: 16 }, { alignment: isNumber ? 'right' : 'left' })],
  });
}

function grid(shares: readonly number[], rows: readonly TableRow[]): Table {
  return new Table({
    rows,
    layout: 'fixed',
    width: { size: TEXT_WIDTH * TWIPS_A_POINT, type: WidthType.DXA },
    columnWidths: shares.map((share) => Math.round(share * TEXT_WIDTH * TWIPS_A_POINT)),
    margins: { top: 40, bottom: 40, left: 80, right: 80 },
    borders: {
      top: RULE,
      bottom: RULE,
      insideHorizontal: RULE,
      left: NO_RULE,
      right: NO_RULE,
      insideVertical: NO_RULE,
    },
  });
}

function picture(drawing: Drawing, paint: Painter): Paragraph {
  const { svg, width, height } = drawing;
  const image = new ImageRun({
    type: 'svg',
    data: Buffer.from(svg),
    fallback: { type: 'png', data: paint(drawing) },
    transformation: { width: width * PIXELS_A_POINT, height: height * PIXELS_A_POINT },
  });
  return new Paragraph({ children: [image], keepNext: true });
}

function renderBlock(block: Block, paint: Painter): (Paragraph | Table)[] {
  switch (block.kind) {
    case 'heading':
      return [line(block.text, {}, { heading: HeadingLevel.HEADING_1, keepNext: true })];
    case 'paragraph':
      return [line(block.text, {}, { spacing: { before: 80, after: 120 } })];
    case 'list':
      return block.items.map(bullet);
    case 'alert': {
      const { line: color, fill } = COLOURS[block.tone];
      const children = [line(block.title, { bold: true, size: 22, color }), ...block.items.map(bullet)];
      return [grid([1], [new TableRow({ children: [new TableCell({ children, shading: { fill } })] })]), gap()];
    }
    case 'facts': {
      const rows = block.rows.map(
        ([label, value]) => new TableRow({ children: [cell(label, true), cell(value, false)] }),
      );
      return [grid([0.2, 0.8], rows), gap()];
    }
    case 'table': {
      const rows = [block.header, ...block.rows].map((texts, row) => {
        const children = texts.map((text, column) => cell(text, row === 0, column >= block.numbersFrom));
        return new TableRow({ children, tableHeader: row === 0 || undefined });
      });
      return [
        line(block.caption, CAPTION, { keepNext: true, spacing: { after: 60 } }),
        grid(columnShares(block), rows),
        gap(),
      ];
    }
    case 'figure':
      return [picture(block.drawing, paint), line(block.caption, CAPTION, { spacing: { after: 200 } })];
  }
}

export async function renderDocx({ title, subtitle, footer, stamp, blocks }: ReportDocument): Promise<Buffer> {
  const paint = await painter();
  const margin = 50 * TWIPS_A_POINT;
  const pageNumber = [`${cleanText(footer)} · Page `, PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES];
  const head = line(stamp ?? '', { bold: true, color: COLOURS.danger.line }, { alignment: 'center' });
  const foot = new Paragraph({ children: pageNumber.map((part) => new TextRun({ ...CAPTION, children: [part] })) });
  const document = new Document({
    title: cleanText(title),
    creator: 'Porewave',
    lastModifiedBy: 'Porewave',
    styles: {
      default: {
        document: { run: { font: 'Arial', size: 18, color: COLOURS.ink } },
        title: { run: { size: 34, bold: true, color: COLOURS.accent }, paragraph: { spacing: { after: 200 } } },
        heading1: {
          run: { size: 24, bold: true, color: COLOURS.accent },
          paragraph: { spacing: { before: 240, after: 100 } },
        },
      },
    },
    sections: [
      {
        properties: {
          page: { margin: { top: margin, bottom: margin, left: margin, right: margin, header: 480, footer: 480 } },
        },
        headers: { default: new Header({ children: [head] }) },
        footers: { default: new Footer({ children: [foot] }) },
        children: [
          line(subtitle, CAPTION),
          line(title, {}, { heading: HeadingLevel.TITLE }),
          ...blocks.flatMap((block) => renderBlock(block, paint)),
        ],
      },
    ],
  });
  return Packer.toBuffer(document);
}
