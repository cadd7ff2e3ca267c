import { expect, test } from 'vitest';
import { direct, factorDirectly } from '../../../core/linalg/direct.ts';
import { Matrix, productOnce } from '../../../core/linalg/matrix.ts';
import { sumOfPatches } from '../../../core/linalg/patches.ts';
import { Planner } from '../../../core/linalg/planner.ts';
import { withScope } from '../../../core/linalg/scope.ts';
import { addScaled, largestOf } from '../../../core/linalg/vector.ts';
import { beddedBlock } from '../../../core/verification/bedded-soil.ts';
import { solve } from '../../../core/verification/solve.ts';
import { expectNear } from '../model/models.ts';

function solveDense(rows, b, symmetric) {
  return withScope((scope) => {
    const fields = [{ name: 'x', size: b.length, nodeOf: Int32Array.from(b.keys()) }];
    const factored = direct
      .create({})(scope)
      .factor({ fields, blocks: { x: { x: Matrix.dense(scope, rows) } }, symmetric }, scope);
    const x = new Float64Array(b.length);
    return { ...factored.solve(x, Float64Array.from(b)), x: [...x] };
  });
}

test('rows are exchanged where a pivot is zero', () => {
  expect(
    solveDense(
      [
        [0, 2],
        [4, 1],
      ],
      [6, 7],
      false,
    ).x,
  ).toEqual([1, 3]);
});

test.each([true, false])('a singular matrix is reported (symmetric: %s)', (symmetric) => {
  expect(
    solveDense(
      [
        [1, 1],
        [1, 1],
      ],
      [1, 2],
      symmetric,
    ).kind,
  ).toBe('singular');
});

test('a misuse of the kernel is an error, not a crash', () => {
  withScope((scope) => {
    expect(() =>
      Matrix.dense(scope, [[1]])
        .compile(scope)
        .multiplyAdd(new Float64Array(2), new Float64Array(1), 1),
    ).toThrow();
  });
});

test('the thread count is honoured and does not change the result', () => {
  const runs = [1, 3].map((threads) => solve({ ...beddedBlock(8, 30, 3), method: { solver: 'direct' } }, { threads }));
  expect(runs.map(({ stats }) => stats.threads)).toEqual([1, 3]);
  expectNear(...runs.map((run) => run.series('source', 'settlement')[0]), 1e-11);
});

test('a plan is kept for matrices that fit it, and not for one that links more unknowns', () => {
  withScope((scope) => {
    const size = 200;
    const fields = [{ name: 'x', size, nodeOf: Int32Array.from({ length: size }, (_, i) => i) }];
    const along = (places, values) =>
      sumOfPatches(
        scope,
        size,
        Array.from({ length: size + 1 - values.length }, (_, i) => ({ places: places(i), values })),
      );
    const apart = along((i) => [i], [[1]]);
    const linked = apart.plus(
      along(
        (i) => [i, i + 1],
        [
          [1, -1],
          [-1, 1],
        ],
      ),
    );
    const planner = new Planner(scope);
    const plans = [apart, apart.times(2), linked, linked.times(2)].map((matrix) => {
      const [x, wanted] = [new Float64Array(size), Float64Array.from(fields[0].nodeOf, Math.sin)];
      const problem = { fields, blocks: { x: { x: matrix } }, symmetric: true };
      factorDirectly(problem, planner, scope).solve(x, productOnce(matrix, wanted));
      expect(largestOf(addScaled(x, wanted, -1))).toBeLessThan(1e-12);
      return planner.plan(fields, matrix.compile(scope));
    });
    expect(plans.map((plan) => plans.indexOf(plan))).toEqual([0, 0, 2, 2]);
  });
});
