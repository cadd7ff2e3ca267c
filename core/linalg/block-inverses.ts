// The parts of a symmetric positive definite preconditioner.
import { SolveError } from '../model/errors.ts';
import { kernel } from '../native/kernel.ts';
import type { Preconditioner } from './gmres.ts';
import { type Matrix, multiply, type Product, unitScaling } from './matrix.ts';
import { minres } from './minres.ts';
import type { Planner } from './planner.ts';
import { type Scope, withScope } from './scope.ts';
import type { Unknowns } from './solver.ts';
import { addScaled, dot } from './vector.ts';

export interface BlockInverse {
  readonly size: number;
  readonly bytes: number;
  readonly precondition: Preconditioner;
}

export function choleskyInverse(
  fields: readonly Unknowns[],
  matrix: Matrix,
  planner: Planner,
  scope: Scope,
): BlockInverse {
  const size = matrix.rows;
  if (size === 0) return { size, bytes: 0, precondition: () => {} };
  return withScope((temporary) => {
    const operator = matrix.compile(temporary);
    const plan = planner.plan(fields, operator);
    const factor = scope.own(new kernel.Factor(plan, operator, unitScaling(operator, size), true, false));
    if (factor.isSingular) throw new SolveError('a block of the preconditioner is singular. Use the direct solver.');
    return { size, bytes: 8 * plan.entries, precondition: (z, r) => (z.set(r), factor.solve(z)) };
  });
}

export function blockDiagonal(parts: readonly BlockInverse[]): BlockInverse {
  return {
    size: parts.reduce((sum, { size }) => sum + size, 0),
    bytes: parts.reduce((sum, { bytes }) => sum + bytes, 0),
    precondition(z, r) {
      let from = 0;
      for (const { size, precondition } of parts)
        precondition(z.subarray(from, from + size), r.subarray(from, (from += size)));
    },
  };
}

const TO_ROUND_OFF = { tolerance: 1e-12, maxIterations: 200 };

/**
 * The inverse of S − y yᵀ from that of S, by Sherman and Morrison's formula. Its divisor can be far smaller than the
 * error of an inverse that is only approximate, so such a one comes with S, by which S⁻¹ y is found closely.
 */
export function lessRankOne(inverse: BlockInverse, y: Float64Array, S?: Product): BlockInverse {
  const s = new Float64Array(y.length);
  inverse.precondition(s, y);
  if (S) minres(S, inverse.precondition, s, y, TO_ROUND_OFF);
  // The error of the second form is the square of that in s, and never negative.
  const delta = S ? 1 - 2 * dot(y, s) + dot(s, multiply(S, y.length, s)) : 1 - dot(y, s);
  if (!(delta > 0)) {
    throw new SolveError(
      'the rank-one correction leaves the preconditioner without a positive definite form. Use the direct solver.',
    );
  }
  return { ...inverse, precondition: (z, r) => (inverse.precondition(z, r), void addScaled(z, s, dot(s, r) / delta)) };
}
