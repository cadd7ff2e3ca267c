// Incomplete factorisations, as preconditioners.
import { SolveError } from '../model/errors.ts';
import { type Incomplete, kernel } from '../native/kernel.ts';
import type { Preconditioner } from './gmres.ts';
import type { Matrix } from './matrix.ts';
import { type Scope, withScope } from './scope.ts';

/** A symmetric, positive definite stand-in for the inverse of a matrix. Its two vectors must not overlap. */
export interface ApproximateInverse {
  readonly precondition: Preconditioner;
  readonly bytes: number;
}

/** Where a pivot changes its sign, the diagonal is raised and the factorisation tried again. */
export function leastShifted<Own extends Incomplete>(factorWith: (shift: number) => Own, scope: Scope): Own {
  for (let shift = 0; shift < 10; shift = Math.max(1e-3, 3 * shift)) {
    const factor = scope.own(factorWith(shift));
    if (!factor.brokeDown) return factor;
  }
  throw new SolveError('an incomplete factorisation in the preconditioner broke down. Choose the direct solver.');
}

/** Keeps the entries above `dropTolerance` times the size of their row, with the diagonal scaled to one. */
export function incompleteCholesky(matrix: Matrix, scope: Scope, dropTolerance = 1e-3): ApproximateInverse {
  const factor = withScope((temporary) => {
    const sparse = matrix.assemble(temporary);
    return leastShifted((shift) => new kernel.ThresholdCholesky(sparse, dropTolerance, shift), scope);
  });
  const precondition: Preconditioner = (z, r) => {
    z.set(r);
    factor.solve(z);
  };
  return { precondition, bytes: factor.bytes };
}
