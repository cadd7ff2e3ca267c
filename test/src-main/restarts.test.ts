import { expect, test } from 'vitest';
import { listMethods } from '../../core/analysis/registry.ts';
import { rockIn, unlessRefused } from '../../core/verification/method-matrix.ts';
import { solve } from '../../core/verification/solve.ts';
import { pack, unpack } from '../../src-main/store/blob.ts';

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
