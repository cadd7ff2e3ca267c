import { describe, expect, test } from 'vitest';
import column from '../../../assets/examples/column.json';
import block from '../../../assets/examples/incompressible-block.json';
import { boxMesh } from '../../../core/mesh/box.ts';
import { Sampler } from '../../../core/results/sampler.ts';
import { solve } from '../../../core/verification/solve.ts';

const [Q1, FULL] = ['q1-weak-galerkin', 'weak-galerkin'];
const clay = { E: '5 MPa', nu: 0.3, k: '1e-8 m/s', porosity: 0.5, unitWeight: '18 kN/m3', K0: 0.6 };
const strip = { on: 'top', x: [0, 4], pressure: '100 kPa' };
const stage = (more) => ({ duration: '5 d', steps: 3, ...more });
const ground = (stages, { waterTable, ...more } = {}) => ({
  format: 1,
  geometry: 'plane-strain',
  ground: {
    width: 8,
    divisions: [16],
    waterTable,
    layers: [
      { material: 'sand', thickness: 2, divisions: 4 },
      { material: 'clay', thickness: 6, divisions: 12 },
    ],
  },
  materials: { clay, sand: { ...clay, k: '1e-5 m/s' } },
  probes: [
    { name: 'top', at: [0, 0] },
    { name: 'deep', at: [1.25, -4.25] },
  ],
  stages,
  ...more,
});
const box = (stages, more) => ground(stages, { boundaries: { top: { support: 'roller' } }, ...more });
const run = (model, formulation, solver) => solve({ ...model, method: { formulation, solver } }, { threads: 1 });

function expectLikeDefault(model, formulation, probe = 'top') {
  const [usual, own] = ['u-p', formulation].map((id) => run(model, id));
  for (const [name, quantity] of [
    [probe, 'settlement'],
    ['deep', 'excessPressure'],
    ['deep', 'verticalEffectiveStress'],
  ]) {
    const [wanted, found] = [usual, own].map((solution) => solution.history(name, quantity));
    expect(Math.abs(found.at(-1) - wanted.at(-1))).toBeLessThanOrEqual(0.03 * Math.max(...wanted.map(Math.abs)));
  }
  expect(own.stats.balanceError).toBeLessThan(1e-8);
}

describe('gives the answer of the default method', () => {
  const k0 = { initialStress: 'k0', waterTable: 1 };
  test.each(
    Object.entries({
      'undrained, then consolidating': ground([{ analysis: 'undrained', loads: [strip] }, stage()], {
        water: { bulkModulus: 'incompressible' },
      }),
      drained: ground([{ analysis: 'drained', loads: [strip] }]),
      plate: ground([stage({ loads: [{ ...strip, plate: true }] })]),
      displacement: ground([stage({ loads: [{ on: 'top', x: [0, 4], displacement: 0.05 }] })]),
      'inflow and head': ground([
        stage({ loads: [{ on: 'bottom', inflow: 1e-7 }], boundaries: { right: { flow: 'drained', head: 1 } } }),
      ]),
      'a falling water table': ground([stage({ waterTable: 2 })], k0),
      'a pit': ground([stage({ excavate: { depth: 3, x: [4, 8] } })], k0),
      drains: ground([stage({ loads: [strip], drains: [{ pattern: 'square', spacing: 2, diameter: 0.1, depth: 6 }] })]),
    }),
  )('reduced Q1: %s', (_, model) => expectLikeDefault(model, Q1));

  test.each(
    Object.entries({
      'a strip inside': box([stage({ loads: [{ ...strip, on: { elevation: -2 } }] })]),
      'a well and a head': box([
        stage({
          loads: [{ at: [4.25], well: { rate: 1e-6, screen: [-8, -6] } }],
          boundaries: { left: { flow: 'drained', head: -1 } },
        }),
      ]),
      'a pushed top': ground([stage({ loads: [{ on: 'top', displacement: 0.05 }] })], { initialStress: 'k0' }),
      'a confined layer under a plate': ground([
        { analysis: 'undrained', loads: [{ on: 'top', pressure: 1e5, plate: true }] },
        stage(),
        { analysis: 'drained' },
      ]),
    }),
  )('fully weak: %s', (_, model) => expectLikeDefault(model, FULL, 'deep'));
});

test.each([Q1, FULL])('%s runs to a goal, and goes on from a stored run', (formulation) => {
  const [load] = column.stages;
  const model = { ...column, output: undefined, method: { formulation } };
  const first = solve({ ...model, stages: [{ ...load, until: { degreeBySettlement: 0.5 } }] });
  // Terzaghi's time factor is 0.1967 there, and 0.2 at 231.48 d.
  expect(first.stages[0].duration / 86400 / 231.48).toBeCloseTo(0.1967 / 0.2, 2);
  const stages = [{ ...load, duration: '100 d', steps: 5 }, stage()];
  const { checkpoint } = solve({ ...model, stages: stages.slice(0, 1) });
  const [whole, rest] = [undefined, checkpoint].map((from) => solve({ ...model, stages }, { from }));
  expect(rest.history('base', 'excessPressure').at(-1)).toBeCloseTo(whole.history('base', 'excessPressure').at(-1), 8);
});

/** Three cells a side, with the inner corners moved; in 3D each vertical line moves as one, so faces stay flat. */
function distorted(type, move) {
  const d = type === 'quad8' ? 2 : 3;
  const mesh = boxMesh(
    Array.from({ length: d }, (_, axis) => [0, 1, 2, 3].map((x) => x - (axis === d - 1 ? 3 : 0))),
    type,
  );
  const hat = (x) => Math.max(0, 1 - Math.abs(x - 1));
  for (let i = 0; i < mesh.coordinates.length; i += d) {
    const point = [...mesh.coordinates.subarray(i, i + d)];
    const shift = move(hat(point[0]), hat(Math.abs(point[1])), point);
    shift.forEach((own, axis) => (mesh.coordinates[i + axis] += own));
  }
  return mesh;
}

const seepage = (d, formulation) => ({
  format: 1,
  geometry: d === 2 ? 'plane-strain' : '3d',
  ground: { width: 3, length: d === 3 ? 3 : undefined, layers: [{ material: 'clay', thickness: 3 }] },
  materials: { clay: { lambda: 2e6, G: 1e6, kh: 5e-6, kv: 1e-6, porosity: 0.5 } },
  stages: [
    { analysis: 'drained', loads: [{ on: 'top', pressure: 4e4 }] },
    { duration: 1e12, steps: 2, loads: [{ on: 'bottom', inflow: 1e-7 }] },
  ],
  method: { formulation },
});

describe.each([Q1, FULL])('%s', (formulation) => {
  test.each(['quad8', 'hex20'])('is exact for an even stress and an even flow on distorted %s', (type) => {
    const mesh = distorted(type, (a, b) => [0.3 * a * b, -0.25 * a * b]);
    const { frames, domain } = solve(seepage(mesh.dimension, formulation), { mesh });
    const [sampler, at] = [new Sampler(domain), [0.2, 0.9, 0.4].slice(0, mesh.dimension)];
    for (const cell of mesh.blocks[0].regions.keys()) {
      const { effectiveStress, strain } = sampler.read(
        frames.findLast((frame) => frame.stage === 0),
        0,
        cell,
        at,
      );
      [-2e4, -2e4, -4e4, 0, 0, 0].forEach((exact, i) => expect(effectiveStress[i]).toBeCloseTo(exact, 4));
      expect(strain[2]).toBeCloseTo(-0.01, 10);
      const { darcyFlux } = sampler.read(frames.at(-1), 0, cell, at);
      [0, 0, 1].forEach((exact, i) => expect(darcyFlux[i] / 1e-7).toBeCloseTo(exact, 6));
    }
  });

  test('refuses cells that a weak gradient cannot take', () => {
    const on = (mesh) => () => solve(seepage(mesh.dimension, formulation), { mesh });
    expect(on(distorted('quad8', (a, b) => [0.7 * a * b, -0.7 * a * b]))).toThrow(/not convex/);
    expect(on(distorted('quad8', (a, b) => [0.2 * (a * b) ** 2]))).toThrow(/curved edge/);
    expect(on(distorted('hex20', (a, b, [, , z]) => [0.1 * a * b * z]))).toThrow(/not flat/);
    const model = seepage(2, formulation);
    expect(() => solve({ ...model, ground: { ...model.ground, cells: 'tri6' } })).toThrow(/quadrilaterals/);
  });
});

test('the fully weak form is refused where its traction is wrong', () => {
  const even = [stage({ loads: [{ on: 'top', pressure: 1e5 }] })];
  for (const model of [
    ground([stage({ loads: [strip] })]),
    ground(even, { boundaries: { right: { support: 'free' } } }),
    ground(even, { boundaries: { right: { flow: 'drained' } } }),
    ground(even, { boundaries: { right: { support: 'fixed' } } }),
  ])
    expect(() => run(model, FULL)).toThrow(/wrong traction.*q1-weak-galerkin/);
  const stiff = ground(even, { materials: { clay, sand: { ...clay, E: '26 MPa' } } });
  expect(() => run(stiff, FULL)).toThrow(/one shear modulus.*1.92\d* to 10 MPa/);
});

test('reduced Q1 refuses an explosion', () => {
  expect(() => run(ground([stage({ loads: [{ at: [4, -4], explosion: 1e5 }] })]), Q1)).toThrow(/explosion/);
});

test('a narrow load and a probe off its centre are warned of', () => {
  const model = ground([{ analysis: 'drained', loads: [{ ...strip, x: [0, 1] }] }]);
  const { warnings } = run({ ...model, probes: [...model.probes, { name: 'off', at: [1.1, -4.25] }] }, Q1);
  expect(warnings.join('\n')).toMatch(/spans only 2 cells[^]*at "off" it is/);
});

describe('the block preconditioners', () => {
  const model = { ...block, output: undefined, stages: [{ ...block.stages[0], steps: 2 }] };
  const exact = run(model, FULL, 'direct');
  test.each([
    ['three-field-blocks', 'exact', 'exact'],
    ['three-field-blocks', 'multigrid', 'multigrid'],
    ['two-field-blocks', 'incomplete', 'incomplete'],
  ])('%s with %s blocks gives the direct answer, and its residuals', (id, flowBlock, solidBlock) => {
    const { history, stats } = run(model, FULL, { id, flowBlock, solidBlock });
    for (const quantity of ['settlement', 'excessPressure'])
      expect(history('below', quantity).at(-1) / exact.history('below', quantity).at(-1)).toBeCloseTo(1, 6);
    expect(stats.residualHistory.at(-1)).toBeLessThan(1e-10);
    expect(Math.max(stats.measures['True residual of u'], stats.measures['True residual of p'])).toBeLessThan(1e-6);
  });

  test('keep a prescribed displacement accurate at a huge λ, and warn of a loose tolerance', () => {
    const pushed = ground([{ analysis: 'drained', loads: [{ on: 'top', displacement: 0.008 }] }], {
      materials: Object.fromEntries(['clay', 'sand'].map((name) => [name, { ...clay, nu: 0.4999995 }])),
    });
    const solution = run(pushed, FULL, 'three-field-blocks');
    expect(solution.history('deep', 'settlement').at(-1)).toBeCloseTo(3.75, 3);
    const loose = run(pushed, FULL, { id: 'three-field-blocks', tolerance: 1e-6 });
    expect(loose.warnings.join()).toMatch(/may leave an error/);
  });

  test('fail aloud when they run out of iterations', () => {
    expect(() => run(model, FULL, { id: 'three-field-blocks', maxIterations: 3 })).toThrow(/did not converge in 3/);
  });
});
