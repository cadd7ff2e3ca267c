import { escapeXml as text } from '../../../core/formats/xml.ts';
import { type Block, COLOURS, FONT_FAMILY, type ReportDocument } from '../document.ts';

const STYLE = `
body { font: 14px/1.45 ${FONT_FAMILY}; color: ${COLOURS.ink}; background: #fff; max-width: 780px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
h1, h2 { color: ${COLOURS.accent}; line-height: 1.2; break-after: avoid }
h1 { margin: 0 0 0.6em } h2 { margin-top: 1.8em; font-size: 1.25em }
table { border-collapse: collapse; width: 100%; margin: 1em 0; font-size: 13px }
th, td { padding: 3px 7px; text-align: left; vertical-align: top; border-bottom: 1px solid ${COLOURS.rule}; white-space: pre-line; overflow-wrap: break-word }
th { background: ${COLOURS.shade} } th[scope=row] { width: 20% }
.number { text-align: right; font-variant-numeric: tabular-nums }
caption, figcaption, footer, .subtitle { color: ${COLOURS.muted}; text-align: left; font-size: 13px; padding: 4px 0 }
figure { margin: 1.5em 0; break-inside: avoid } figure svg { width: 100%; height: auto }
aside { border-left: 5px solid; padding: 0.6em 1em; margin: 1em 0 } aside ul { margin: 0.3em 0; color: ${COLOURS.ink} }
.danger { color: ${COLOURS.danger.line}; background: ${COLOURS.danger.fill} }
.warning { color: ${COLOURS.warning.line}; background: ${COLOURS.warning.fill} }
.stamp { position: sticky; top: 0; padding: 0.4em; margin-bottom: 1em; text-align: center; font-weight: bold; color: #fff; background: ${COLOURS.danger.line} }`;

const list = (items: readonly string[]): string => `<ul>${items.map((item) => `<li>${text(item)}</li>`).join('')}</ul>`;

function renderBlock(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `<h2>${text(block.text)}</h2>`;
    case 'paragraph':
      return `<p>${text(block.text)}</p>`;
    case 'list':
      return list(block.items);
    case 'alert':
      return `<aside class="${block.tone}"><strong>${text(block.title)}</strong>${list(block.items)}</aside>`;
    case 'facts':
      return `<table>${block.rows.map(([label, value]) => `<tr><th scope="row">${text(label)}</th><td>${text(value)}</td></tr>`).join('\n')}</table>`;
    case 'table': {
      const row = (tag: string, cells: readonly string[]): string =>
        `<tr>${cells.map((cell, i) => `<${tag}${i >= block.numbersFrom ? ' class="number"' : ''}>${text(cell)}</${tag}>`).join('')}</tr>`;
      const body = block.rows.map((cells) => row('td', cells)).join('\n');
      return `<table><caption>${text(block.caption)}</caption><thead>${row('th', block.header)}</thead><tbody>${body}</tbody></table>`;
    }
    case 'figure':
      return `<figure>${block.drawing.svg}<figcaption>${text(block.caption)}</figcaption></figure>`;
  }
}

/** One file that runs no script and fetches nothing. */
export function renderHtml({ title, subtitle, footer, stamp, blocks }: ReportDocument): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${text(title)}</title>
<style>${STYLE}</style>
</head>
<body>
${stamp ? `<div class="stamp">${text(stamp)}</div>` : ''}
<div class="subtitle">${text(subtitle)}</div>
<h1>${text(title)}</h1>
${blocks.map(renderBlock).join('\n')}
<footer>${text(footer)}</footer>
</body>
</html>
`;
}
