import { formatNumber, formatValue } from '../../../core/model/display.ts';
import type { Condition, Model, Rows, Stage } from '../../../core/model/types.ts';
import { shownUnit } from '../../ui/units.ts';
import { cornerAt, type Label, type Point, pointOf, type Shape, type Sheet, spread } from './sheet.ts';

const SOIL_COLOURS = ['#c9a66b', '#8fa08a', '#d8c77a', '#a98474', '#9aa3b5', '#b7b08f'];
const WATER_COLOUR = '#7fb8dd';
const LABEL_HEIGHT = 11;
const SUPPORT_MARKS: Readonly<Record<Condition['support'], string>> = {
  free: '',
  fixed: 'l-4 7h8z',
  roller: 'a3 3 0 0 0 0 6a3 3 0 0 0 0-6',
  tied: 'l-3 4l3 4l3-4z',
  dashpot: 'v4m-3 0h6m-7.5-2v6h9v-6',
};

const levelsOf = ({ ground }: Model): number[] =>
  ground.layers.reduce((levels, { thickness }, i) => [...levels, levels[i] - thickness], [0]);

/** Along the two sides in view. */
const around = (sheet: Sheet, z: number): Point[] => [0, 1, 2].map((corner) => cornerAt(sheet, corner, z));

/** A share of the way along the side in view that is drawn wider. */
function alongWiderSide(sheet: Sheet, share: number, z: number): Point {
  const [a, b, c] = around(sheet, z);
  const [left, middle, right] = [a, b, c].map((point) => sheet.place(point)[0]);
  const [from, to] = middle - left >= right - middle ? [a, b] : [b, c];
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]), z];
}

export function layerShapes(model: Model, sheet: Sheet): Shape[] {
  const [levels, { length, line }] = [levelsOf(model), sheet];
  const colour = (layer: number): string =>
    model.soils[model.ground.layers[layer].soil].freeWater
      ? WATER_COLOUR
      : SOIL_COLOURS[model.ground.layers[layer].soil % SOIL_COLOURS.length];
  const layers = model.ground.layers.map((_, i) => ({
    role: 'layer',
    path: `${line(...around(sheet, levels[i]), ...around(sheet, levels[i + 1]).reverse())}z`,
    fill: colour(i),
  }));
  if (length === 0) return layers;
  const top = `${line(...around(sheet, 0), cornerAt(sheet, 3, 0))}z`;
  return [
    ...layers,
    { role: 'layer', path: top, fill: colour(0) },
    { role: 'edge', path: line(cornerAt(sheet, 1, 0), cornerAt(sheet, 1, -sheet.depth)) },
  ];
}

/** `lines` holds the mesh lines along each coordinate, the elevations last. */
export function meshShape(lines: Rows, sheet: Sheet): Shape {
  const { width, length, depth, line } = sheet;
  const [nearX, nearY] = sheet.corners[1];
  const [xs = [], ys = []] = lines.slice(0, -1);
  const paths = [
    ...xs.map((x) => line([x, nearY, -depth], [x, nearY, 0], [x, length - nearY, 0])),
    ...ys.map((y) => line([nearX, y, -depth], [nearX, y, 0], [width - nearX, y, 0])),
    ...lines[lines.length - 1].map((z) => line(...around(sheet, z))),
  ];
  return { role: 'mesh', path: paths.join('') };
}

export function waterShapes({ waterLevel }: Stage, sheet: Sheet): Shape[] {
  const { depth, line } = sheet;
  if (waterLevel < -depth) return [];
  const surface = around(sheet, waterLevel);
  const standing = waterLevel > 0 ? [{ role: 'pond', path: line(...surface, ...around(sheet, 0).reverse()) }] : [];
  return [
    ...standing,
    { role: 'water', path: line(...surface) },
    { role: 'water-mark', path: `${line(alongWiderSide(sheet, 0.94, waterLevel))}l-4-7h8z` },
  ];
}

export function workShapes({ pits, drains }: Stage, { width, length, corners, sides, line }: Sheet): Shape[] {
  const dug = pits.flatMap(({ ranges: [[x0, x1] = [0, width], [y0, y1] = [0, length]], depth, isFlooded }) => {
    const corner = (i: number, z: number): Point => [corners[i][0] > 0 ? x1 : x0, corners[i][1] > 0 ? y1 : y0, z];
    const isOpen: Record<string, boolean> = { front: y0 <= 0, right: x1 >= width, back: y1 >= length, left: x0 <= 0 };
    const walls = [0, 1]
      .filter((i) => isOpen[sides[i]])
      .map((i) => [corner(i, 0), corner(i + 1, 0), corner(i + 1, -depth), corner(i, -depth)]);
    const seen = [...walls, [0, 1, 2, 3].map((i) => corner(i, 0))].map((outline) => `${line(...outline)}z`);
    const inside = `${line(...[0, 3, 2].map((i) => corner(i, -depth)))}${line(corner(3, -depth), corner(3, 0))}`;
    return [
      ...seen.map((path): Shape => ({ role: isFlooded ? 'pit flooded' : 'pit', path })),
      { role: 'edge', path: inside, clip: seen.join('') },
    ];
  });
  const sets = drains.map(({ ranges: [[x0, x1] = [0, width], [y0, y1] = [0, length]], depth }) => ({
    role: 'drains',
    path: spread(x0, x1, Math.ceil((20 * (x1 - x0)) / width))
      .map((x) => line(...[0, -depth].map((z): Point => [x, corners[1][1] > 0 ? y1 : y0, z])))
      .join(''),
  }));
  return [...sets, ...dug];
}

/** Each mark hangs from its point, turned outward by `turn` degrees. */
export function supportMarks({ boundaries }: Stage, sheet: Sheet): Shape[] {
  const { depth, sides, place, line } = sheet;
  const level = (z: number): Point[] => [0, 1].map((share) => alongWiderSide(sheet, share, z));
  const upright = (corner: number): Point[] => [0, -depth].map((z) => cornerAt(sheet, corner, z));
  const faces: Record<string, { ends: Point[]; turn: number }> = {
    top: { ends: level(0), turn: 180 },
    bottom: { ends: level(-depth), turn: 0 },
    [sides[3]]: { ends: upright(0), turn: 90 },
    [sides[1]]: { ends: upright(2), turn: -90 },
  };
  return Object.entries(faces).flatMap(([name, { ends, turn }]) => {
    if (!boundaries[name]) return [];
    const { support, flow } = boundaries[name];
    const [a, b] = ends.map(place);
    const count = Math.max(2, Math.round(Math.hypot(b[0] - a[0], b[1] - a[1]) / 28));
    const marks = spread(0.5 / count, 1 - 0.5 / count, count - 1).map((share) => ({
      role: `support ${support}`,
      path: `M0 0${SUPPORT_MARKS[support]}`,
      transform: `translate(${a.map((v, i) => v + share * (b[i] - v)).join(' ')}) rotate(${turn})`,
    }));
    return [
      ...(support === 'free' ? [] : marks),
      ...(flow === 'drained' ? [{ role: 'drained', path: line(...ends) }] : []),
    ];
  });
}

export const probeShapes = ({ probes }: Model, sheet: Sheet): Shape[] =>
  probes.map(({ at }) => ({
    role: 'probe',
    path: `${sheet.line(pointOf(at, sheet))}m-3 0a3 3 0 0 0 6 0a3 3 0 0 0-6 0`,
  }));

export function groundLabels(model: Model, sheet: Sheet): Label[] {
  const [levels, unit, { width, length, depth, sides, place }] = [
    levelsOf(model),
    shownUnit({ symbol: 'm', size: 1 }),
    sheet,
  ];
  const beside = (point: Point, dx: number, dy: number): number[] => place(point).map((v, i) => v + [dx, dy][i]);
  const rows = levels.map((z) => place([0, 0, z])[1]);
  const hasRoom = (layer: number): boolean => rows[layer + 1] - rows[layer] >= LABEL_HEIGHT;
  const plan = model.ground.plan.map((size) => formatValue(size, unit)).join(' × ');
  return [
    ...levels.flatMap((z, i) =>
      i === 0 || hasRoom(i - 1)
        ? {
            role: 'end muted',
            text: `${formatNumber(z / unit.size, 3)}${i === 0 ? ` ${unit.symbol}` : ''}`,
            at: beside(cornerAt(sheet, 0, z), -11, 3),
          }
        : [],
    ),
    ...model.ground.layers.flatMap(({ soil }, i) =>
      hasRoom(i)
        ? {
            role: 'end',
            text: model.soils[soil].name,
            at: beside(alongWiderSide(sheet, 0.9, (levels[i] + levels[i + 1]) / 2), -3, 3),
          }
        : [],
    ),
    {
      role: 'middle muted',
      text: model.geometry === 'axisymmetric' ? `radius ${plan}` : plan,
      at: [place([width / 2, length / 2, 0])[0], place(cornerAt(sheet, 1, -depth))[1] + 21],
    },
    ...(length > 0 ? [{ role: 'muted', text: `${sides[0]} and ${sides[1]} in view`, at: [0, 12] }] : []),
    ...model.probes.map(({ at }, i) => ({
      role: 'probe-number',
      text: String(i + 1),
      at: beside(pointOf(at, sheet), 4, 11),
    })),
  ];
}
