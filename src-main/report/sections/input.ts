import { formatNumber, formatTime } from '../../../core/model/display.ts';
import { parseModel } from '../../../core/model/parse.ts';
import type { ModelInput } from '../../../core/model/schema.ts';
import type { Geometry, Load, Model, Stage } from '../../../core/model/types.ts';
import { YEAR } from '../../../core/model/units.ts';
import { describeMesh, describePoint } from '../../results/describe.ts';
import { isRecord } from '../../system/files.ts';
import { type Block, table } from '../document.ts';
import type { Subject } from '../subject.ts';

const MOST_PRINTED_PAIRS = 40;

const GEOMETRY_NAMES: Readonly<Record<Geometry, string>> = {
  column: 'Column (one-dimensional)',
  'plane-strain': 'Plane strain',
  axisymmetric: 'Axisymmetric (x is the radius)',
  '3d': 'Three-dimensional',
};

/** What a bare number means under each key of a material. */
const SI_UNITS: readonly (readonly [RegExp, string])[] = [
  [/^(E[hvxyz]?|G(v|xy|xz|yz)?|K|C|lambda|bulkModulus|modulus)$/, ' Pa'],
  [/^(k[hv]?|Vs)$/, ' m/s'],
  [/^mv$/, ' 1/Pa'],
  [/^cv$/, ' m²/s'],
  [/^permeability$/, ' m²'],
  [/^grainDensity$/, ' kg/m³'],
  [/^unitWeight$/, ' N/m³'],
  [/^[xyz]$/, '°'],
];

/** Inputs are printed in full: rounding one would report a model that was not run. */
const exact = (value: number): string => formatNumber(value, 10);

function asWritten(value: unknown, key: string): string {
  if (typeof value === 'number') return exact(value) + (SI_UNITS.find(([keys]) => keys.test(key))?.[1] ?? '');
  if (Array.isArray(value)) return `[${value.map((entry) => asWritten(entry, key)).join(', ')}]`;
  if (!isRecord(value)) return String(value);
  const members = Object.entries(value).map(([name, member]) =>
    isRecord(member) ? `${name} (${asWritten(member, name)})` : `${name} = ${asWritten(member, name)}`,
  );
  return members.join('; ');
}

function generalFacts({ geometry, ground, water }: Model, { input, run }: Subject): Block {
  const size = ground.plan.map((extent, i) => `${exact(extent)} m along ${'xy'[i]}`);
  const spacing = [
    ground.elementSize === undefined ? [] : `element size ${exact(ground.elementSize)} m`,
    ground.divisions?.length ? `${ground.divisions.join(' × ')} divisions in plan` : [],
  ].flat();
  const stiffness = water.compressibility
    ? `bulk modulus ${exact(1e-9 / water.compressibility)} GPa`
    : 'incompressible';
  const waterTable = input.ground?.waterTable;
  const rows = [
    ['Geometry', [GEOMETRY_NAMES[geometry], ...size].join(', ')],
    ['Mesh', [describeMesh(run.setup), ...spacing].join('; ')],
    ['Water', `${exact(water.density)} kg/m³, ${stiffness}, viscosity ${exact(water.viscosity)} Pa·s`],
    [
      'Gravity',
      `${exact(water.unitWeight / water.density)} m/s², so water weighs ${exact(water.unitWeight / 1e3)} kN/m³`,
    ],
    ...(waterTable
      ? [['Water table', `at a depth of ${waterTable}${typeof waterTable === 'number' ? ' m' : ''}`]]
      : []),
    ['Initial stress', input.initialStress ?? 'none'],
  ];
  return { kind: 'facts', rows };
}

function groundTables({ ground, soils, water }: Model, input: ModelInput): Block[] {
  let top = 0;
  const layers = ground.layers.map(({ soil, thickness, divisions }, i) => {
    const depths = [top, top - thickness, thickness].map(exact);
    top -= thickness;
    return [String(i + 1), soils[soil].name, ...depths, String(divisions ?? 'automatic')];
  });
  const derived = soils.map(({ name, stiffness, mobility, biot, storage, density }) => {
    const [modulus, flow] = [stiffness[2][2], mobility[2][2]];
    const cv = flow / (storage + biot[2] ** 2 / modulus);
    const values = [modulus / 1e6, flow * water.unitWeight, cv * YEAR, biot[2], storage * 1e6, density ?? NaN];
    return [name, ...values.map((value) => formatNumber(value))];
  });
  const derivedHeader = [
    'Constrained modulus (MPa)',
    'Conductivity (m/s)',
    'cv (m²/yr)',
    'Biot coefficient',
    'Storage (1/MPa)',
  ];
  return [
    ...table('Layers', ['Layer', 'Material', 'Top z (m)', 'Base z (m)', 'Thickness (m)', 'Divisions'], layers, 2),
    ...table(
      'Materials, as entered',
      ['Material', 'Properties'],
      soils.map(({ name }) => [name, asWritten(input.materials[name], '')]),
    ),
    ...table(
      'Derived properties in the vertical direction',
      ['Material', ...derivedHeader, 'Saturated density (kg/m³)'],
      derived,
      1,
    ),
  ];
}

function describePlace({ on, ranges }: Load): string {
  const patch = ranges.flatMap((range, i) =>
    range ? `${'xy'[i]} from ${exact(range[0])} to ${exact(range[1])} m` : [],
  );
  return ['elevation' in on ? `plane z = ${exact(on.elevation)} m` : on.join(', '), ...patch].join('; ');
}

function describeHistory(history: unknown): string {
  if (history === undefined) return 'In full from the start of its stage';
  if (!Array.isArray(history)) return `Factor ${asWritten(history, '')}, with t in seconds into its stage`;
  const pairs = history.map(([time, factor]) => `${factor} at ${typeof time === 'number' ? `${time} s` : time}`);
  const largest = history.reduce(
    (best, [, factor], i) => (Math.abs(factor) > Math.abs(history[best][1]) ? i : best),
    0,
  );
  const summary = `from ${pairs[0]} to ${pairs.at(-1)} in ${pairs.length} pairs, the largest being ${pairs[largest]}`;
  return `Factor ${pairs.length > MOST_PRINTED_PAIRS ? summary : pairs.join(', ')}, timed from the start of its stage`;
}

function stageTables({ stages }: Model, input: ModelInput): Block[] {
  const numbersOf = (holds: (stage: Stage) => boolean): string =>
    stages.flatMap((stage, i) => (holds(stage) ? i + 1 : [])).join(', ');
  const written = input.stages.flatMap(({ loads = [] }) => loads);
  const loads = [...new Set(stages.flatMap((stage) => stage.loads))].map((load, i) => [
    load.name ?? String(i + 1),
    numbersOf((stage) => stage.loads.includes(load)),
    describePlace(load) + (load.plate ? '; through a rigid, smooth plate' : ''),
    describeHistory(written[i].history),
    exact(load.pressure / 1e3),
  ]);
  const conditions = Object.keys(stages[0].boundaries).flatMap((name) => {
    const stateIn = ({ boundaries }: Stage): string => `${boundaries[name].support} ${boundaries[name].flow}`;
    const states = [...new Set(stages.map(stateIn))];
    return states.map((state) => [
      name,
      states.length > 1 ? numbersOf((s) => stateIn(s) === state) : 'all',
      ...state.split(' '),
    ]);
  });
  const rows = stages.map(({ name, analysis, start, duration, steps }, i) => [
    String(i + 1),
    name,
    analysis,
    formatTime(start),
    formatTime(duration),
    String(steps ?? 'automatic'),
  ]);
  return [
    ...table('Stages', ['Stage', 'Name', 'Analysis', 'Start', 'Duration', 'Steps'], rows, 3),
    ...table('Loads, positive into the ground', ['Load', 'Stages', 'Acts on', 'History', 'Pressure (kPa)'], loads, 4),
    ...table('Boundaries', ['Boundary', 'Stages', 'Support', 'Flow'], conditions),
  ];
}

export function inputBlocks(subject: Subject): Block[] {
  const model = parseModel(subject.input);
  const probes = model.probes.map(({ name, at }) => [name, describePoint(model.geometry, at)]);
  return [
    generalFacts(model, subject),
    ...groundTables(model, subject.input),
    ...stageTables(model, subject.input),
    ...table('Probes', ['Probe', 'Position'], probes),
  ];
}
