import { expect, test } from 'vitest';
import footing from '../../../assets/examples/footing-3d.json' with { type: 'json' };
import waves from '../../../assets/examples/waves-3d.json' with { type: 'json' };
import { prepareAnalysis } from '../../../core/analysis/prepare.ts';
import { problemSize } from '../../../core/analysis/estimate.ts';
import { factorEntries } from '../../../core/linalg/footprint.ts';
import { Planner } from '../../../core/linalg/planner.ts';
import { withScope } from '../../../core/linalg/scope.ts';
import { joinBlocks } from '../../../core/linalg/solver.ts';
import { meshGround } from '../../../core/mesh/ground.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { follows } from '../../../core/verification/check.ts';
import { attempt, solve } from '../../../core/verification/solve.ts';
import { refined } from '../../bench/cases.ts';
import { shaken } from '../../bench/uneven.ts';
import { columnWith, expectNear, sectionWith } from '../model/models.ts';
import { problemOf } from './block.ts';

const smallFooting = (changes = {}, sand = {}, clay = {}) => ({
  ...refined(footing, 0.375),
  materials: { sand: { ...footing.materials.sand, ...sand }, clay: { ...footing.materials.clay, ...clay } },
  stages: [{ ...footing.stages[0], steps: 40 }],
  output: { frames: 4 },
  ...changes,
});
const smallWaves = {
  ...refined(waves, 0.25),
  stages: [{ ...waves.stages[0], duration: 0.06, steps: 60 }],
  output: { frames: 4 },
};

function expectSame(input, method, share, options = {}) {
  const [tried, exact] = [method, { solver: 'direct' }].map((own) => solve({ ...input, method: own }, options));
  const checks = ['settlement', 'excessPressure'].map((quantity) => {
    const [a, b] = [tried, exact].map((solution) =>
      input.probes.flatMap(({ name }) => solution.series(name, quantity)),
    );
    return follows(quantity, a, b, '', share);
  });
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  return tried;
}

const plate = { stages: [{ ...footing.stages[0], steps: 4, loads: [{ ...footing.stages[0].loads[0], plate: true }] }] };
const withCells = (cells) => smallFooting({ ground: { ...refined(footing, 0.25).ground, cells } });

test.each([
  ['the footing', smallFooting()],
  ['a stiff gravel over clay', smallFooting({}, { E: 5e10, k: 1e-2 }, { k: 1e-10 })],
  ['a rigid plate', smallFooting(plate)],
  ['tetrahedra', withCells('tet10')],
  ['27-node cells', withCells('hex27')],
  ['a section around an axis', sectionWith({ geometry: 'axisymmetric', probes: [{ name: 'p', at: [0, -1] }] })],
  ['controlled steps', columnWith()],
  [
    'undrained and drained stages',
    smallFooting({ stages: [{ ...footing.stages[0], analysis: 'undrained', steps: 1 }, { analysis: 'drained' }] }),
  ],
])('multigrid gives the direct answer on %s', (_, input) => {
  expect(expectSame(input, { solver: 'multigrid' }, 2e-5).stats.linearIterations).toBeGreaterThan(0);
});

test.each(['direct', 'multigrid'])('the split with the %s solver is not misled by very permeable ground', (solver) => {
  const input = smallFooting({ stages: [{ ...footing.stages[0], steps: 2 }] }, { E: 5e8, k: 1 }, { k: 1e-10 });
  expectSame(input, { scheme: 'fixed-stress', solver }, 2e-5);
});

test.each([
  ['equal cells', smallWaves],
  ['tetrahedra', { ...smallWaves, ground: { ...smallWaves.ground, divisions: [3, 3], cells: 'tet10' } }],
  [
    'a rigid plate',
    {
      ...smallWaves,
      stages: [
        { ...smallWaves.stages[0], loads: [{ ...waves.stages[0].loads[0], on: 'top', x: [0, 4.2], plate: true }] },
      ],
    },
  ],
  [
    'incompressible parts',
    {
      ...smallWaves,
      water: { bulkModulus: 'incompressible' },
      materials: Object.fromEntries(
        Object.entries(waves.materials).map(([name, soil]) => [name, { ...soil, grains: undefined }]),
      ),
    },
  ],
])('schwarz gives the direct answer on %s', (_, input) => {
  expectSame(input, { solver: 'schwarz' }, 1e-4);
});

test.each([
  ['multigrid', smallFooting()],
  ['schwarz', smallWaves],
])('%s needs neither equal cells nor one thread count', (solver, input) => {
  const mesh = shaken(meshGround(parseModel(input)));
  const [one, three] = [1, 3].map((threads) => expectSame(input, { solver }, 1e-4, { mesh, threads }));
  const { name } = input.probes[0];
  expectNear(one.series(name, 'settlement').at(-1), three.series(name, 'settlement').at(-1), 1e-6);
});

test('past solutions make late steps nearly free', () => {
  const counts = solve(smallFooting({ method: { solver: 'multigrid' } })).records.map(
    (record) => record.linearIterations,
  );
  expect(counts.slice(-20).reduce((a, b) => a + b)).toBeLessThan(2 * counts[1]);
});

test('a stalled iteration fails the run, or hands over to the direct solver and says so', () => {
  const capped = (fallback) => ({ solver: { id: 'multigrid', maxIterations: 3, fallback } });
  expect(attempt(smallFooting({ method: capped(false) })).failure).toMatch(/did not converge in 3 iterations/);
  expect(expectSame(smallFooting(), capped(true), 1e-9).warnings.at(-1)).toMatch(/direct solver took over/);
});

test.each([
  ['direct', columnWith()],
  ['direct', smallFooting()],
  ['multigrid', footing],
  ['direct', { ...footing, materials: smallFooting({}, {}, { nu: 0.499 }).materials }],
  ['schwarz', waves],
])('auto picks %s', (id, input) => {
  expect(prepareAnalysis(parseModel(input)).setup.method.solver.id).toBe(id);
});

test.each([
  ['a cube', refined(footing, 0.75)],
  ['a slab', { ...footing, ground: { ...refined(footing, 0.25).ground, divisions: [24, 16] } }],
  [
    'a section',
    sectionWith({ ground: { width: 4, divisions: [80], layers: [{ material: 'clay', thickness: 2, divisions: 40 }] } }),
  ],
])('the size of a factor is foreseen within a third, for %s', (_, input) => {
  const model = parseModel(input);
  let size;
  meshGround(model, (mesh) => (size = problemSize(model, mesh)));
  withScope((scope) => {
    const { fields, blocks } = problemOf(input, 1, scope);
    expectNear(
      factorEntries(size.along, size.all),
      new Planner(scope).plan(fields, joinBlocks(blocks, fields).compile(scope)).entries,
      1 / 3,
    );
  });
});
