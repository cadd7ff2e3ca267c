import { formatNumber } from '../../../core/model/display.ts';
import { parseModel } from '../../../core/model/parse.ts';
import type { ModelInput } from '../../../core/model/schema.ts';
import type { Geometry, Model } from '../../../core/model/types.ts';
import { YEAR } from '../../../core/model/units.ts';
import { describeMesh, describePoint } from '../../results/describe.ts';
import { type Block, figure, table } from '../document.ts';
import { groundSection } from '../figures/ground-section.ts';
import type { Subject } from '../subject.ts';
import { restTable } from './at-rest.ts';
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
const SECTION_KEY =
  'Section along x with the works of all stages, not to scale. Orange: loads and sources. Blue: the initial water table, drains (dotted) and wells. White: pits. Circles: probes. Boundaries are those of the first stage.';

function generalFacts({ geometry, ground, water, initialStress }: Model, { input, run }: Subject): Block {
  const size = ground.plan.map((extent, i) => `${exact(extent)} m along ${'xy'[i]}`);
  const spacing = [
    ground.elementSize === undefined ? [] : `element size ${exact(ground.elementSize)} m`,
    ground.divisions?.length ? `${ground.divisions.join(' × ')} divisions in plan` : [],
  ].flat();
  const stiffness = water.compressibility
    ? `bulk modulus ${exact(1e-9 / water.compressibility)} GPa`
    : 'incompressible';
  const level = `${exact(Math.abs(ground.waterLevel))} m ${ground.waterLevel > 0 ? 'above' : 'below'} the surface`;
  const rows = [
    ...(input.description ? [['Description', input.description]] : []),
    ['Geometry', [GEOMETRY_NAMES[geometry], ...size].join(', ')],
    ['Mesh', [describeMesh(run.setup), ...spacing].join('; ')],
    ['Water', `${exact(water.density)} kg/m³, ${stiffness}, viscosity ${exact(water.viscosity)} Pa·s`],
    [
      'Gravity',
      `${exact(water.unitWeight / water.density)} m/s², so water weighs ${exact(water.unitWeight / 1e3)} kN/m³`,
    ],
    ['Water table', ground.waterLevel === 0 ? 'At the surface' : level],
    ['Initial stress', INITIAL_STRESSES[initialStress]],
    ...(ground.surcharge ? [['Existing surcharge', `${exact(ground.surcharge / 1e3)} kPa`]] : []),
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
  const derived = soils.map(({ name, stiffness, mobility, biot, storage, density, clay }) => {
    const [modulus, flow] = [stiffness[2][2], mobility[2][2]];
    const cv = flow / (storage + biot[2] ** 2 / modulus);
    const values = [
      clay ? NaN : modulus / 1e6,
      flow * water.unitWeight,
      clay ? NaN : cv * YEAR,
      biot[2],
      storage * 1e6,
      density ?? NaN,
    ];
    return [name, ...values.map((value) => (Number.isNaN(value) ? '–' : formatNumber(value)))];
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
      soils.map(({ name }) => [name, asWritten(input.materials[name])]),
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
      ['Material', ...derivedHeader, 'Saturated density (kg/m³)'],
      derived,
      1,
    ),
  ];
}

export function inputBlocks(subject: Subject): Block[] {
  const model = parseModel(subject.input);
  const probes = model.probes.map(({ name, at }, i) => [String(i + 1), name, describePoint(model.geometry, at)]);
  return [
    generalFacts(model, subject),
    figure(SECTION_KEY, groundSection(model)),
    ...groundTables(model, subject.input),
    ...restTable(model, subject),
    ...stageTables(model, subject),
    ...table('Probes', ['Mark', 'Probe', 'Position'], probes),
  ];
}
