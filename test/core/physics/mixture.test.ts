import { expect, test } from 'vitest';
import { solve } from '../../../core/verification/solve.ts';

const pulse = { on: 'top', pressure: 1e5, history: 't < 0.04 ? sin(25 * pi * t)^2 : 0' };
const dynamic = (duration, steps, loads = [pulse]) => ({ analysis: 'dynamic', duration, steps, loads });
const gravel = { E: 3e7, nu: 0.3, k: 0.1, porosity: 0.4, grainDensity: 2650 };
const layers = (divisions) => ['upper', 'lower'].map((material) => ({ material, thickness: 1, divisions }));
const column = {
  format: 1,
  geometry: 'column',
  ground: { layers: layers(8) },
  materials: { upper: gravel, lower: { ...gravel, E: 5e7, k: 0.05, porosity: 0.3 } },
  water: { bulkModulus: 'incompressible' },
  stages: [dynamic(0.02, 200)],
  probes: [
    { name: 'top', at: [0] },
    { name: 'deep', at: [-1.5] },
  ],
  output: { times: [0.01505, 0.02] },
};
const block = (geometry, ground) => ({
  ...column,
  geometry,
  ground: { ...ground, layers: layers(4) },
  probes: column.probes.map(({ name, at }) => ({ name, at: [...ground.divisions.map(() => 0), ...at] })),
});
const run = (model, method, from?) => solve({ ...model, method }, { threads: 1, from });
const MINI = { id: 'incompressible-mixture', element: 'mini' };

function expectAsDefault(model, method, share = 0.02) {
  const [own, usual] = [method, {}].map((choice) => run(model, choice));
  for (const [probe, quantity] of [
    ['top', 'settlement'],
    ['deep', 'excessPressure'],
  ] as const) {
    const peak = Math.max(...usual.history(probe, quantity).map(Math.abs));
    usual
      .series(probe, quantity)
      .forEach((wanted, i) => expect(Math.abs(own.series(probe, quantity)[i] - wanted)).toBeLessThan(share * peak));
  }
  return own;
}

test.each(['projection', 'projection-midpoint', 'projection-explicit', 'projection-robin', 'mixture-monolithic'])(
  '%s follows the default method in layered ground, and its energy balances',
  (scheme) => {
    const { records, warnings } = expectAsDefault(column, { scheme });
    expect(records.at(-1)!.balance.reduce((gap, term) => gap - term) / records.at(-1)!.balance[0]).toBeCloseTo(0, 9);
    expect(warnings).toEqual([]);
  },
);

test.each([
  ['axisymmetric', { width: 0.25, divisions: [1], cells: 'tri6' }],
  ['3d', { width: 0.25, length: 0.25, divisions: [1, 1], cells: 'tet10' }],
])('both elements follow it in %s', (geometry, ground) => {
  expectAsDefault(block(geometry, ground), { scheme: 'projection' });
  expectAsDefault(block(geometry, ground), { formulation: MINI }, 0.05);
});

test('a sealed face that moves is solved, warned of or refused', () => {
  const sealed = { ...column, boundaries: { top: { flow: 'sealed' }, bottom: { flow: 'drained' } } };
  expectAsDefault(sealed, { scheme: 'mixture-monolithic' });
  expect(() => run(sealed, { scheme: 'projection' })).toThrow(/"top" is sealed and free to move/);
  // With both ends sealed, the water does carry the load.
  const closed = {
    ...block('plane-strain', { width: 0.25, divisions: [1], cells: 'tri6' }),
    boundaries: { top: { flow: 'sealed' } },
  };
  const robin = run(closed, { formulation: MINI, scheme: 'projection-robin' });
  expect(robin.series('deep', 'excessPressure')[1]).toBeCloseTo(100, 1);
  expect(robin.warnings.join()).toMatch(/sets the pore pressure to the load/);
});

test('a run on MINI elements goes on from its end as if it had never stopped', () => {
  const first = { ...column, output: {}, stages: [dynamic(0.01, 50)] };
  const both = { ...first, stages: [...first.stages, dynamic(0.01, 50, [])] };
  const later = run(both, { formulation: MINI }, run(first, { formulation: MINI }).checkpoint);
  const whole = run({ ...first, stages: [dynamic(0.02, 100)] }, { formulation: MINI });
  expect(later.series('top', 'settlement').at(-1)).toBeCloseTo(whole.series('top', 'settlement').at(-1), 9);
  expect(later.stats.balanceError).toBeLessThan(1e-9);
});

test('between stages of consolidation, the water balances', () => {
  const stages = [{ duration: 1, loads: [{ on: 'top', pressure: 5e4 }] }, dynamic(0.02, 200), { duration: 1 }];
  const model = { ...column, stages, output: { times: [1.02, 2.02] } };
  expect(expectAsDefault(model, { scheme: 'mixture-monolithic' }).stats.balanceError).toBeLessThan(1e-8);
});

test('long steps are warned of, and compressible water is refused', () => {
  const warningsOf = (scheme) =>
    run({ ...column, output: {}, stages: [dynamic(0.04, 10)] }, { scheme }).warnings.join();
  expect(warningsOf('projection')).toMatch(/scheme itself took/);
  expect(warningsOf('projection-explicit')).toMatch(/false mass/);
  const stages = [dynamic(0.01, 20), dynamic(0.01, 40, [])];
  expect(run({ ...column, stages }, { scheme: 'mixture-monolithic' }).warnings.join()).toMatch(/If the step changes/);
  expect(() => run({ ...column, water: {} }, { scheme: 'projection' })).toThrow(/"upper" are compressible/);
});
