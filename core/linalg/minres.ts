// MINRES (Paige and Saunders 1975) for a symmetric matrix A and a symmetric positive definite preconditioner P. It
// minimises the residual in the norm √(r · P⁻¹ r), by three-term recurrences that keep no basis.
import { SolveError } from '../model/errors.ts';
import type { Preconditioner } from './gmres.ts';
import type { Product } from './matrix.ts';
import { ScaledOperator } from './residual.ts';
import type { Scope } from './scope.ts';
import { type FactoredProblem, joinBlocks, type LinearProblem } from './solver.ts';
import { addScaled, dot, scaleBy, weightedNorm } from './vector.ts';

export type MinresLimits = { tolerance: number; maxIterations: number };

/** Leaves P⁻¹ r in z. */
function lengthOf(r: Float64Array, z: Float64Array, precondition: Preconditioner): number {
  precondition(z, r);
  const square = dot(r, z);
  if (square < 0) throw new SolveError('the preconditioner of MINRES is not positive definite. Use the direct solver.');
  return Math.sqrt(square);
}

/** Improves x until the residual has fallen by the tolerance. Gives its share that is left after each iteration, from 1. */
export function minres(
  matrix: Product,
  precondition: Preconditioner,
  x: Float64Array,
  b: Float64Array,
  { tolerance, maxIterations }: MinresLimits,
): number[] {
  const blank = (): Float64Array => new Float64Array(x.length);
  // Lanczos vectors v with z = P⁻¹ v, and search directions w, each with the one before it.
  let [v, oldV, z, nextZ, w, oldW]: Float64Array[] = [b.slice(), blank(), blank(), blank(), blank(), blank()];
  matrix.multiplyAdd(v, x, -1);
  const first = lengthOf(v, z, precondition);
  const history = [first === 0 ? 0 : 1];
  let [beta, oldBeta, left, c, oldC, s, oldS] = [first, 1, first, 1, 1, 0, 0];
  while (history[history.length - 1] > tolerance && history.length <= maxIterations) {
    scaleBy(z, 1 / beta);
    const nextV = scaleBy(oldV, -beta / oldBeta);
    matrix.multiplyAdd(nextV, z, 1);
    const alpha = dot(nextV, z);
    addScaled(nextV, v, -alpha / beta);
    const nextBeta = lengthOf(nextV, nextZ, precondition);
    // The last two rotations act on the new column of the tridiagonal matrix, and a third clears its foot.
    const [diagonal, above, farAbove] = [c * alpha - oldC * s * beta, s * alpha + oldC * c * beta, oldS * beta];
    const radius = Math.hypot(diagonal, nextBeta);
    [oldC, oldS, c, s] = [c, s, diagonal / radius, nextBeta / radius];
    const nextW = addScaled(addScaled(scaleBy(oldW, -farAbove / radius), w, -above / radius), z, 1 / radius);
    addScaled(x, nextW, c * left);
    left *= -s;
    history.push(Math.abs(left) / first);
    [oldV, v, oldW, w, z, nextZ, oldBeta, beta] = [v, nextV, w, nextW, nextZ, z, beta, nextBeta];
  }
  return history;
}

/** The recurrence can drift from the true residual. Beyond this multiple of the tolerance, it starts again from there. */
const DRIFT = 100;
const MOST_RESTARTS = 2;

/** A symmetric problem, solved from zero by MINRES and judged on its true residual. `bytes` are the preconditioner's. */
export function byMinres(
  { fields, blocks }: LinearProblem,
  { precondition, bytes }: { precondition: Preconditioner; bytes: number },
  { tolerance, maxIterations }: MinresLimits,
  scope: Scope,
): FactoredProblem {
  const matrix = new ScaledOperator(joinBlocks(blocks, fields), scope);
  return {
    bytes,
    solve(x, b) {
      const history = [1];
      let [judged, share] = [matrix.judge(x.fill(0), b, DRIFT * tolerance), 1];
      for (let round = 0; round <= MOST_RESTARTS && !judged.isMet && history.length <= maxIterations; round++) {
        const limits = { tolerance: tolerance / judged.residual, maxIterations: maxIterations + 1 - history.length };
        const own = minres(matrix.operator, precondition, x, b, limits);
        history.push(...own.slice(1).map((left) => left * share));
        [judged, share] = [matrix.judge(x, b, DRIFT * tolerance), history[history.length - 1]];
      }
      return {
        kind: judged.isMet ? 'converged' : 'stalled',
        iterations: history.length - 1,
        residual: judged.residual,
        history,
        byField: matrix.byField(fields, weightedNorm(b, matrix.scaling)),
      };
    },
  };
}
