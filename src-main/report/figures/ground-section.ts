// The model as a section along x: layers, water, loads, supports, drains, pits and probes, of all stages together.
import { escapeXml } from '../../../core/formats/xml.ts';
import { formatValue } from '../../../core/model/display.ts';
import { depthOf } from '../../../core/model/ground.ts';
import { faceLoads } from '../../../core/model/loads.ts';
import { MATERIAL_COLOURS } from '../../../core/model/palettes.ts';
import type { FaceLoad, Load, Model, Patch } from '../../../core/model/types.ts';
import type { ShownUnits } from '../../results/shown-units.ts';
import { peakAmount } from '../applied.ts';
import { COLOURS, type Drawing, FONT_FAMILY, TEXT_WIDTH } from '../document.ts';

const BOX = { left: 62, top: 62, width: 320, height: 150 };
const COLUMN_WIDTH = 90;
const LOAD_HEIGHT = 36;
const [WATER, LOAD] = ['#0072b2', '#b4500a'];

interface Scale {
  readonly x: (x: number) => number;
  readonly y: (z: number) => number;
  readonly width: number;
  readonly units: ShownUnits;
}

const text = (x: number, y: number, words: string, anchor = 'start', fill: string = COLOURS.ink): string =>
  `<text x="${x}" y="${y + 3}" text-anchor="${anchor}" fill="${fill}">${escapeXml(words.slice(0, 40))}</text>`;
const path = (d: string, stroke: string, fill = 'none', extra = ''): string =>
  `<path d="${d}" stroke="${stroke}" fill="${fill}" stroke-width="0.8" ${extra}/>`;
const DASHED = 'stroke-dasharray="4 2"';
const distinct = <T extends { path: string }>(items: readonly T[]): T[] => [
  ...new Map(items.map((item) => [item.path, item])).values(),
];

function layers({ ground, soils }: Model, { x, y, width, units }: Scale): string[] {
  let [z, lastName, lastDepth] = [0, -Infinity, y(0)];
  const parts = ground.layers.flatMap(({ soil, thickness }) => {
    const [top, base] = [y(z), y((z -= thickness))];
    lastName = Math.max((top + base) / 2, lastName + 10);
    const hasRoom = base - lastDepth >= 9;
    if (hasRoom) lastDepth = base;
    return [
      path(
        `M${x(0)} ${top}H${x(width)}V${base}H${x(0)}Z`,
        COLOURS.muted,
        MATERIAL_COLOURS[soil % MATERIAL_COLOURS.length],
      ),
      text(x(width) + 22, lastName, soils[soil].name.slice(0, 20)),
      hasRoom ? text(x(0) - 20, base, formatValue(z, units.of('m')), 'end') : '',
    ];
  });
  return [text(x(0) - 20, y(0), 'z = 0', 'end'), ...parts];
}

function supports({ stages, ground }: Model, { x, y, width }: Scale): string[] {
  const [middle, base] = [y(-depthOf(ground) / 2), y(-depthOf(ground))];
  const places: Record<string, [number, number, number]> = {
    left: [x(0) - 13, middle, -90],
    right: [x(width) + 12, middle, -90],
    bottom: [x(width / 2), base + 9, 0],
  };
  return Object.entries(stages[0].boundaries).flatMap(([name, { support, flow }]) => {
    if (!Object.hasOwn(places, name)) return [];
    const [px, py, turn] = places[name];
    return `<g transform="rotate(${turn} ${px} ${py})">${text(px, py, `${support}, ${flow}`, 'middle', COLOURS.muted)}</g>`;
  });
}

function works({ stages }: Model, { x, y, width }: Scale): string[] {
  const spanOf = ({ ranges }: Patch): number[] => (ranges[0] ?? [0, width]).map(x);
  const drains = distinct(stages.flatMap((stage) => stage.drains)).flatMap((set) => {
    const [from, to] = spanOf(set);
    const count = Math.max(2, Math.round((to - from) / 9));
    return Array.from({ length: count }, (_, i) =>
      path(
        `M${from + ((i + 0.5) * (to - from)) / count} ${y(0)}V${y(-set.depth)}`,
        WATER,
        'none',
        'stroke-dasharray="1.5 1.5"',
      ),
    );
  });
  const pits = distinct(stages.flatMap((stage) => stage.pits)).map((pit) => {
    const [from, to] = spanOf(pit);
    return path(`M${from} ${y(0)}V${y(-pit.depth)}H${to}V${y(0)}`, COLOURS.ink, '#fff', DASHED);
  });
  return [...drains, ...pits];
}

function membranes({ membranes: all, ground }: Model, { x, y, width }: Scale): string[] {
  return all.flatMap(({ on }) => {
    if (typeof on === 'string') return [];
    const own = on.ranges.map((range, axis) => (axis === on.axis ? [on.at, on.at] : range));
    const [[left, right], [base, top]] = [own.slice(0, -1)[0] ?? [0, width], own.at(-1) ?? [-depthOf(ground), 0]];
    return `<path d="M${x(left)} ${y(base)}H${x(right)}V${y(top)}H${x(left)}Z" stroke="${COLOURS.ink}" stroke-width="2" fill="none"/>`;
  });
}

/** Loads on the top are stacked, each at its peak and as high as its share of their sum. */
function loads({ stages }: Model, { x, y, width, units }: Scale): string[] {
  const all = distinct(stages.flatMap((stage) => stage.loads));
  const outlineOf = ({ profile, circle, ranges }: FaceLoad): readonly (readonly number[])[] => {
    const [from, to] = circle
      ? [circle.centre[0] - circle.radius, circle.centre[0] + circle.radius]
      : (ranges[0] ?? [0, width]);
    return (
      profile ?? [
        [from, 0],
        [from, 1],
        [to, 1],
        [to, 0],
      ]
    );
  };
  const onTop = faceLoads(all).filter(
    ({ kind, on }) => kind === 'pressure' && !('elevation' in on) && on.includes('top'),
  );
  const total = onTop.reduce((sum, load) => sum + Math.abs(peakAmount(load)), 0) || 1;
  const placed: { from: number; to: number; top: number }[] = [];
  return all.flatMap((load: Load) => {
    if ('amountsAt' in load) return [];
    if (load.kind === 'well')
      return path(
        `M${x(load.at[0] ?? 0.5)} ${y(0) - 10}V${y(load.screen[1])}m-2.5 0h5V${y(load.screen[0])}h-5Z`,
        WATER,
        WATER,
      );
    if (!('on' in load))
      return path(
        `M${x(load.at.length > 1 ? load.at[0] : 0.5)} ${y(load.at[load.at.length - 1]) - 5}l5 5l-5 5l-5 -5Z`,
        LOAD,
        LOAD,
      );
    const outline = outlineOf(load);
    const [from, to] = [x(outline[0][0]), x(outline[3][0])];
    if (!onTop.includes(load)) {
      const level = 'elevation' in load.on ? load.on.elevation : load.on.includes('top') ? 0 : undefined;
      return level === undefined ? [] : path(`M${from} ${y(level) - 1}H${to}v2H${from}Z`, LOAD, LOAD);
    }
    const base = Math.min(y(0), ...placed.filter((other) => other.from < to && other.to > from).map(({ top }) => top));
    const peak = peakAmount(load);
    const height = (LOAD_HEIGHT * Math.abs(peak)) / total;
    placed.push({ from, to, top: base - height });
    const label = [load.name?.slice(0, 20) ?? [], formatValue(peak, units.of('kPa'))].flat().join(': ');
    return [
      path(`M${outline.map(([at, share]) => `${x(at)} ${base - share * height}`).join('L')}Z`, LOAD, '#f6d9c0'),
      height >= 8 ? text(to + 4, base - height / 2 - 1, label, 'start', LOAD) : '',
    ];
  });
}

export function groundSection(model: Model, units: ShownUnits): Drawing {
  const { ground, probes } = model;
  const [width, depth, drawnWidth] = [
    ground.plan[0] ?? 1,
    depthOf(ground),
    ground.plan.length > 0 ? BOX.width : COLUMN_WIDTH,
  ];
  const x = (at: number): number =>
    BOX.left + (BOX.width - drawnWidth) / 2 + drawnWidth * Math.max(0, Math.min(1, at / width));
  const y = (z: number): number => Math.max(10, BOX.top - (BOX.height * Math.max(z, -depth)) / depth);
  const scale = { x, y, width, units };
  const level = y(ground.waterLevel);
  const marks = probes.flatMap(({ name, at }, i) => {
    const [px, py] = [x(at.length > 1 ? at[0] : 0.5), y(at[at.length - 1])];
    return [
      `<circle cx="${px}" cy="${py}" r="5" fill="#fff" stroke="${COLOURS.danger.line}"><title>${escapeXml(name)}</title></circle>`,
      text(px, py, String(i + 1), 'middle'),
    ];
  });
  const extent =
    ground.plan.length > 0
      ? [
          text(x(0), y(-depth) + 12, 'x = 0', 'middle'),
          text(x(width), y(-depth) + 12, formatValue(width, units.of('m')), 'middle'),
        ]
      : [];
  const height = BOX.top + BOX.height + 22;
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${TEXT_WIDTH}" height="${height}" viewBox="0 0 ${TEXT_WIDTH} ${height}" font-family="${FONT_FAMILY}" font-size="8">`,
    ...[layers, works, membranes, loads, supports].flatMap((draw) => draw(model, scale)),
    path(`M${x(0)} ${level}H${x(width)}`, WATER, 'none', DASHED),
    path(`M${x(0.9 * width)} ${level}l-4 -7h8Z`, WATER, '#fff'),
    ...marks,
    ...extent,
    '</svg>',
  ];
  return { width: TEXT_WIDTH, height, svg: svg.join('') };
}
