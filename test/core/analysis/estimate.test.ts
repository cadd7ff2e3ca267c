import { expect, test, vi } from 'vitest';
import lattice from '../../../assets/examples/surface-load-lattice.json' with { type: 'json' };
import { prepareAnalysis } from '../../../core/analysis/prepare.ts';
import { direct } from '../../../core/linalg/direct.ts';
import { factorEntries } from '../../../core/linalg/footprint.ts';
import { Planner } from '../../../core/linalg/planner.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { solve } from '../../../core/verification/solve.ts';
import { expectNear, sectionWith } from '../model/models.ts';

const PLAN = Planner.prototype.plan;

test.each([
  ['degree 3', { formulation: { id: 'total-pressure', degree: 3 } }],
  ['mixed flow', { formulation: 'u-q-p' }],
  ['three stages in time', { formulation: 'u-p', scheme: { id: 'space-time', degree: 2 } }],
])('the largest factor of a run is foreseen within a third, for %s', (_, method) => {
  const [foreseen, planned] = [vi.spyOn(direct, 'memory'), vi.spyOn(Planner.prototype, 'plan')];
  const entries: number[] = [];
  planned.mockImplementation(function (this: Planner, ...given) {
    const plan = PLAN.apply(this, given);
    entries.push(plan.entries);
    return plan;
  });
  const ground = { width: 4, divisions: [24], layers: [{ material: 'clay', thickness: 4, divisions: 24 }] };
  solve(sectionWith({ ground, stages: [{ duration: '10 d', steps: 1 }], method }));
  const sizes = foreseen.mock.calls.map(([{ along, all }]) => factorEntries(along, all));
  vi.restoreAllMocks();
  expectNear(Math.max(...sizes), Math.max(...entries), 1 / 3);
});

test('the estimate of a lattice follows its own cells, not those of the mesh', () => {
  const [coarse, fine] = [100, 1000].map((rows) => {
    const model = parseModel({
      ...lattice,
      stages: [{ duration: 1 }],
      output: undefined,
      method: { formulation: { id: 'lattice', rows } },
    });
    return prepareAnalysis(model).setup.estimate.memoryBytes;
  });
  // A step holds at least two states.
  expect(fine - coarse).toBeGreaterThan(2 * 8 * 26 * (1000 ** 2 - 100 ** 2));
});
