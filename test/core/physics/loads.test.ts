import { expect, test } from 'vitest';
import { solve } from '../../../core/verification/solve.ts';
import { clay, columnWith, expectNear, sectionWith } from '../model/models.ts';

const layers = [{ material: 'clay', thickness: 2, divisions: 4 }];
const materials = { clay: { ...clay, nu: 0 } };
const PLANS = {
  column: {},
  'plane-strain': { width: 4, divisions: [3] },
  axisymmetric: { width: 4, divisions: [3] },
  '3d': { width: 4, length: 4, divisions: [3, 3] },
};

/** Between rollers and with ν = 0, a downward force F at the height h squeezes out the volume F h / E. */
function volumeLost(geometry, load) {
  const model = {
    geometry,
    materials,
    ground: { ...PLANS[geometry], layers },
    boundaries: { bottom: { support: 'roller' } },
  };
  return solve(sectionWith({ ...model, stages: [{ analysis: 'drained', loads: [load] }] })).records.at(-1).balance[1];
}

const fill = { height: 3, from: 1, crest: 1.4, slope: 1.5, unitWeight: 2e4 };

test.each([
  ['3d', { on: 'top', circle: { centre: [1.7, 2.1], radius: 1.2 }, pressure: 1e5 }, 1e5 * Math.PI * 1.44],
  ['3d', { on: 'top', circle: { centre: [0, 0], radius: 0.3 }, pressure: 1e5 }, (1e5 * Math.PI * 0.09) / 4],
  ['plane-strain', { embankment: fill }, 4e4 * (0.7 + 1.5)],
  ['3d', { embankment: fill, y: [1, 2.5] }, 4e4 * (0.7 + 1.5) * 1.5],
  ['axisymmetric', { embankment: fill }, (4e4 * Math.PI * (0.7 ** 2 + 0.7 * 3.7 + 3.7 ** 2)) / 3],
  ['3d', { at: [1, 1.1, -0.6], force: [0, 0, -1e5] }, 1e5 * 0.7],
])('in %s, %j weighs what it should', (geometry, load, force) => {
  expectNear(volumeLost(geometry, load), (2 * force) / 1e7, 1e-9);
});

test.each([
  ['column', [-0.7]],
  ['plane-strain', [1, -1]],
  ['axisymmetric', [0, -0.7]],
  ['3d', [1, 2, -0.7]],
])('an explosion of moment M in %s makes the volume M / E', (geometry, at) => {
  expectNear(volumeLost(geometry, { at, explosion: '10 kN.m' }), -1e4 / 1e7, 1e-9);
});

test('a stiffness that grows with depth gives the logarithm of its ratio', () => {
  const ground = { layers: [{ material: 'clay', thickness: 10, divisions: 40, atBottom: { E: '40 MPa' } }] };
  const solution = solve(
    columnWith({ ground, stages: [{ analysis: 'drained', loads: [{ on: 'top', pressure: 1e5 }] }] }),
  );
  expectNear(solution.series('surface', 'settlement')[0], (100 * Math.log(4)) / 3, 5e-4);
});

test('a column pushed at a steady rate builds the pressure of a constant-rate test', () => {
  const loads = [
    {
      on: 'top',
      displacement: 0.1,
      history: [
        [0, 0],
        [5e8, 1],
      ],
    },
  ];
  const solution = solve(columnWith({ stages: [{ duration: 5e8, loads }] }));
  expectNear(solution.series('base', 'excessPressure').at(-1), (2e-10 * 10) / (2 * 1e-13) / 1000, 2e-3);
  expect(solution.stats.balanceError).toBeLessThan(1e-9);
});

test('gravity brings a block with a free side into balance without counting that as settlement', () => {
  const solution = solve(
    sectionWith({
      initialStress: 'gravity',
      ground: {
        width: 1,
        waterTable: 20,
        divisions: [2],
        layers: [{ material: 'clay', thickness: 20, divisions: 20 }],
      },
      materials: { clay: { ...clay, unitWeight: 2e4 } },
      boundaries: { right: { support: 'free' } },
      stages: [{ duration: 1, steps: 1 }],
      probes: [{ name: 'p', at: [0.5, -10] }],
    }),
  );
  expect(solution.history('p', 'settlement').at(-1)).toBeCloseTo(0, 7);
  expectNear(solution.history('p', 'verticalEffectiveStress').at(-1), 200, 1e-3);
  expect(solution.history('p', 'horizontalEffectiveStress').at(-1)).toBeCloseTo(0, 1);
});

test('a goal waits for a ramp to end, moves the later stages, and is reported if it is missed', () => {
  const ramp = [
    {
      on: 'top',
      pressure: 1e5,
      history: [
        [0, 0],
        [1e7, 1],
      ],
    },
  ];
  const stages = [
    { loads: ramp, until: { excessPressure: '50 kPa' } },
    { duration: 1e6, until: { degreeByPressure: 0.9 } },
  ];
  const solution = solve(columnWith({ stages }));
  const [first, second] = solution.stages;
  expectNear(
    solution.history('base', 'excessPressure')[solution.records.findLastIndex(({ stage }) => stage === 0)],
    50,
    1e-3,
  );
  expect([first.isReached, second.isReached, second.start]).toEqual([true, false, first.duration]);
  expect(solution.warnings.at(-1)).toMatch(/without reaching 90 % consolidation by peak pressure/);
});

test('a continued run refuses works that its mesh has no lines for', () => {
  const first = sectionWith();
  const more = { ...first, stages: [...first.stages, { duration: 1, waterTable: 0.7 }] };
  expect(() => solve(more, { from: solve(first).checkpoint })).toThrow(/has no line at -0.7 m/);
});

test('envelopes hold the peak of a passing wave and its time', () => {
  const materials = { clay: { Vs: 100, nu: 0.25, k: 1e-7, porosity: 0.4, unitWeight: 2e4 } };
  const motion = { velocity: '10 mm/s', label: 'upward', history: { ricker: 10 } };
  const solution = solve(
    sectionWith({
      materials,
      ground: { width: 1, divisions: [1], layers: [{ material: 'clay', thickness: 20, divisions: 40 }] },
      boundaries: { sides: { support: 'tied' }, bottom: { support: 'dashpot' } },
      stages: [{ analysis: 'dynamic', duration: 0.6, steps: 1200, motion }],
      probes: [{ name: 'top', at: [0.3, 0] }],
    }),
  );
  const [, , peak, time] = solution.frames.at(-1).fields.envelope.values.slice(-6);
  [peak * 1000, solution.series('top', 'peakVelocity').at(-1)].forEach((value) => expectNear(value, 20, 0.005));
  [time, solution.series('top', 'peakVelocityTime').at(-1)].forEach((value) => expectNear(value, 0.35, 0.005));
});
