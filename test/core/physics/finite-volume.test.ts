import { describe, expect, it } from 'vitest';
import flood from '../../../assets/examples/water-flood.json' with { type: 'json' };
import { boxMesh } from '../../../core/mesh/box.ts';
import { attempt, solve } from '../../../core/verification/solve.ts';
import { expectFollows } from '../model/models.ts';

const run = (input, options = {}) => solve(input, { threads: 1, ...options });
const fill = { name: 'fill', on: 'top', pressure: 1e5 };
const layered = (method, changes = {}) => ({
  format: 1,
  geometry: 'column',
  ground: { layers: ['silt', 'clay'].map((material) => ({ material, thickness: 2, divisions: 16 })) },
  materials: {
    silt: { Eh: 3e7, Ev: 2e7, nuHH: 0.2, nuHV: 0.2, Gv: 8e6, k: 2e-9, porosity: 0.4, unitWeight: 19e3, K0: 0.5 },
    clay: { E: 1e7, nu: 0.3, k: 1e-9, porosity: 0.5, unitWeight: 18e3, K0: 0.5 },
  },
  water: { bulkModulus: 5e7 },
  initialStress: 'k0',
  stages: [
    { analysis: 'undrained', loads: [{ ...fill, plate: true }] },
    {
      duration: 2e6,
      loads: [
        {
          on: 'top',
          pressure: 5e4,
          history: [
            [0, 0],
            [10, 0.4],
            [5e5, 0.5],
            [5e5, 1],
          ],
        },
      ],
    },
    { duration: 1e6, remove: ['fill'], boundaries: { bottom: { flow: 'drained' } } },
  ],
  probes: [
    { name: 'top', at: [0] },
    { name: 'deep', at: [-2.5625] },
  ],
  output: { times: [0, 1.1e6, 3e6] },
  method,
  ...changes,
});

function expectAlike(own, usual, share) {
  for (const [probe, quantity] of [
    ['top', 'settlement'],
    ['deep', 'excessPressure'],
  ] as const) {
    const [found, wanted] = [own, usual].map(({ series }) => series(probe, quantity));
    expectFollows(found, wanted, share, quantity);
  }
  expect(own.stats.balanceError).toBeLessThan(1e-6);
}

describe('layered ground with jumps, a short ramp and unloading', () => {
  const usual = run(layered({}));
  it.each([
    { scheme: 'three-step' },
    { formulation: { id: 'pressure-column', degree: 3, evenDegree: 2 } },
    { formulation: 'finite-volume' },
    { formulation: 'finite-volume', scheme: { id: 'two-scale-staggered', substeps: 3, anderson: 3 } },
    { stepTolerance: 3e-3, scheme: { id: 'two-scale-cg', substeps: 2, tolerance: 1e-6 } },
  ])('matches the default method with %j', (method) => expectAlike(run(layered(method)), usual, 0.01));

  it.each(['pressure-column', 'finite-volume'])('reaches a goal and drains with %s', (formulation) => {
    const stages = [{ duration: 1e8, loads: [fill], until: { degreeBySettlement: 0.5 } }, { analysis: 'drained' }];
    const [own, standard] = [{ formulation }, {}].map((method) => run(layered(method, { stages, output: undefined })));
    expect(own.stages[0].duration / standard.stages[0].duration).toBeCloseTo(1, 1);
    expect(own.series('top', 'settlement').at(-1)).toBeCloseTo(standard.series('top', 'settlement').at(-1)!, 3);
  });

  it('takes heads, inflow, dry ground and a prescribed motion on finite volumes', () => {
    const loads = [
      {
        on: 'top',
        displacement: 0.01,
        history: [
          [0, 0],
          [1e6, 1],
        ],
      },
      { source: 1e-9 },
      { on: { elevation: -3 }, inflow: 1e-9 },
    ];
    const stages = [{ duration: 3e6, loads, boundaries: { bottom: { head: 2 } } }];
    const changes = { stages, ground: { ...layered({}).ground, waterTable: -1 } };
    const method = { formulation: 'finite-volume', scheme: { id: 'two-scale-cg', tolerance: 1e-6 } };
    expectAlike(run(layered(method, changes)), run(layered({}, changes)), 0.01);
  });
});

describe('guards', () => {
  it('refuses an explicit step beyond its limit', () => {
    const stages = [{ duration: 3e6, steps: 10, loads: [fill] }];
    expect(() => run(layered({ scheme: 'three-step' }, { stages }))).toThrow(/stable here only for steps up to/);
  });

  it('refuses two-point fluxes on a skewed grid or across tilted bedding', () => {
    const mesh = boxMesh(
      [
        [0, 0.5, 1],
        [-1, -0.5, 0],
      ],
      'quad9',
    );
    const { coordinates } = mesh;
    for (let i = 0; i < coordinates.length; i += 2)
      coordinates[i] += coordinates[i] * (1 - coordinates[i]) * coordinates[i + 1] * 0.5;
    expect(() => run(flood, { mesh })).toThrow(/orthogonal grid.*between two centres/);
    const rock = { ...flood.materials.rock, permeability: [2e-14, 2e-14, 1e-14], rotation: { y: 30 } };
    expect(() => run({ ...flood, materials: { rock } })).toThrow(/orthogonal grid.*permeability/);
  });

  it('keeps a second fluid from methods that would ignore it', () => {
    for (const method of [
      { formulation: 'u-p' },
      { scheme: 'fixed-stress' },
      { formulation: 'two-phase', scheme: 'monolithic' },
    ])
      expect(() => run({ ...flood, method })).toThrow(/does not apply/);
  });

  it('fails a flood whose saturation would be unstable', () => {
    expect(
      attempt({ ...flood, stages: [{ ...flood.stages[0], steps: 8 }], method: {} } as never, { threads: 1 }).failure,
    ).toMatch(/Courant number.*substeps/);
  });
});

describe('two phases', () => {
  const block = (geometry, across, changes) => ({
    format: 1,
    geometry,
    ground: {
      width: across[0],
      length: across[1],
      divisions: across.map(() => 3),
      layers: [{ material: 'rock', thickness: 1, divisions: 3 }],
    },
    materials: { rock: { ...flood.materials.rock, grains: { bulkModulus: 5e9 } } },
    water: flood.water,
    stages: [
      { duration: 4, steps: 4, loads: [{ on: 'bottom', inflow: 1e-6 }, { source: '-1e-7 * x' }] },
      {
        duration: 4,
        steps: 4,
        loads: [{ at: across.map(() => 0.5), well: { rate: 1e-7, screen: [-1, -0.5] } }],
        boundaries: { top: { head: 1 } },
      },
    ],
    probes: [
      { name: 'top', at: [...across.map(() => 0.5), 0] },
      { name: 'deep', at: [...across.map(() => 0.5), -0.8] },
    ],
    output: { times: [4, 8] },
    ...changes,
  });

  it.each([
    ['plane-strain', [1]],
    ['axisymmetric', [1]],
    ['3d', [1, 1]],
  ])('flow as one where they are alike: %s', (geometry, across) => {
    const secondFluid = {
      viscosity: 1e-3,
      bulkModulus: '250 MPa',
      initialWaterSaturation: 0.4,
      waterExponent: 1,
      exponent: 1,
    };
    const one = run(block(geometry, across, { method: { formulation: 'finite-volume' } }));
    expectAlike(run(block(geometry, across, { secondFluid })), one, 1e-3);
  });

  it('go on from a stored run as they would have in one', () => {
    const whole = block('plane-strain', [1], { secondFluid: { ...flood.secondFluid, initialWaterSaturation: 0.3 } });
    const first = run({ ...whole, stages: whole.stages.slice(0, 1), output: { times: [4] } });
    const [resumed, direct] = [run(whole, { from: first.checkpoint }), run(whole)].map(({ history }) =>
      history('deep', 'waterSaturation'),
    );
    expect(direct[0]).toBeCloseTo(30, 9);
    expect(direct.at(-1)).toBeGreaterThan(30);
    expect(resumed.at(-1)).toBeCloseTo(direct.at(-1)!, 8);
  });
});
