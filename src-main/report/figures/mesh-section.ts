// The mesh of a run, coloured by material or by a property, with a key.
import { escapeXml } from '../../../core/formats/xml.ts';
import type { Mesh } from '../../../core/mesh/mesh.ts';
import { Sketcher } from '../../../core/mesh/sketch.ts';
import type { Probe } from '../../../core/model/types.ts';
import { COLOURS, type Drawing, FONT_FAMILY, TEXT_WIDTH } from '../document.ts';

interface KeyEntry {
  readonly label: string;
  readonly colour: string;
}

export interface MeshFigure {
  readonly mesh: Mesh;
  readonly fills: readonly KeyEntry[];
  /** By region, its place in `fills`. */
  readonly fillOf: readonly number[];
  readonly boundaries?: readonly KeyEntry[];
  readonly probes?: readonly Probe[];
}

const [PICTURE_WIDTH, PICTURE_HEIGHT, MARGIN, LINE] = [350, 230, 8, 11];
const MOST_KEY_ENTRIES = 24;
const MOST_EDGED_CELLS = 4000;

export function meshSection({ mesh, fills, fillOf, boundaries = [], probes = [] }: MeshFigure): Drawing {
  const sketcher = new Sketcher(mesh);
  const sketch = sketcher.sketch((block, cell) => fillOf[mesh.blocks[block].regions[cell]]);
  const scale = Math.min(PICTURE_WIDTH / sketch.width, PICTURE_HEIGHT / sketch.height);
  const hasEdges = sketch.areas.reduce((sum, { path }) => sum + path.split('Z').length - 1, 0) <= MOST_EDGED_CELLS;
  const areas = sketch.areas.map(({ fill, path }) => {
    const { colour } = fills[fill];
    return `<path d="${path}" fill="${colour}" stroke="${hasEdges ? COLOURS.muted : colour}" stroke-width="${0.2 / scale}"/>`;
  });
  const outlines = boundaries.map(({ label, colour }) => {
    const width = (mesh.dimension < 3 ? 1.8 : 0.3) / scale;
    return `<path d="${sketcher.outline(mesh.boundaries[label])}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
  });
  const marks = probes.map(({ at }, i) => {
    const [x, y] = sketcher.project(at).map((own) => MARGIN + scale * own);
    const ring = `<circle cx="${x}" cy="${y}" r="5" fill="#fff" stroke="${COLOURS.danger.line}"/>`;
    return `${ring}<text x="${x}" y="${y + 3}" text-anchor="middle">${i + 1}</text>`;
  });
  const left = 3 * MARGIN + scale * sketch.width;
  const key = [...fills, ...boundaries].slice(0, MOST_KEY_ENTRIES).map(({ label, colour }, i) => {
    const [y, height] = [MARGIN + i * LINE, i < fills.length ? 8 : 2];
    const swatch = `<rect x="${left}" y="${y + 4 - height / 2}" width="12" height="${height}" fill="${colour}"/>`;
    return `${swatch}<text x="${left + 16}" y="${y + 7}">${escapeXml(label.slice(0, 24))}</text>`;
  });
  const foot = 2 * MARGIN + scale * sketch.height + 6;
  const note =
    sketch.exaggeration > 1 ? `<text x="${MARGIN}" y="${foot}">Elevations × ${sketch.exaggeration}</text>` : '';
  const height = Math.ceil(Math.max(foot + 4, 2 * MARGIN + key.length * LINE));
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${TEXT_WIDTH}" height="${height}" viewBox="0 0 ${TEXT_WIDTH} ${height}" font-family="${FONT_FAMILY}" font-size="8">`,
    `<g transform="translate(${MARGIN} ${MARGIN}) scale(${scale})" stroke-linejoin="round">${[...areas, ...outlines].join('')}</g>`,
    ...[...marks, ...key, note],
    '</svg>',
  ];
  return { width: TEXT_WIDTH, height, svg: svg.join('') };
}
