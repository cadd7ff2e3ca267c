import { expect, test } from 'vitest';
import { lessRankOne } from '../../../core/linalg/block-inverses.ts';
import { minres } from '../../../core/linalg/minres.ts';
import { apply } from '../../../core/model/dense.ts';

const SADDLE = [
  [4, 1, 2],
  [1, 3, -1],
  [2, -1, -0.5],
];
const matrix = { multiplyAdd: (y, x, scale) => apply(SADDLE, [...x]).forEach((own, i) => (y[i] += scale * own)) };
const scaling = (factors) => (z, r) => r.forEach((own, i) => (z[i] = own * factors[i]));
const limits = { tolerance: 1e-12, maxIterations: 10 };

test('MINRES solves an indefinite system in as many iterations as it has unknowns', () => {
  const x = Float64Array.of(5, 5, 5);
  const history = minres(matrix, scaling([0.25, 0.3, 2]), x, Float64Array.from(apply(SADDLE, [1, -2, 3])), limits);
  [1, -2, 3].forEach((wanted, i) => expect(x[i]).toBeCloseTo(wanted, 10));
  expect(history).toHaveLength(4);
  expect(history).toEqual(history.toSorted((a, b) => b - a));
});

test('a preconditioner that is not positive definite is reported', () => {
  const [x, b] = [new Float64Array(3), Float64Array.of(0, 0, 1)];
  expect(() => minres(matrix, scaling([1, 1, -1]), x, b, limits)).toThrow(/not positive definite/);
  const unit = { size: 2, bytes: 0, precondition: scaling([1, 1]) };
  expect(() => lessRankOne(unit, Float64Array.of(1, 0.1))).toThrow(/rank-one/);
});
