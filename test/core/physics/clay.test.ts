import { expect, test } from 'vitest';
import { camClay, compressColumn, surfaceThrough } from '../../../core/physics/clay-laws.ts';
import { attempt, solve } from '../../../core/verification/solve.ts';
import { columnWith, expectNear, sectionWith } from '../model/models.ts';

const clay = { compression: 0.09, swelling: 0.012, creep: 0, clogging: 0, nu: 0.3 };
const START = [-60e3, -70e3, -100e3, 3e3, -8e3, 5e3];

function after(law, strain, hardening) {
  const point = { stress: Float64Array.from(START), tangent: new Float64Array(36), hardening };
  law(point, Float64Array.from(strain));
  return point;
}

function expectConsistent(law, strain, hardening, rows) {
  const { tangent } = after(law, strain, hardening);
  const largest = Math.max(...tangent.map(Math.abs));
  for (const j of rows) {
    const [more, less] = [1e-8, -1e-8].map((nudge) => after(law, strain.with(j, strain[j] + nudge), hardening).stress);
    for (const i of rows)
      expect(Math.abs((more[i] - less[i]) / 2e-8 - tangent[6 * i + j])).toBeLessThan(1e-5 * largest);
  }
}

const cam = (point, strain) => camClay(clay, 1, point, strain);

test.each([
  ['elastic', [1e-4, 0, 2e-4, 0, 1e-4, 0], 3e5, 0],
  ['hardening', [1e-3, -2e-3, -9e-3, 1e-3, -4e-3, 2e-3], surfaceThrough(START, 1), 1],
  ['softening', [0.02, 0.02, -0.04, 0, -0.03, 0], 4e5, -1],
])("Cam-Clay's tangent is the slope of its update when %s", (_, strain, hardening, trend) => {
  expectConsistent(cam, strain, hardening, [0, 1, 2, 3, 4, 5]);
  const point = after(cam, strain, hardening);
  expect(Math.sign(point.hardening - hardening)).toBe(trend);
  if (trend) expectNear(surfaceThrough([...point.stress], 1), point.hardening, 1e-11);
});

test.each([0, 0.004])("the column's tangent is the slope of its update, with a creep index of %d", (creep) => {
  expectConsistent(
    (point, strain) => compressColumn({ ...clay, creep }, 0.4, point, strain, 1e6),
    [0, 0, -0.02, 0, 0, 0],
    1.1e5,
    [2],
  );
});

const material = { Cc: 0.5, Cr: 0.06, e0: 1.5, nu: 0.3, phi: 25, k: 1e-9, unitWeight: 9810 };
const softBlock = (stages, changes = {}) =>
  sectionWith({
    initialStress: 'k0',
    ground: { surcharge: 1e5, width: 1, divisions: [1], layers: [{ material: 'clay', thickness: 1, divisions: 2 }] },
    materials: { clay: { ...material, K0: 1 } },
    geometry: 'axisymmetric',
    boundaries: { bottom: { support: 'roller' }, right: { support: 'free' } },
    stages,
    probes: [{ name: 'top', at: [0.5, 0] }],
    ...changes,
  });

test('under all-round pressure Cam-Clay follows its normal compression line', () => {
  const loads = ['top', 'right'].map((on) => ({ on, pressure: 1e5 }));
  const solution = solve(softBlock([{ analysis: 'drained', loads }]));
  expectNear(solution.series('top', 'volumetricStrain').at(-1), (100 * 0.5 * Math.log10(2)) / 2.5, 1e-3);
  expect(solution.stats.balanceError).toBeLessThan(1e-8);
});

test('a load just below the undrained strength stands, and one above it fails the run', () => {
  const pressed = (pressure) => attempt(softBlock([{ analysis: 'undrained', loads: [{ on: 'top', pressure }] }]));
  expect(pressed(52e3).status).toBe('done');
  expect(pressed(55e3).failure).toMatch(/found no balance.*may be failing/);
});

test('normally consolidated clay with no stress at its surface takes a sudden load', () => {
  const ground = { layers: [{ material: 'clay', thickness: 10 }] };
  const stages = [{ duration: '300 yr', loads: [{ on: 'top', pressure: 5e4 }] }];
  const solution = solve(
    columnWith({
      initialStress: 'k0',
      water: undefined,
      ground,
      materials: { clay: { ...material, unitWeight: 16e3 } },
      stages,
    }),
  );
  const area = (stress) => stress * Math.log10(stress);
  expectNear(solution.series('surface', 'settlement').at(-1), (200 * (area(110) - area(50) - area(60))) / 6, 2e-3);
});
