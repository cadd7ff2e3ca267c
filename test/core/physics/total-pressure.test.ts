import { describe, expect, test } from 'vitest';
import { solve } from '../../../core/verification/solve.ts';
import { clay, columnWith, expectFollows, expectNear, sectionWith } from '../model/models.ts';

const formulation = 'total-pressure';
const READINGS = ['settlement', 'excessPressure', 'verticalEffectiveStress'];

function expectAlike(model, method, other, share) {
  const [ours, theirs] = [method, other].map((own) => solve({ ...model, method: own }));
  for (const quantity of READINGS) {
    const [got, wanted] = [ours, theirs].map((run) => run.series('a', quantity));
    expectFollows(got, wanted, share, quantity);
  }
  expect(ours.stats.balanceError).toBeLessThan(1e-6);
  return ours;
}

const plate = { name: 'plate', on: 'top', x: [6, 8], pressure: '50 kPa', plate: true };
const works = {
  format: 1,
  geometry: 'plane-strain',
  initialStress: 'gravity',
  materials: {
    sand: { E: '30 MPa', nu: 0, k: 1e-6, porosity: 0.4, unitWeight: 19e3 },
    clay: { Eh: 6e6, Ev: 4e6, nuHH: 0.3, nuHV: 0.3, Gv: 1.5e6, kh: 4e-9, kv: 1e-9, porosity: 0.5, unitWeight: 17e3 },
  },
  ground: {
    width: 8,
    divisions: [16],
    waterTable: 1,
    layers: [
      { material: 'sand', thickness: 2 },
      { material: 'clay', thickness: 4 },
    ],
  },
  stages: [
    { duration: '10 d', steps: 4, loads: [plate] },
    { analysis: 'undrained', duration: 0, excavate: { depth: 2, x: [0, 2] } },
    {
      duration: '10 d',
      steps: 4,
      waterTable: 2,
      drains: [{ pattern: 'square', spacing: 2, diameter: 0.05, depth: 4 }],
    },
    { duration: '1000 d', steps: 4, remove: ['plate'], loads: [{ on: 'top', x: [6, 8], displacement: '5 mm' }] },
  ],
  probes: [{ name: 'a', at: [5, -3.5] }],
  output: { times: [0, '10 d', '20 d', '1020 d'] },
};

describe('the total-pressure formulation', () => {
  test('follows u-p through earthworks in layered, anisotropic ground', () => {
    expectAlike(works, { formulation }, {}, 0.005);
    expectAlike(works, { formulation: { id: formulation, degree: 3 } }, {}, 0.03);
  });

  test('refuses tied sides on elements whose places lie between the nodes', () => {
    const method = { formulation: { id: formulation, degree: 3 } };
    expect(() => solve(sectionWith({ boundaries: { sides: { support: 'tied' } }, method }))).toThrow('tied sides');
  });

  test('hands its state to a dynamic stage and takes it back', () => {
    const stages = [
      { duration: '50 d', steps: 5, loads: [{ on: 'top', pressure: '100 kPa' }] },
      { analysis: 'dynamic', duration: 0.1, steps: 10, loads: [{ on: 'top', pressure: '50 kPa' }] },
      { duration: '50 d', steps: 5 },
    ];
    const materials = { clay: { ...clay, unitWeight: 18e3 } };
    expectAlike(
      columnWith({ stages, materials, water: {}, probes: [{ name: 'a', at: [-2] }] }),
      { formulation },
      {},
      1e-6,
    );
  });

  test("gives Boussinesq's stress under a strip where the skeleton is incompressible", () => {
    const run = solve(
      sectionWith({
        materials: { clay: { ...clay, nu: 0.49999 } },
        ground: { width: 40, elementSize: 2, layers: [{ material: 'clay', thickness: 40 }] },
        stages: [{ analysis: 'drained', duration: 0, loads: [{ on: 'top', x: [0, 1], pressure: '100 kPa' }] }],
        probes: [{ name: 'a', at: [0, -1] }],
        method: { formulation },
      }),
    );
    expectNear(run.series('a', 'verticalEffectiveStress')[0], (100 * (Math.PI / 2 + 1)) / Math.PI, 0.02);
  });
});

test.each(['cholesky', 'multigrid'])('MINRES with %s blocks matches the direct solver in real units', (blocks) => {
  const model = { ...works, membranes: [{ x: 3, elevation: [-4, 0], k: 1e-11, thickness: 0.1 }] };
  const { stats } = expectAlike(model, { solver: { id: 'minres', blocks } }, { solver: 'direct' }, 1e-6);
  expect(stats.residualHistory.length).toBeLessThan(blocks === 'cholesky' ? 100 : 250);
  for (const field of ['u', 'xi', 'p']) expect(stats.measures[`True residual of ${field}`]).toBeLessThan(1e-8);
});
