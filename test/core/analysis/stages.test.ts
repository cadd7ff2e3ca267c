import { describe, expect, test } from 'vitest';
import { rampDegree, terzaghi } from '../../../core/verification/consolidation-series.ts';
import { attempt, solve } from '../../../core/verification/solve.ts';
import { columnWith, expectNear, sectionWith } from '../model/models.ts';

const YEARS = 1e8;
const load = (changes = {}) => ({ on: 'top', pressure: '100 kPa', ...changes });

describe.each([
  { id: 'monolithic' },
  { id: 'monolithic', theta: 0.5 },
  { id: 'monolithic', theta: 0.7 },
  { id: 'fixed-stress' },
])('controlled steps with %o', (scheme) => {
  const run = (stages, factors) =>
    solve(columnWith({ stages, output: { times: factors.map((T) => T * YEARS) }, method: { scheme } }));

  test.each([
    [
      [
        [0, 0],
        [0.3 * YEARS, 1],
      ],
    ],
    ['min(t / 3e7, 1)'],
  ])('follow the ramp %j', (history) => {
    const settlements = run([{ duration: YEARS, loads: [load({ history })] }], [0.1, 0.37, 1]).series(
      'surface',
      'settlement',
    );
    [0.1, 0.37, 1].forEach((T, i) => expectNear(settlements[i], 100 * rampDegree(T, 0.3), 0.004));
  });

  test.each([
    [
      'a stage',
      [
        { duration: 0.2 * YEARS, loads: [load({ name: 'fill' })] },
        { duration: 0.3 * YEARS, remove: ['fill'] },
      ],
    ],
    [
      'pairs',
      [
        {
          duration: 0.5 * YEARS,
          loads: [
            load({
              history: [
                [0, 1],
                [2e7, 1],
                [2e7, 0],
              ],
            }),
          ],
        },
      ],
    ],
    ['a formula', [{ duration: 0.5 * YEARS, loads: [load({ history: 't < 2e7 ? 1 : 0' })] }]],
  ])('superpose an unloading given by %s', (_, stages) => {
    const solution = run(stages, [0.2, 0.5]);
    const settlements = solution.series('surface', 'settlement');
    expect(solution.frames.map(({ time }) => time)).toEqual([2e7, 5e7]);
    expectNear(settlements[0], 100 * terzaghi.degree(0.2), 0.003);
    expectNear(settlements[1], 100 * (terzaghi.degree(0.5) - terzaghi.degree(0.3)), 0.005);
    const atJump = solution.history('base', 'excessPressure').filter((_, i) => solution.records[i].time === 2e7);
    expectNear(atJump[0] - atJump[1], 100, 1e-7);
    expect(solution.stats.balanceError).toBeLessThan(1e-7);
  });
});

test('controlled steps reuse their factors, and a tighter tolerance comes closer', () => {
  const run = (stepTolerance) => solve(columnWith({ output: { frames: 12 }, method: { stepTolerance } }));
  const [loose, usual, tight] = [3e-2, 1e-3, 1e-5].map(run);
  const gap = (solution) =>
    Math.abs(solution.series('base', 'excessPressure')[5] - tight.series('base', 'excessPressure')[5]);
  expect(gap(usual)).toBeLessThan(Math.min(0.1, gap(loose) / 5));
  expect(usual.stats.factorisations).toBeLessThan(usual.stats.steps / 6);
  expect(usual.setup.outputTimes).toEqual(Array.from({ length: 12 }, (_, i) => (i + 1) * 100 * 86400));
});

test('a short pulse late in a long stage is not stepped over', () => {
  const stages = [{ duration: YEARS, loads: [load({ history: 'exp(-((t - 6.1e7) / 1e5)^2)' })] }];
  expectNear(Math.max(...solve(columnWith({ stages })).history('base', 'excessPressure')), 100, 0.02);
});

test('an output time between equal steps is hit, and the steps go on', () => {
  const { records } = solve(
    columnWith({ stages: [{ duration: 4e7, steps: 4, loads: [load()] }], output: { times: [1.5e7, 4e7] } }),
  );
  expect(records.map(({ time }) => time)).toEqual([0, 0, 1e7, 1.5e7, 2e7, 3e7, 4e7]);
});

test('the trapezoidal rule does not ring after a sudden load', () => {
  const method = { scheme: { id: 'monolithic', theta: 0.5 } };
  const probes = [{ name: 'near', at: [-0.1] }];
  const solution = solve(columnWith({ stages: [{ duration: 2e7, steps: 20, loads: [load()] }], method, probes }));
  expectNear(solution.history('near', 'excessPressure').at(-1), 100 * terzaghi.pressure(0.01, 0.2), 0.05);
});

test('undrained, consolidating and drained stages follow each other', () => {
  const stages = [{ analysis: 'undrained', loads: [load()] }, { duration: 0.2 * YEARS }, { analysis: 'drained' }];
  const solution = solve(columnWith({ stages }));
  const [settlements, pressures] = [
    solution.series('surface', 'settlement'),
    solution.series('base', 'excessPressure'),
  ];
  expect(settlements[0]).toBeCloseTo(0, 9);
  expectNear(pressures[0], 100, 1e-9);
  expectNear(settlements.at(-2), 100 * terzaghi.degree(0.2), 0.003);
  expect([pressures.at(-1), solution.records.at(-1).balance[0]]).toEqual([0, expect.closeTo(0.1, 12)]);
  expectNear(solution.series('base', 'verticalEffectiveStress').at(-1), 100, 1e-9);
});

test('opening a drain in a later stage starts consolidation then', () => {
  const open = { duration: 0.05 * YEARS, boundaries: { top: { flow: 'drained' }, bottom: { flow: 'drained' } } };
  const model = columnWith({
    boundaries: { top: { flow: 'sealed' } },
    stages: [{ duration: YEARS, loads: [load()] }, open],
  });
  const solution = solve({ ...model, output: { times: [YEARS, 1.05 * YEARS] } });
  expect(solution.series('surface', 'settlement')[0]).toBeCloseTo(0, 7);
  expectNear(solution.series('surface', 'settlement')[1], 100 * terzaghi.degree(0.2), 0.003);
});

test('a support added later holds the ground where it is', () => {
  const inner = {
    analysis: 'drained',
    boundaries: { top: { support: 'fixed' } },
    loads: [load({ on: { elevation: -5 } })],
  };
  const probes = [
    { name: 'surface', at: [0] },
    { name: 'middle', at: [-5] },
  ];
  const solution = solve(columnWith({ stages: [{ analysis: 'drained', loads: [load()] }, inner], probes }));
  expectNear(solution.series('surface', 'settlement')[1], 100, 1e-9);
  expectNear(solution.series('middle', 'settlement')[1], 50 + 25, 1e-9);
});

test('a solve that overflows fails, and hands over nothing that is not finite', () => {
  const solution = attempt(
    sectionWith({ stages: [{ duration: 1, loads: [load({ pressure: 1e300 })] }], probes: [{ name: 'a', at: [0, 0] }] }),
  );
  expect([solution.status, solution.failure]).toEqual(['failed', expect.stringMatching(/diverged/)]);
  expect(solution.records.flatMap((record) => record.probes.flat()).every(Number.isFinite)).toBe(true);
});

test('large strains are warned of', () => {
  expect(
    solve(columnWith({ stages: [{ analysis: 'drained', loads: [load({ pressure: '3 MPa' })] }] })).warnings,
  ).toEqual([expect.stringMatching(/Strains reach 30 %/)]);
});
