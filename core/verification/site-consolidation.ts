import column from '../../assets/examples/column.json' with { type: 'json' };
import { boxMesh } from '../mesh/box.ts';
import { gradedLines } from '../mesh/spacing.ts';
import type { ModelInput } from '../model/schema.ts';
import type { Geometry } from '../model/types.ts';
import { type Check, follows, near, type VerificationCase } from './check.ts';
import { rampDegree, stripSettlement, twoLayers } from './consolidation-series.ts';
import { solve } from './solve.ts';

const COLUMN = column as ModelInput;
const LOAD = { on: 'top', pressure: '100 kPa' };
const ONE_PER_CENT = 0.01;

const nearEach = (label: string, computed: readonly number[], exact: readonly number[], unit: string): Check[] =>
  exact.map((value, i) => near(`${label}, ${i + 1} of ${exact.length}`, computed[i], value, unit, ONE_PER_CENT));

function ramp(): Check[] {
  const factors = [0.1, 0.3, 0.6];
  const fill = {
    embankment: { height: 5, unitWeight: '20 kN/m3' },
    history: [
      [0, 0],
      [3e7, 1],
    ] as [number, number][],
  };
  const solution = solve({
    ...COLUMN,
    stages: [{ duration: 6e7, loads: [fill] }],
    output: { times: factors.map((T) => T * 1e8) },
  });
  return nearEach(
    'Ramp (Olson): settlement',
    solution.series('surface', 'settlement'),
    factors.map((T) => 100 * rampDegree(T, 0.3)),
    'mm',
  );
}

function layers(): Check[] {
  const [upper, lower] = [
    { thickness: 4, mv: 4e-7, cv: 1e-7 },
    { thickness: 6, mv: 1e-7, cv: 2e-6 },
  ];
  const times = [1e7, 5e7, 2e8];
  const solution = solve({
    ...COLUMN,
    ground: {
      elementSize: 0.25,
      layers: [
        { material: 'upper', thickness: 4 },
        { material: 'lower', thickness: 6 },
      ],
    },
    materials: { upper: { mv: upper.mv, cv: upper.cv, nu: 0.3 }, lower: { mv: lower.mv, cv: lower.cv, nu: 0.3 } },
    stages: [{ duration: 2e8, loads: [LOAD] }],
    output: { times },
  });
  const exact = times.map(twoLayers(upper, lower));
  return [
    ...nearEach(
      'Two layers: settlement',
      solution.series('surface', 'settlement'),
      exact.map(({ settlement }) => 1e8 * settlement),
      'mm',
    ),
    ...nearEach(
      'Two layers: base pressure',
      solution.series('base', 'excessPressure'),
      exact.map(({ base }) => 100 * base),
      'kPa',
    ),
  ];
}

/** The top is sealed and the vertical permeability slight, so water leaves by the drains alone. */
function drains(geometry: Geometry, pattern: 'square' | 'triangular', dischargeCapacity?: number): Check {
  const plan = { column: [], 'plane-strain': [1], axisymmetric: [1], '3d': [1, 1] }[geometry];
  const times = [2e5, 1e6, 2e6];
  const own = {
    pattern,
    spacing: 1.5,
    diameter: 0.066,
    depth: 10,
    smear: { diameter: 0.2, ratio: 3 },
    dischargeCapacity,
  };
  const solution = solve({
    ...COLUMN,
    geometry,
    ground: {
      width: plan[0],
      length: plan[1],
      divisions: plan,
      layers: [{ material: 'clay', thickness: 10, divisions: 20 }],
    },
    materials: { clay: { E: 1e7, nu: 0, kh: 2e-9, kv: 1e-13 } },
    boundaries: { top: { flow: 'sealed' } },
    stages: [{ duration: 2e6, loads: [LOAD], drains: [own] }],
    probes: [{ name: 'deep', at: [...plan.map(() => 0.5), -7] }],
    output: { times },
  });
  const D = (pattern === 'square' ? 1.128 : 1.05) * 1.5;
  const mu =
    Math.log(D / 0.2) + 3 * Math.log(0.2 / 0.066) - 0.75 + (Math.PI * 7 * 13 * 2e-9) / (dischargeCapacity ?? Infinity);
  const exact = times.map((t) => 100 * Math.exp((-8 * 2e-6 * t) / (D * D * mu)));
  const label = `Drains (Hansbo), ${geometry}${dischargeCapacity ? ', with well resistance' : ''}`;
  return follows(label, solution.series('deep', 'excessPressure'), exact, 'kPa', ONE_PER_CENT);
}

/** A half-width of 1 m, G = 5 MPa and c = 1e-6 m²/s. */
function strip(): Check[] {
  const grading = { size: 10, growth: 0.2 };
  const across = [
    0,
    ...[
      [0, 1],
      [1, 80],
    ].flatMap(([from, to]) => gradedLines(from, to, { ...grading, foci: [{ at: 1, size: 0.05 }] }).slice(1)),
  ];
  const mesh = boxMesh([across, gradedLines(-80, 0, { ...grading, foci: [{ at: 0, size: 0.02 }] })], 'quad8');
  const factors = [0.1, 0.5, 2];
  const model: ModelInput = {
    ...COLUMN,
    geometry: 'plane-strain',
    ground: { width: 80, layers: [{ material: 'clay', thickness: 80 }] },
    stages: [{ duration: 2e6, loads: [{ ...LOAD, x: [0, 1] }] }],
    probes: [{ name: 'centre', at: [0, 0] }],
    output: { times: [0, ...factors.map((T) => T * 1e6)] },
  };
  const [immediate, ...later] = solve(model, { mesh }).series('centre', 'settlement');
  return nearEach(
    'Strip (McNamee and Gibson): consolidation settlement',
    later.map((s) => s - immediate),
    factors.map((T) => 20 * stripSettlement(T)),
    'mm',
  );
}

export const SITE_CONSOLIDATION: VerificationCase = {
  id: 'site-consolidation',
  title: 'A ramp load, two layers, vertical drains and a strip load',
  reference: 'Olson (1977), a two-layer series, Hansbo (1981), McNamee and Gibson (1960)',
  isLong: false,
  run: () => [
    ...ramp(),
    ...layers(),
    drains('column', 'square'),
    drains('column', 'triangular', 3e-7),
    ...(['plane-strain', 'axisymmetric', '3d'] as const).map((geometry) => drains(geometry, 'triangular')),
    ...strip(),
  ],
};
