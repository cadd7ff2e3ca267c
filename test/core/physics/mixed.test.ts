import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { modelFiles } from '../../../core/formats/model-files.ts';
import { gapBetween } from '../../../core/verification/mixed/multirate.ts';
import { attempt, solve } from '../../../core/verification/solve.ts';
import { ROOT } from '../../../src-main/system/installation.ts';
import { columnWith, expectFollows, expectNear } from '../model/models.ts';

const clay = { E: '10 MPa', nu: 0.3, k: 1e-9, porosity: 0.5, unitWeight: '18 kN/m3', K0: 0.6 };
const silt = { ...clay, E: '30 MPa', k: undefined, kh: 4e-8, kv: 1e-8 };
const load = (changes = {}) => ({ on: 'top', pressure: '100 kPa', ...changes });
const YEAR = 3e7;
const ramp = [
  [0, 0],
  [YEAR / 4, 1],
];
const stage = (changes) => ({ duration: YEAR, steps: 16, ...changes });
const layers = (divisions) => ['clay', 'silt'].map((material) => ({ material, thickness: 4, divisions }));
const probesAt = (...points) => points.map((at) => ({ name: `${at}`, at }));
const column = (stages, changes = {}, ground = {}) => ({
  format: 1,
  geometry: 'column',
  materials: { clay, silt },
  ground: { layers: layers(16), ...ground },
  stages,
  probes: probesAt([0], [-3.1], [-6.1]),
  output: { frames: 4 },
  ...changes,
});
const section = (stages, changes = {}, ground = {}) =>
  column(
    stages,
    { geometry: 'plane-strain', probes: probesAt([1, -2.5], [3, -3.5], [7, 0]), ...changes },
    { width: 8, divisions: [12], layers: layers(6), ...ground },
  );
const strip = [stage({ loads: [load({ x: [0, 2] })] })];
const MODELS = {
  'a jump, a ramp and times off the steps': column(
    [stage({ loads: [load({ history: [...ramp, [YEAR / 2, 1], [YEAR / 2, 2]] })] })],
    { output: { times: [0.3 * YEAR, 0.71 * YEAR] } },
  ),
  'undrained and drained stages': column(
    [
      { analysis: 'undrained', loads: [load()] },
      stage({}),
      { analysis: 'drained', loads: [load()] },
      stage({ loads: [load()] }),
    ],
    { output: { times: [0, YEAR / 2, YEAR, 2 * YEAR] } },
  ),
  'a prescribed displacement': column([stage({ loads: [{ on: 'top', displacement: 0.02, history: ramp }] })]),
  'a sudden displacement of incompressible ground': column([stage({ loads: [{ on: 'top', displacement: 0.002 }] })], {
    water: { bulkModulus: 'incompressible' },
  }),
  'a head and an inflow': column([
    stage({ loads: [{ on: 'bottom', inflow: 1e-9 }] }),
    stage({ boundaries: { top: { head: 2 } } }),
  ]),
  'a source and a body force': column([stage({ loads: [{ source: '1e-11 * z' }, { bodyForce: ['1000 * z'] }] })]),
  'dry ground and a falling water table': column(
    [stage({ loads: [load()] }), stage({ waterTable: 2 })],
    { initialStress: 'k0' },
    { waterTable: 1 },
  ),
  drains: column([stage({ loads: [load()], drains: [{ pattern: 'square', spacing: 3, diameter: 0.05, depth: 4 }] })]),
  'a goal': column([{ loads: [load()], until: { degreeBySettlement: 0.8 } }], { output: undefined }),
  'a strip': section(strip),
  'the instant of a strip': section([{ analysis: 'undrained', loads: [load({ x: [0, 2] })] }], { output: undefined }),
  'a plate around an axis': section([stage({ loads: [load({ x: [0, 2], plate: true })] })], {
    geometry: 'axisymmetric',
  }),
  'a well': section([stage({ loads: [{ at: [0], well: { rate: 1e-7, screen: [-8, -4] } }] })], {
    geometry: 'axisymmetric',
  }),
  'a force': section([stage({ loads: [{ at: [4, -6], force: [1e5, -1e5] }] })]),
  'an excavation': section(
    [stage({ excavate: { depth: 2, x: [0, 2] } })],
    { initialStress: 'k0' },
    { divisions: [24], layers: layers(12) },
  ),
  'turned anisotropy': section(strip, {
    materials: {
      silt,
      clay: { Eh: 2e7, Ev: 1e7, nuHH: 0.2, nuHV: 0.3, Gv: 4e6, kh: 4e-9, kv: 1e-9, porosity: 0.5, rotation: { y: 30 } },
    },
  }),
  'three dimensions': column(
    strip.map((own) => ({ ...own, loads: [load({ y: [0, 2] })] })),
    { geometry: '3d', probes: probesAt([0.5, 1, -2.5], [0.5, 7, 0]) },
    { width: 1, length: 8, divisions: [1, 12], layers: layers(6) },
  ),
};

const by = (model, method, options) => solve({ ...model, method }, options);
const controlled = (model) => ({ ...model, stages: model.stages.map((own) => ({ ...own, steps: undefined })) });
const warningsOf = (model, method) => attempt({ ...model, method }).warnings.join('\n');

function expectAgreement(run, reference, share) {
  for (const quantity of ['settlement', 'excessPressure']) {
    const [own, wanted] = [run, reference].map((of) =>
      of.setup.probes.flatMap(({ name }) => of.series(name, quantity)),
    );
    expectFollows(own, wanted, share, quantity);
  }
  expect(run.stats.balanceError).toBeLessThan(1e-6);
}

describe('the mixed formulation', () => {
  test.each(Object.entries(MODELS))('agrees with u-p on %s', (_, model) =>
    expectAgreement(by(model, { formulation: 'u-q-p' }), solve(model), 0.02),
  );

  test('has a smooth undrained pressure near the corners of its cells', () => {
    const probes = probesAt([1.3, -1.3], [1.3, -1.4], [1.4, -1.3], [2.7, -2.7], [4.1, -2.1]);
    const model = { ...MODELS['the instant of a strip'], water: { bulkModulus: 'incompressible' }, probes };
    const [own, fine] = [
      by(model, { formulation: 'u-q-p' }),
      solve({ ...model, ground: { ...model.ground, divisions: [36], layers: layers(18) } }),
    ];
    for (const { name } of probes)
      expectNear(own.series(name, 'excessPressure')[0], fine.series(name, 'excessPressure')[0], 0.02);
  });

  test('keeps control of its steps when incompressible ground is pushed at once', () => {
    const model = controlled({
      ...MODELS['a sudden displacement of incompressible ground'],
      output: { times: [YEAR / 100, YEAR / 10] },
    });
    const reference = solve(model);
    for (const scheme of ['monolithic', 'space-time', 'dg-cg'])
      expectAgreement(by(model, { formulation: 'u-q-p', scheme }), reference, 0.01);
  });

  test('goes on from a stored state as if it had not stopped', () => {
    const [model, method] = [
      section([...strip, stage({ loads: [load()] })], { output: undefined }),
      { scheme: 'dg-cg' },
    ];
    const from = by({ ...model, stages: strip }, method).checkpoint;
    expect(gapBetween(by(model, method, { from }), by(model, method))).toBeLessThan(1e-10);
  });

  test('says what does not suit it', () => {
    const formulation = { id: 'u-q-p', degree: 1, displacement: 'linear' };
    expect(() => by(section(strip), { formulation })).toThrow('cannot hold a pressure of degree 1');
    expect(() => by(section(strip, {}, { cells: 'tri6' }), { formulation: { id: 'u-q-p', degree: 1 } })).toThrow(
      'degree 0 only',
    );
    expect(warningsOf(section(strip), { formulation: { ...formulation, degree: 0 } })).toMatch(
      /constant in each cell[^]*locks/,
    );
  });
});

describe.each(['space-time', 'space-time-fixed-stress', 'dg-cg', 'dg-cg-fixed-stress', 'multirate-fixed-stress'])(
  '%s',
  (scheme) => {
    test("gives Terzaghi's answer", () => {
      const run = by(columnWith({ output: { times: ['231.48 d'] } }), { scheme });
      expect(run.setup.method.formulation.id).toBe('u-q-p');
      expect(run.warnings).toEqual([expect.stringMatching(/degree 1 the pressure overshoots beside a drained face/)]);
      expect(
        Object.entries(run.stats.measures).filter(([name, value]) => /^Contraction/.test(name) && value > 1),
      ).toEqual([]);
      expectNear(run.series('surface', 'settlement')[0], 50.41, 0.003);
      expectNear(run.series('base', 'excessPressure')[0], 77.23, 0.003);
    });

    test.each(Object.keys(MODELS).slice(0, 3))('with controlled steps agrees with the default on %s', (name) => {
      const model = controlled(MODELS[name]);
      // Sweeps are slow where no face can move.
      const options = scheme.endsWith('stress') && name.includes('displacement') ? { anderson: 10 } : {};
      expectAgreement(by(model, { scheme: { id: scheme, ...options } }), solve(model), 0.01);
    });
  },
);

test('space-time elements say when their steps are unsound', () => {
  const continuous = { scheme: { id: 'space-time', family: 'cGP' } };
  expect(() => by(columnWith(), continuous)).toThrow(/cannot be controlled.*"dg-cg"/);
  expect(warningsOf(column([stage({ loads: [load()] })]), continuous)).toMatch(/never damps/);
  const ramped = column([stage({ loads: [load({ history: ramp })] })]);
  expect(warningsOf(ramped, continuous)).not.toMatch(/never damps|out of balance/);
  expect(warningsOf(ramped, { scheme: { id: 'space-time', degree: 0 } })).toMatch(/out of balance by 1[23] %/);
});

test('the splits warn of a weak stabilisation, and fail when they diverge', () => {
  const model = column([stage({ loads: [load()] })]);
  for (const id of ['space-time-fixed-stress', 'multirate-fixed-stress']) {
    const { warnings, failure } = attempt({ ...model, method: { scheme: { id, omega: 0.1 } } });
    expect([warnings.join(), failure]).toEqual([
      expect.stringMatching(/Raise omega/),
      expect.stringMatching(/diverged|did not converge/),
    ]);
    expect(() => by(columnWith(), { scheme: { id, stabilisation: 'lambda' } })).toThrow('ν above 0');
  }
  expect(warningsOf(model, { scheme: { id: 'multirate-fixed-stress', flowSteps: 2, maxIterations: 2 } })).toMatch(
    /supports 1.003 flow steps/,
  );
});

const SAMPLES = resolve(ROOT, '../shared/samples');

describe.skipIf(!existsSync(SAMPLES))('with the samples', () => {
  const files = modelFiles((name) => readFileSync(resolve(SAMPLES, name)));

  test('the split meets backward Euler on SPE10, and more flow steps save solves of the skeleton', () => {
    const permeability = { file: 'spe10/model1_perm.inc', keyword: 'PERMX', grid: [100, 20], unit: 'mD' };
    const model = (steps) => ({
      format: 1,
      geometry: 'plane-strain',
      ground: { width: '2500 ft', layers: [{ material: 'rock', thickness: '50 ft' }] },
      materials: { rock: { E: '5 GPa', nu: 0.3, biot: { alpha: 0.8, modulus: '1 GPa' }, fromFile: { permeability } } },
      boundaries: { top: { flow: 'sealed' }, right: { flow: 'drained' } },
      stages: [{ duration: '4 d', steps, loads: [{ on: 'left', inflow: 1e-7 }] }],
      output: { frames: 1 },
    });
    const formulation = { id: 'u-q-p', degree: 0, displacement: 'linear' };
    const whole = by(model(8), { formulation }, { files });
    const [single, multi] = [1, 4].map((flowSteps) =>
      by(model(8 / flowSteps), { formulation, scheme: { id: 'multirate-fixed-stress', flowSteps } }, { files }),
    );
    expect(whole.domain.soils.length).toBeGreaterThan(1000);
    expect(gapBetween(single, whole)).toBeLessThan(1e-6);
    expect(gapBetween(multi, whole)).toBeLessThan(0.02);
    expect(multi.stats.solvesOf.u).toBeLessThan(single.stats.solvesOf.u / 2);
    expect(multi.stats.balanceError).toBeLessThan(1e-6);
    const L = 0.8 ** 2 / (2 * ((5e9 * 0.3) / (1.3 * 0.4)));
    expect(multi.stats.measures['Contraction of the mean stress, squared']).toBeLessThan((L / (L + 1e-9)) ** 2);
  });

  test('the mixed formulation agrees with u-p on curved cells from a file', () => {
    const model = {
      ...{ format: 1, geometry: 'plane-strain', materials: { clay } },
      mesh: { file: 'mesh/quarter_quad8_base64.vtu', boundaries: { rim: { except: ['left', 'bottom'] } } },
      boundaries: { left: { support: 'roller' }, bottom: { support: 'roller' }, rim: { flow: 'drained' } },
      stages: [stage({ loads: [load({ on: 'rim' })] })],
      probes: probesAt([0.5, 0.5], [1, 2]),
      output: { frames: 4 },
    };
    expectAgreement(by(model, { formulation: 'u-q-p' }, { files }), solve(model, { files }), 0.02);
  });
});
