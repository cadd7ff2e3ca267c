import { expect, test } from 'vitest';
import { terzaghi } from '../../../core/verification/consolidation-series.ts';
import { solve } from '../../../core/verification/solve.ts';
import { clay, columnWith, expectNear, sectionWith } from '../model/models.ts';

const pressure = '100 kPa';
const incompressible = { bulkModulus: 'incompressible' };

test("stress, strain and Darcy flux in the column are Terzaghi's", () => {
  const materials = { clay: { mv: 1e-7, nu: 0.3, k: 1e-9 } };
  const ground = { layers: [{ material: 'clay', thickness: 10, divisions: 100 }] };
  const solution = solve(
    columnWith({ materials, ground, probes: [{ name: 'p', at: [-3.25] }], output: { times: [2e7] } }),
  );
  const at = (quantity) => solution.series('p', quantity)[0];
  const effective = 100 * (1 - terzaghi.pressure(0.325, 0.2));
  expectNear(at('verticalEffectiveStress'), effective, 1e-3);
  expectNear(at('horizontalEffectiveStress'), (effective * 0.3) / 0.7, 1e-3);
  expectNear(at('verticalTotalStress'), 100, 1e-9);
  expectNear(at('verticalStrain'), effective / 100, 1e-3);
  expectNear(
    at('darcyFluxZ'),
    (1e-13 * 1e5 * (terzaghi.pressure(0.326, 0.2) - terzaghi.pressure(0.324, 0.2))) / 0.02,
    2e-3,
  );
});

test('a thin disc on a rough base drains outward with its horizontal permeability', () => {
  // It compresses only vertically, so its pressure follows the Bessel series of radial diffusion.
  const solution = solve({
    ...sectionWith({ geometry: 'axisymmetric', water: incompressible, g: 10 }),
    ground: { width: 1, elementSize: 0.04, layers: [{ material: 'clay', thickness: 0.002, divisions: 1 }] },
    materials: { clay: { E: 1e7, nu: 0, kh: 1e-9, kv: 5e-7 } },
    boundaries: { top: { flow: 'sealed' }, right: { flow: 'drained' } },
    stages: [{ duration: 2e5, loads: [{ on: 'top', pressure }] }],
    probes: [{ name: 'axis', at: [0, 0] }],
    output: { times: [2e5] },
  });
  const besselRoots = [2.404826, 5.520078, 8.653728];
  const degree = 1 - besselRoots.reduce((sum, x) => sum + (4 / x ** 2) * Math.exp(-x * x * 0.2), 0);
  expectNear(solution.records.at(-1).balance[0], degree * Math.PI * 0.002 * 0.01, 0.003);
});

test('an undrained block with an anisotropic Biot tensor deforms as its constitutive law says', () => {
  const alpha = [
    [0.9, 0, 0],
    [0, 0.7, 0],
    [0, 0, 0.8],
  ];
  const [E, nu, modulus] = [1e7, 0.25, 4e7];
  const solution = solve({
    format: 1,
    geometry: '3d',
    ground: {
      width: 1,
      length: 2,
      divisions: [2, 1],
      cells: 'tet10',
      layers: [{ material: 'a', thickness: 1, divisions: 2 }],
    },
    materials: { a: { E, nu, k: 1e-9, biot: { alpha, modulus } } },
    boundaries: { bottom: { support: 'roller' }, right: { support: 'free' }, back: { support: 'free' } },
    stages: [{ analysis: 'undrained', loads: [{ on: 'top', pressure }] }],
    probes: [{ name: 'p', at: [0.3, 1.1, -0.4] }],
  });
  const compliant = (stress) => stress.map((s) => ((1 + nu) * s - nu * stress.reduce((a, b) => a + b)) / E);
  const work = (strain) => strain.reduce((sum, e, i) => sum + e * alpha[i][i], 0);
  const p = -work(compliant([0, 0, -1e5])) / (1 / modulus + work(compliant([0.9, 0.7, 0.8])));
  const strain = compliant([0.9 * p, 0.7 * p, 0.8 * p - 1e5]);
  expectNear(solution.series('p', 'excessPressure')[0], p / 1000, 1e-9);
  expectNear(solution.series('p', 'displacementX')[0], 300 * strain[0], 1e-9);
  expectNear(solution.series('p', 'strainYY')[0], -100 * strain[1], 1e-9);
});

test("a circular load gives Boussinesq's stress on its axis", () => {
  const solution = solve({
    ...sectionWith({ geometry: 'axisymmetric' }),
    ground: { width: 40, elementSize: 4, layers: [{ material: 'clay', thickness: 40 }] },
    stages: [{ analysis: 'drained', loads: [{ on: 'top', x: [0, 1], pressure }] }],
    probes: [{ name: 'p', at: [0, -1] }],
  });
  expectNear(solution.series('p', 'verticalEffectiveStress')[0], 100 * (1 - 2 ** -1.5), 0.02);
});

test('a probe between two soils reads the lower one', () => {
  const ground = {
    layers: [
      { material: 'stiff', thickness: 1 },
      { material: 'clay', thickness: 1 },
    ],
  };
  const stages = [{ analysis: 'drained', loads: [{ on: 'top', pressure }] }];
  const materials = { clay, stiff: { ...clay, nu: 0.1 } };
  const solution = solve(columnWith({ ground, materials, stages, probes: [{ name: 'p', at: [-1] }] }));
  expectNear(solution.series('p', 'horizontalEffectiveStress')[0], 30 / 0.7, 1e-9);
});

test.each(['plane-strain', 'axisymmetric', '3d'])('waves in a walled %s model are those of a column', (geometry) => {
  const across = geometry === '3d' ? [1, 1] : [1];
  const layers = [{ material: 'clay', thickness: 10, divisions: 20 }];
  const common = {
    materials: { clay: { ...clay, k: 1e-2, grainDensity: 2650 } },
    stages: [{ analysis: 'dynamic', duration: 0.1, loads: [{ on: 'top', pressure, history: 'sin(30 * t)^2' }] }],
    boundaries: { bottom: { support: 'roller' } },
  };
  const column = solve(columnWith({ ...common, ground: { layers }, probes: [{ name: 'p', at: [-1] }] }));
  const ground = { width: 1, length: across[1], divisions: across, layers };
  const body = solve(
    columnWith({ ...common, geometry, ground, probes: [{ name: 'p', at: [...across.map(() => 0.3), -1] }] }),
  );
  for (const quantity of ['settlement', 'velocityZ', 'excessPressure', 'darcyFluxZ']) {
    expectNear(body.series('p', quantity).at(-1), column.series('p', quantity).at(-1), 1e-7);
  }
});

test('a sudden load on incompressible ground leaves no pressure swinging from step to step', () => {
  const materials = { clay: { ...clay, k: 1e-4, grainDensity: 2650 } };
  const stages = [{ analysis: 'dynamic', duration: 0.05, steps: 100, loads: [{ on: 'top', pressure }] }];
  const solution = solve(columnWith({ materials, stages }));
  for (const value of solution.history('base', 'excessPressure').slice(-4)) expectNear(value, 100, 0.01);
  expect(solution.stats.balanceError).toBeLessThan(1e-8);
});
