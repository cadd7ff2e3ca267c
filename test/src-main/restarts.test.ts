import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listMethods } from '../../core/analysis/registry.ts';
import { rockIn, unlessRefused } from '../../core/verification/method-matrix.ts';
import { solve } from '../../core/verification/solve.ts';
import { pack, unpack } from '../../src-main/store/blob.ts';
import { expectResumable } from './resumed.ts';
import { COLUMN, STRIP } from './support.ts';

const slow = (method) => rockIn('column', method);
const unstepped = (method) => ({
  ...slow(method),
  stages: slow(method).stages.map((stage) => ({ ...stage, steps: undefined })),
});
/** Both halves of a pulse on gravel. */
const fast = (method) => ({
  ...slow(method),
  materials: { rock: { E: 5e7, nu: 0.3, k: 1, porosity: 0.4, grainDensity: 2650 } },
  water: { bulkModulus: 'incompressible' },
  stages: [[{ on: 'top', pressure: 1e3, history: 'sin(16 * t)^2' }], []].map((loads) => ({
    analysis: 'dynamic',
    duration: 0.1,
    steps: 50,
    loads,
  })),
});
const choices = listMethods().flatMap(({ kind, id }) => (kind === 'solver' ? [] : { kind, id }));
/** These need models of their own. */
const SPECIAL = [
  'double-porosity',
  'two-phase',
  'stokes-biot',
  'bed-euler',
  'u-p-estimated',
  'lattice',
  'lattice-boltzmann',
  'projection-robin',
];

test.each(choices.filter(({ id }) => !SPECIAL.includes(id)))(
  '$id goes on from a stored state as if unbroken',
  ({ kind, id }) => {
    const input = [slow, unstepped, fast].map((model) => model({ [kind]: id })).find(unlessRefused);
    const first = solve({ ...input, stages: input.stages.slice(0, 1), output: { frames: 1 } });
    const [continued, unbroken] = [unpack(pack(first.checkpoint), 'state'), undefined].map((from) =>
      solve(input, { from }),
    );
    for (const [probe, quantity] of [
      ['surface', 'settlement'],
      ['base', 'excessPressure'],
    ])
      expect(continued.series(probe, quantity)[0] / unbroken.series(probe, quantity)[0]).toBeCloseTo(1, 9);
  },
);

/** With a ramp and a jump inside the first stage, and outputs between its steps. */
const eventful = (model) => (method) => {
  const {
    stages: [first, second],
    ...rest
  } = model(method);
  const history = [
    [0, 0.5],
    [0.03, 1],
    [0.05, 1],
    [0.05, 0.7],
  ];
  const loads = first.analysis ? first.loads : [{ ...first.loads[0], history }];
  return { ...rest, stages: [{ ...first, loads }, second], output: { times: [0.013, 0.05, 0.13, 0.2] } };
};

test.each(choices.filter(({ id }) => !SPECIAL.includes(id)))(
  '$id resumes from a step as if unbroken',
  ({ kind, id }) => {
    const models = [...[slow, unstepped, fast].map(eventful), slow, unstepped];
    expectResumable(models.map((model) => model({ [kind]: id })).find(unlessRefused), (offer) =>
      [9, 26, 51, 70].includes(offer),
    );
  },
);

const EXAMPLES = new URL('../../assets/examples/', import.meta.url);
const example = (name) => JSON.parse(readFileSync(new URL(`${name}.json`, EXAMPLES), 'utf8'));

test.each(['fissured-clay', 'water-flood', 'flume', 'surface-load-lattice', 'dewatering'])(
  '%s resumes as if unbroken',
  (name) => {
    expectResumable(example(name), (offer) => offer === 7 || offer === 30);
  },
);

test("Robin's coupling resumes with the slip of its sealed face", () => {
  const input = {
    ...fast({ scheme: 'projection-robin' }),
    boundaries: { top: { flow: 'sealed' }, bottom: { flow: 'drained' } },
  };
  input.stages = input.stages.map((stage) => ({ ...stage, steps: 400 }));
  const { status, warnings } = expectResumable(input, (offer) => [9, 400, 510].includes(offer));
  expect([status, warnings.join()]).toEqual(['done', expect.stringMatching(/sealed face "top"/)]);
});

test('creeping clay resumes before, between and after two goals', () => {
  const clay = { unitWeight: '16 kN/m3', Cc: 0.6, Cr: 0.06, e0: 1.5, OCR: 1.2, Calpha: 0.02, k: 1e-9, nu: 0.3 };
  const stage = (until) => ({ until, duration: '100 yr', loads: [{ on: 'top', pressure: '40 kPa' }] });
  const input = {
    ...COLUMN,
    initialStress: 'k0',
    ground: { layers: [{ material: 'clay', thickness: 4, divisions: 6 }] },
    materials: { clay },
    stages: [stage({ degreeByPressure: 0.6 }), stage({ degreeByPressure: 0.8 })],
    probes: [],
    output: undefined,
  };
  const { stages, points } = expectResumable(input, (offer) => offer % 20 === 5);
  expect([stages.map(({ isReached }) => isReached), points.length > 2]).toEqual([[true, true], true]);
});

test('a mesh that adapts is found again', () => {
  const method = { formulation: { id: 'u-p-estimated', adapt: true, tolerance: 0.3, mostCells: 100 } };
  const input = { ...STRIP, ground: { ...STRIP.ground, cells: 'tri6' }, method };
  const { frames } = expectResumable(input, (offer) => offer < 3);
  expect(frames.at(-1).mesh.blocks[0].regions.length).toBeGreaterThan(24);
});

test('a warning about the steps so far is revised, not repeated or lost, by the resumed run', () => {
  const input = slow({ scheme: 'semi-explicit' });
  const stages = input.stages.map((stage) => ({ ...stage, steps: 8 }));
  const { warnings } = expectResumable({ ...input, stages }, () => true);
  expect(warnings.join()).toMatch(/too long for the changes/);
});
