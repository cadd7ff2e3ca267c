import { describe, expect, test } from 'vitest';
import { Matrix } from '../../../core/linalg/matrix.ts';
import { withScope } from '../../../core/linalg/scope.ts';
import { drainedSplit, fixedStrain, undrainedSplit } from '../../../core/schemes/classic-splits.ts';
import { CONTRACTION } from '../../../core/schemes/sweeps.ts';
import { attempt, solve } from '../../../core/verification/solve.ts';
import { newSolves } from '../../../core/verification/splits/bench.ts';
import { expectFollows } from '../model/models.ts';

// K = 2, Q = 1, S = 2 and τH = 1, so the skeleton stores s = 1/2.
test.each([
  ['drained', drainedSplit, 0.5 / 3],
  ['fixed-strain', fixedStrain, 0.5 / 3],
  ['undrained', undrainedSplit, (0.5 / 2.5) * (1 / 3)],
])('the %s split contracts at its own rate', (_, method, rate) => {
  withScope((scope) => {
    const [one, solves] = [Matrix.dense(scope, [[1]]), newSolves(scope)];
    const system = {
      fields: ['u', 'p'].map((name) => ({ name, size: 1, nodeOf: Int32Array.of(0), isAlgebraic: name === 'u' })),
      mass: { p: { u: one, p: one.times(2) } },
      stiffness: { u: { u: one.times(2), p: one.times(-1) }, p: { p: one } },
      symmetric: true,
      load: () => Float64Array.of(-1, 0),
      operators: {},
    };
    const integrator = method.create({ theta: 1, tolerance: 1e-8, maxIterations: 50, anderson: 0 })(
      system,
      solves,
      scope,
    );
    expect(integrator.step({ time: 0, z: Float64Array.of(0, 1) }, { size: 1, end: 1 }).z[1]).toBeCloseTo(2.5 / 3.5, 7);
    expect(solves.measures[CONTRACTION]).toBeCloseTo(rate, 5);
  });
});

const rock = { E: 1e7, nu: 0.2, k: 1e-8, biot: { alpha: 1, modulus: 4e6 } };
/** The same rock, with 30 % of its coupling, storage and flow in fractures: both pressures are then the rock's one. */
const fissured = {
  ...rock,
  k: 0.7e-8,
  biot: { alpha: 0.7, modulus: 4e6 / 0.7 },
  fractures: { k: 0.3e-8, alpha: 0.3, storage: 0.3 / 4e6, exchange: '1e-13 /Pa/s' },
};
const ramp = [
  [0, 0],
  [4e5, 1],
];
const ACROSS = { column: [], 'plane-strain': [3], axisymmetric: [3], '3d': [2, 1] };

function modelOf(geometry, upper, stages, more = {}) {
  const across = ACROSS[geometry];
  const [width, length] = across.map(() => 4);
  const layers = ['upper', 'lower'].map((material) => ({ material, thickness: 2, divisions: 2 }));
  return {
    format: 1,
    geometry,
    ground: { width, length, divisions: across, layers },
    materials: { upper, lower: { ...rock, E: 2e7 } },
    stages,
    probes: [{ name: 'inside', at: [...across.map(() => 1), -1.3] }],
    ...more,
  };
}

function expectSame(a, b, quantities, share) {
  for (const [own, other = own] of quantities) {
    const [computed, wanted] = [a.series('inside', own), b.series('inside', other)];
    expectFollows(computed, wanted, share, own);
  }
}

describe('double porosity', () => {
  const quantities = [
    ['settlement'],
    ['excessPressure'],
    ['fracturePressure', 'excessPressure'],
    ['verticalTotalStress'],
    ['darcyFluxZ'],
  ];
  const load = { on: 'top', pressure: 1e5 };
  const stepped = (loads, more = {}) => ({ duration: 1e6, steps: 4, loads, ...more });
  test.each([
    ...Object.keys(ACROSS).map((geometry) => [
      `stages in ${geometry}`,
      geometry,
      [{ analysis: 'undrained', loads: [load] }, stepped([]), { analysis: 'drained' }],
    ]),
    ['a plate', 'plane-strain', [stepped([{ ...load, x: [0, 4 / 3], plate: true }])]],
    ['a displacement', 'plane-strain', [stepped([{ on: 'top', displacement: 0.01, history: ramp }])]],
    ['forces', 'plane-strain', [stepped([{ at: [1, -1], force: [0, -1e4] }, { bodyForce: [1e3, '1e3 * z'] }])]],
    ['a head', 'column', [stepped([load], { boundaries: { bottom: { flow: 'drained', head: 2 } } })]],
    ['tied sides', 'plane-strain', [stepped([{ ...load, x: [0, 2] }], { boundaries: { sides: { support: 'tied' } } })]],
    ['a goal', 'column', [{ ...stepped([load]), duration: 1e7, steps: 20, until: { degreeByPressure: 0.8 } }]],
  ])('with equal networks is single porosity: %s', (_, geometry, stages) => {
    const [double, single] = [fissured, rock].map((upper) => solve(modelOf(geometry, upper, stages)));
    expect(double.setup.method.formulation.id).toBe('double-porosity');
    expect(double.stats.balanceError).toBeLessThan(1e-9);
    expectSame(double, single, quantities, 1e-7);
  });

  test('at a sudden strip load, each pressure is in proportion to its α/β', () => {
    const upper = { ...fissured, biot: { alpha: 0.7, modulus: 5e9 } };
    const model = modelOf('plane-strain', upper, [{ analysis: 'undrained', loads: [{ ...load, x: [0, 2] }] }]);
    const { fields } = solve({ ...model, materials: { upper, lower: upper } }).frames[0];
    const ratio = 0.3 / upper.fractures.storage / (0.7 * 5e9);
    fields.excessPressure.values.forEach((p, i) => expect(fields.fracturePressure.values[i]).toBeCloseTo(ratio * p, 4));
  });

  test.each([4e6, 1e8])('the stabilised full split is of first order, with a Biot modulus of %d', (modulus) => {
    const upper = { ...fissured, biot: { alpha: 0.7, modulus }, fractures: { ...fissured.fractures, k: 2e-8 } };
    const more = { materials: { upper, lower: upper }, output: { times: [2e5] } };
    const [coarse, fine] = [100, 200].map((steps) => {
      const stages = [stepped([{ ...load, x: [0, 2] }], { duration: 2e5, steps })];
      const [split, coupled] = [{ id: 'three-level', splitting: 'full' }, 'monolithic'].map((scheme) =>
        solve(modelOf('plane-strain', upper, stages, { ...more, method: { scheme } })).series(
          'inside',
          'fracturePressure',
        ),
      );
      return split[0] - coupled[0];
    });
    expect(Math.abs(Math.log2(coarse / fine) - 1)).toBeLessThan(0.1);
  });

  test('a continued run keeps both pressures', () => {
    const leaky = { ...fissured, fractures: { ...fissured.fractures, k: 1e-7 } };
    const model = modelOf('column', leaky, [stepped([load]), stepped([])], { output: { times: [2e6] } });
    const { checkpoint } = solve({ ...model, stages: [model.stages[0]], output: undefined });
    expectSame(solve(model, { from: checkpoint }), solve(model), [['excessPressure'], ['fracturePressure']], 1e-9);
  });

  test.each([
    [{ method: { formulation: 'u-p' } }, {}, /cannot model fractures.*"double-porosity"/],
    [{ method: { scheme: { id: 'three-level', splitting: 'full' } } }, {}, /"lower" has none/],
    [{}, { permeability: 1e-15 }, /fractures.*in one way/],
    [{}, { exchange: '1 kPa' }, /exchange.*wrong unit/],
  ])('refuses %j %j', (more, fractures, message) => {
    const upper = { ...fissured, fractures: { ...fissured.fractures, ...fractures } };
    expect(() => solve(modelOf('column', upper, [stepped([load])], more))).toThrow(message);
  });
});

describe.each(['semi-explicit', 'three-level', 'gbdf2', 'gbdf3'])('%s', (scheme) => {
  const output = { times: [1.0037e6, 2e6, 3e6] };
  test('follows a prescribed displacement and a head through two stages, with an output off its steps', () => {
    const stages = [
      { duration: 2e6, steps: 300, loads: [{ on: 'top', displacement: 0.02, history: 'sin(t / 2e6)' }] },
      { duration: 1e6, steps: 200, boundaries: { bottom: { flow: 'drained', head: 1 } } },
    ];
    const [own, usual] = [scheme, { id: 'monolithic', theta: 0.5 }].map((id) =>
      solve(modelOf('plane-strain', rock, stages, { output, method: { scheme: id } })),
    );
    expectSame(own, usual, [['settlement'], ['excessPressure']], 0.01);
  });

  test('warns of steps that are too long, and not of short ones', () => {
    const warnings = (steps) => {
      const stages = [{ duration: 3e6, steps, loads: [{ on: 'top', pressure: 1e5, history: 'sin(t / 1e6)' }] }];
      return attempt(modelOf('column', rock, stages, { output, method: { scheme } })).warnings.join();
    };
    expect(warnings(12)).toMatch(/too long/);
    expect(warnings(3000)).toBe('');
  });
});

test('generalised BDF refuses a load that jumps within a stage', () => {
  const stages = [{ duration: 1e6, loads: [{ on: 'top', pressure: 1e5, history: 't < 5e5 ? 1 : 2' }] }];
  expect(() => solve(modelOf('column', rock, stages, { method: { scheme: 'gbdf2' } }))).toThrow(/must be smooth/);
});
