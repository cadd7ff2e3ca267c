import { formatNumber } from '../../../core/model/display.ts';
import type { Geometry, Model } from '../../../core/model/types.ts';
import { describeMesh, describePoint } from '../../results/describe.ts';
import type { Measure } from '../../results/shown-units.ts';
import { loadModel } from '../../system/load-model.ts';
import { type Block, figure, table } from '../document.ts';
import { groundSection } from '../figures/ground-section.ts';
import type { Subject } from '../subject.ts';
import { restTable } from './at-rest.ts';
import { filesTable, gridBlocks, meshBlocks } from './files.ts';
import { stageTables } from './stages.ts';
import { asWritten, exact } from './written.ts';

const GEOMETRY_NAMES: Readonly<Record<Geometry, string>> = {
  column: 'Column (one-dimensional)',
  'plane-strain': 'Plane strain',
  axisymmetric: 'Axisymmetric (x is the radius)',
  '3d': 'Three-dimensional',
};

const INITIAL_STRESSES = {
  none: 'None: only changes are computed',
  k0: 'From the weight and K0',
  gravity: 'By gravity loading',
};
const DERIVED: readonly (readonly [label: string, measure?: Measure])[] = [
  ['Constrained modulus', 'MPa'],
  ['Conductivity', 'm/s'],
  ['cv', 'm²/yr'],
  ['Biot coefficient'],
  ['Storage', 'm²/MN'],
  ['Saturated density', 'kg/m³'],
];

function sectionKey({ stages, membranes, probes }: Model): string {
  const [loads, drains, pits] = (['loads', 'drains', 'pits'] as const).map((key) =>
    stages.some((stage) => stage[key].length > 0),
  );
  const wells = stages.some((stage) => stage.loads.some(({ kind }) => kind === 'well'));
  return [
    'Section along x with the works of all stages, not to scale.',
    loads && 'Orange: loads and sources, at their peaks.',
    `Blue: the initial water table${drains ? ', drains (dotted)' : ''}${wells ? ', wells' : ''}.`,
    pits && 'White: pits.',
    membranes.length > 0 && 'Thick black: membranes.',
    probes.length > 0 && 'Circles: probes.',
    stages.length > 1 && 'Boundaries are those of the first stage.',
  ]
    .filter(Boolean)
    .join(' ');
}

function generalFacts({ geometry, ground, water, initialStress }: Model, { input, run, units }: Subject): Block {
  const size = ground.plan.map((extent, i) => `${units.input(extent)} along ${'xy'[i]}`);
  const spacing = [
    ground.elementSize === undefined ? [] : `element size ${units.input(ground.elementSize)}`,
    ground.divisions?.length ? `divisions in plan: ${ground.divisions.join(' × ')}` : [],
  ].flat();
  const stiffness = water.compressibility
    ? `bulk modulus ${units.input(1 / water.compressibility, 'GPa')}`
    : 'incompressible';
  const level = `${units.input(Math.abs(ground.waterLevel))} ${ground.waterLevel > 0 ? 'above' : 'below'} the surface`;
  const belowSurface = ground.waterLevel === 0 ? 'At the surface' : level;
  const rows = [
    ...(input.description ? [['Description', input.description]] : []),
    ['Geometry', [GEOMETRY_NAMES[geometry], ...size].join(', ')],
    ['Mesh', [describeMesh(run.setup), ...spacing].join('; ')],
    ['Water', `${units.input(water.density, 'kg/m³')}, ${stiffness}, viscosity ${exact(water.viscosity)} Pa·s`],
    [
      'Gravity',
      `${units.input(water.unitWeight / water.density, 'm/s²')}, so water weighs ${units.input(water.unitWeight, 'kN/m³')}`,
    ],
    ['Water table', ground.layers.length > 0 ? belowSurface : `At z = ${units.input(ground.waterLevel)}`],
    ...(input.secondFluid ? [['Second fluid', asWritten(input.secondFluid)]] : []),
    ['Initial stress', INITIAL_STRESSES[initialStress]],
    ...(ground.surcharge ? [['Existing surcharge', units.input(ground.surcharge, 'kPa')]] : []),
  ];
  return { kind: 'facts', rows };
}

function groundTables({ ground, soils, water, stages }: Model, { input, units }: Subject): Block[] {
  const beyond = stages.flatMap(({ boundaries }) => Object.values(boundaries).flatMap((face) => face.beyond ?? []));
  const materials = new Set([...soils, ...beyond].map(({ name }) => name));
  let top = 0;
  const layers = ground.layers.map(({ soil, thickness, divisions }, i) => {
    const depths = [top, top - thickness, thickness].map((z) =>
      formatNumber(z / units.of('m').size, units.inputDigits),
    );
    top -= thickness;
    return [String(i + 1), soils[soil].name, ...depths, String(divisions ?? (ground.meshFile ? '–' : 'automatic'))];
  });
  const derived = soils
    .filter(({ freeWater }) => !freeWater)
    .map(({ name, stiffness, mobility, biot, storage, density, clay }) => {
      const [modulus, flow] = [stiffness[2][2], mobility[2][2]];
      const cv = flow / (storage + biot[2] ** 2 / modulus);
      const values = [clay ? NaN : modulus, flow * water.unitWeight, clay ? NaN : cv, biot[2], storage, density ?? NaN];
      return [
        name,
        ...values.map((value, i) => formatNumber(value / (DERIVED[i][1] ? units.of(DERIVED[i][1]).size : 1))),
      ];
    });
  const lengths = ['Top z', 'Base z', 'Thickness'].map((label) => units.title('m', label));
  return [
    ...table('Layers', ['Layer', 'Material', ...lengths, 'Divisions'], layers, 2),
    ...table(
      'Materials, as entered',
      ['Material', 'Properties'],
      [...materials].map((name) => [name, asWritten(input.materials[name])]),
    ),
    ...table(
      'Properties that vary down a layer',
      ['Layer', 'Values at its base'],
      (input.ground?.layers ?? []).flatMap(({ atBottom }, i) =>
        atBottom ? [[String(i + 1), asWritten(atBottom)]] : [],
      ),
    ),
    ...table(
      `Derived properties in the vertical direction${soils.some(({ clay }) => clay) ? '. The modulus and cv of soft clay follow its stress.' : ''}`,
      ['Material', ...DERIVED.map(([label, measure]) => (measure ? units.title(measure, label) : label))],
      derived,
      1,
    ),
  ];
}

export function inputBlocks(subject: Subject): Block[] {
  const model = loadModel(subject.input);
  const probes = model.probes.map(({ name, at }, i) => [
    String(i + 1),
    name,
    describePoint(model.geometry, at, subject.units),
  ]);
  return [
    generalFacts(model, subject),
    ...filesTable(subject),
    ...(model.ground.meshFile
      ? meshBlocks(model, subject)
      : [figure(sectionKey(model), groundSection(model, subject.units))]),
    ...groundTables(model, subject),
    ...table(
      'Membranes',
      ['Membrane', 'As entered'],
      model.membranes.map(({ name }, i) => [name, asWritten({ ...subject.input.membranes?.[i], name: undefined })]),
    ),
    ...gridBlocks(model, subject),
    ...restTable(model, subject),
    ...stageTables(model, subject),
    ...table('Probes', ['Mark', 'Probe', 'Position'], probes),
  ];
}
