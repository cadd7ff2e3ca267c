// Filled contours on a section, or on the three faces of a block that meet at its origin, to scale.
import { escapeXml } from '../../../core/formats/xml.ts';
import { type Bounds, boundsOf } from '../../../core/mesh/mesh.ts';
import { type DisplayUnit, formatNumber } from '../../../core/model/display.ts';
import { AXES } from '../../../core/model/quantities.ts';
import type { Probe } from '../../../core/model/types.ts';
import type { Surface } from '../../../core/results/surface.ts';
import type { Domain } from '../../../core/results/types.ts';
import { COLOURS, type Drawing, FONT_FAMILY, TEXT_WIDTH } from '../document.ts';
import { encodePng } from './png.ts';
import { Raster, type ScreenPoint } from './raster.ts';

const PLOT = { left: 52, top: 26, width: 345, height: 235 };
const LEGEND = { left: 430, width: 14, height: 150 };
const PIXELS_A_POINT = 3;
const MOST_BANDS = 12;
/** From light to dark, so that the order survives a grey printer. */
const RAMP = [
  [252, 244, 184],
  [170, 217, 146],
  [72, 176, 160],
  [48, 119, 170],
  [58, 58, 128],
];
/** The screen's right, down and away, in x y z. */
const VIEWS = {
  section: [
    [1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ],
  block: [
    [0.7071, -0.7071, 0],
    [-0.2988, -0.2988, -0.9063],
    [0.6409, 0.6409, -0.4226],
  ],
};

type Project = (point: ArrayLike<number>) => ScreenPoint;

/** Round values that reach over the range. */
export function roundLevels(low: number, high: number, most: number): number[] {
  if (high - low <= 1e-6 * Math.max(Math.abs(low), Math.abs(high))) return [low, high];
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = decade * ([1, 2, 5].find((size) => (high - low) / (size * decade) <= most) ?? 10);
  const [first, last] = [Math.floor(low / step + 1e-4), Math.ceil(high / step - 1e-4)];
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

function rampColour(share: number, brightness: number): string {
  const place = share * (RAMP.length - 1);
  const below = Math.min(Math.floor(place), RAMP.length - 2);
  const channels = RAMP[below].map((from, k) => brightness * (from + (place - below) * (RAMP[below + 1][k] - from)));
  return `#${channels.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}

const label = (x: number, y: number, text: string, anchor = 'start', extra = ''): string =>
  `<text x="${x.toFixed(1)}" y="${(y + 3).toFixed(1)}" text-anchor="${anchor}"${extra}>${escapeXml(text)}</text>`;

/** Fits the body into the plot. Takes the model's own coordinates, and gives points from the plot's corner. */
function fitView({ low, high }: Bounds): { project: Project; width: number; height: number } {
  const view = low.length === 3 ? VIEWS.block : VIEWS.section.map(([x, , z]) => [x, z]);
  const extent = view.map((row) => ({
    from: row.reduce((sum, weight, x) => sum + Math.min(weight * low[x], weight * high[x]), 0),
    size: row.reduce((sum, weight, x) => sum + Math.abs(weight) * (high[x] - low[x]), 0),
  }));
  const scale = Math.min(PLOT.width / extent[0].size, PLOT.height / extent[1].size);
  const along = (k: number, point: ArrayLike<number>): number =>
    scale * (view[k].reduce((sum, weight, x) => sum + weight * point[x], 0) - extent[k].from);
  return {
    project: (point) => [along(0, point), along(1, point), along(2, point)],
    width: scale * extent[0].size,
    height: scale * extent[1].size,
  };
}

function axisMarks({ low, high }: Bounds, project: Project, { symbol, size }: DisplayUnit): string[] {
  const isBlock = low.length === 3;
  return low.flatMap((_, axis) => {
    const isVertical = axis === low.length - 1;
    const base = isVertical && isBlock ? low.with(1, high[1]) : low;
    const at = (value: number): ScreenPoint => project(base.with(axis, value));
    const [dx, dy] = isVertical ? [-1, 0] : isBlock ? [axis === 0 ? 0.4 : -0.4, 0.9] : [0, 1];
    const [start, end, middle] = [low[axis], high[axis], (low[axis] + high[axis]) / 2].map(at);
    const room = Math.max(1, Math.hypot(end[0] - start[0], end[1] - start[1]) / (isVertical ? 20 : 28));
    const ticks = roundLevels(low[axis] / size, high[axis] / size, room)
      .map((v) => v * size)
      .filter((v) => v >= low[axis] - 1e-9 && v <= high[axis] + 1e-9);
    // The two horizontal axes of a block start at one corner, which takes one label.
    const marks = ticks
      .filter((value) => isVertical || axis === 0 || value !== low[0])
      .map((value) => {
        const [x, y] = at(value);
        const tick = `<path d="M${x} ${y}l${3 * dx} ${3 * dy}" stroke="${COLOURS.muted}" stroke-width="0.6"/>`;
        return (
          tick +
          label(
            x + (isVertical ? 6 : 11) * dx,
            y + 10 * dy,
            formatNumber(value / size, 6),
            isVertical ? 'end' : 'middle',
          )
        );
      });
    const [x, y] = [middle[0] + 36 * dx, middle[1] + 24 * dy];
    const turned = ` transform="rotate(-90 ${x} ${y})"`;
    return [
      ...marks,
      isVertical ? label(x, y, `z (${symbol})`, 'middle', turned) : label(x, y, `${'xy'[axis]} (${symbol})`, 'middle'),
    ];
  });
}

/** The edges at which flat faces meet at an angle, as pairs of vertices. Without them a block or a pit looks flat. */
function creases({ positions, triangles }: Pick<Surface, 'positions' | 'triangles'>): number[][] {
  const placeOf = (vertex: number): string => positions.subarray(3 * vertex, 3 * vertex + 3).join();
  const facing = new Map<string, number>();
  const found: number[][] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = [...triangles.subarray(i, i + 3)];
    const normal = [0, 1, 2].findIndex((k) =>
      corners.every((v) => Math.abs(positions[3 * v + k] - positions[3 * corners[0] + k]) < 1e-6),
    );
    corners.forEach((from, c) => {
      const edge = [from, corners[(c + 1) % 3]];
      const key = edge.map(placeOf).sort().join();
      if ((facing.get(key) ?? normal) !== normal) found.push(edge);
      facing.set(key, normal);
    });
  }
  return found;
}

function legend(levels: readonly number[], colours: readonly string[], unit: string): string[] {
  const step = LEGEND.height / colours.length;
  const y = (level: number): number => PLOT.top + LEGEND.height - level * step;
  return [
    label(LEGEND.left, PLOT.top - 14, unit),
    ...colours.map(
      (fill, i) => `<rect x="${LEGEND.left}" y="${y(i + 1)}" width="${LEGEND.width}" height="${step}" fill="${fill}"/>`,
    ),
    ...levels.map((level, i) => label(LEGEND.left + LEGEND.width + 4, y(i), formatNumber(level, 6))),
  ];
}

function probeMarks(probes: readonly Probe[], { low, high, size }: Bounds, project: Project): string[] {
  const isInView = ({ at }: Probe): boolean =>
    at.length < 3 || [at[0] - low[0], at[1] - low[1], at[2] - high[2]].some((gap) => Math.abs(gap) < 1e-9 * size);
  return probes.filter(isInView).map(({ name, at }) => {
    const [x, y] = project(at);
    const text = name.slice(0, 24);
    const plate = `<rect x="${x + 3.5}" y="${y - 12}" width="${4.4 * text.length + 3}" height="10.5" fill="#fff" fill-opacity="0.8"/>`;
    const dot = `<circle cx="${x}" cy="${y}" r="2.4" fill="#fff" stroke="${COLOURS.danger.line}" stroke-width="1.2"/>`;
    return plate + dot + label(x + 5, y - 7, text);
  });
}

/** `values` are in `unit`, one for each vertex of the surface. */
export function contourPicture(
  { mesh, geometry }: Domain,
  surface: Pick<Surface, 'positions' | 'triangles' | 'cellEdges'>,
  field: { readonly values: Float32Array; readonly low: number; readonly high: number; readonly unit: string },
  probes: readonly Probe[],
  length: DisplayUnit,
): Drawing {
  const bounds = boundsOf(mesh);
  const { project, width, height } = fitView(bounds);
  const levels = roundLevels(field.low, field.high, MOST_BANDS);
  const bands = levels.length - 1;
  const shades = (brightness: number): string[] =>
    Array.from({ length: bands }, (_, band) => rampColour(band / Math.max(1, bands - 1), brightness));
  const bandOf = (value: number): number =>
    bands === 1 ? 0 : Math.max(0, Math.min(bands - 1, Math.floor((value - levels[0]) / (levels[1] - levels[0]))));

  const [columns, rows] = [width, height].map((size) => Math.ceil(size * PIXELS_A_POINT) + 1);
  const raster = new Raster(columns, rows, 2 * bands);
  const vertices = Array.from(field.values, (_, vertex): ScreenPoint => {
    const [x, y, depth] = project(AXES[geometry].map((axis) => surface.positions[3 * vertex + axis]));
    return [x * PIXELS_A_POINT, y * PIXELS_A_POINT, depth * PIXELS_A_POINT];
  });
  for (let i = 0; i < surface.triangles.length; i += 3) {
    const corners = [...surface.triangles.subarray(i, i + 3)];
    raster.triangle(
      corners.map((v) => vertices[v]),
      corners.map((v) => field.values[v]),
      bandOf,
    );
  }
  for (let i = 0; i < surface.cellEdges.length; i += 2) {
    raster.line(vertices[surface.cellEdges[i]], vertices[surface.cellEdges[i + 1]], (c) => (c < bands ? c + bands : c));
  }
  for (const [from, to] of creases(surface)) raster.line(vertices[from], vertices[to], () => 2 * bands + 1);
  const png = encodePng(columns, raster.pixels, [...shades(1), ...shades(0.72), '#ffffff', COLOURS.ink]).toString(
    'base64',
  );

  const size = { width: TEXT_WIDTH, height: Math.ceil(PLOT.top + Math.max(height + 32, LEGEND.height + 8)) };
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${size.width}" height="${size.height}"`,
    ` viewBox="0 0 ${size.width} ${size.height}" font-family="${FONT_FAMILY}" font-size="8.5" fill="${COLOURS.ink}">`,
    `<g transform="translate(${PLOT.left + (PLOT.width - width) / 2} ${PLOT.top})">`,
    `<image width="${width}" height="${height}" preserveAspectRatio="none" xlink:href="data:image/png;base64,${png}"/>`,
    ...axisMarks(bounds, project, length),
    ...probeMarks(probes, bounds, project),
    '</g>',
    ...legend(levels, shades(1), field.unit),
    '</svg>',
  ];
  return { ...size, svg: svg.join('') };
}
