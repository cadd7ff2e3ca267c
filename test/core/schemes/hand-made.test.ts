// Schemes see only blocks, so these systems are written by hand.
import { expect, test } from 'vitest';
import { Matrix } from '../../../core/linalg/matrix.ts';
import { withScope } from '../../../core/linalg/scope.ts';
import { fixedStress } from '../../../core/schemes/fixed-stress.ts';
import { monolithic } from '../../../core/schemes/monolithic.ts';
import { march } from '../../../core/verification/march.ts';

const field = (name, more = {}) => ({ name, size: 1, nodeOf: Int32Array.of(0), ...more });

/** 2 u − p = −1 and u′ + p = 0: from u = 0 and p = 1, p = exp(−2t). */
const spring = (one, storage = 0.5) => ({
  fields: [field('u', { isAlgebraic: true }), field('p')],
  mass: { p: { u: one } },
  stiffness: { u: { u: one.times(2), p: one.times(-1) }, p: { p: one } },
  symmetric: true,
  load: () => Float64Array.of(-1, 0),
  operators: { fixedStressStorage: () => one.times(storage) },
});

/** u′ = v and v′ + u = 0: from u = 0 and v = 1, v = cos t. */
const oscillator = (one) => ({
  fields: [field('u', { rate: 'v' }), field('v')],
  mass: { v: { v: one } },
  stiffness: { v: { u: one } },
  symmetric: false,
  load: () => new Float64Array(2),
  operators: {},
});

const lastAtOne = (scheme, system, steps) =>
  withScope((scope) => {
    const start = { time: 0, z: Float64Array.of(0, 1) };
    return march(system(Matrix.dense(scope, [[1]])), scheme, start, { end: 1, steps }, scope).z[1];
  });

const split = { tolerance: 1e-13, maxIterations: 200 };

test.each([
  ['monolithic', 1, monolithic, spring, Math.exp(-2)],
  ['monolithic', 0.5, monolithic, spring, Math.exp(-2)],
  ['monolithic', 0.5, monolithic, oscillator, Math.cos(1)],
  ['fixed-stress', 1, fixedStress, spring, Math.exp(-2)],
  ['fixed-stress', 0.5, fixedStress, (one) => spring(one, 0.8), Math.exp(-2)],
])('%s with θ = %d has its order', (_, theta, method, system, exact) => {
  const [coarse, fine] = [50, 100].map((steps) => lastAtOne(method.create({ theta, ...split }), system, steps) - exact);
  expect(Math.log2(coarse / fine)).toBeCloseTo(1 / theta, 1);
});

test('a split with too little stabilisation is stopped as diverged', () => {
  expect(() => lastAtOne(fixedStress.create({ theta: 1, ...split }), (one) => spring(one, 0.1), 100)).toThrow(
    /diverged/,
  );
});
