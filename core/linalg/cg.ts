import type { Preconditioner } from './gmres.ts';
import type { Product } from './matrix.ts';
import { addScaled, dot, scaleBy } from './vector.ts';

/**
 * Hestenes and Stiefel's conjugate gradients, from zero, for a positive definite matrix and preconditioner. It overwrites
 * x, and stops once the residual has fallen by `tolerance` in the preconditioner's norm, which no choice of units changes.
 */
export function conjugateGradients(
  matrix: Product,
  precondition: Preconditioner,
  x: Float64Array,
  b: Float64Array,
  { tolerance, maxIterations }: { tolerance: number; maxIterations: number },
): { iterations: number; isConverged: boolean; history: number[] } {
  const [residual, direction, work] = [b.slice(), new Float64Array(b.length), new Float64Array(b.length)];
  x.fill(0);
  precondition(direction, residual);
  const [first, history] = [dot(residual, direction), [] as number[]];
  let rho = first;
  while (rho > tolerance ** 2 * first && history.length < maxIterations) {
    matrix.multiplyAdd(work.fill(0), direction, 1);
    const alpha = rho / dot(direction, work);
    if (!(alpha > 0)) break;
    addScaled(x, direction, alpha);
    precondition(work, addScaled(residual, work, -alpha));
    const previous = rho;
    rho = dot(residual, work);
    addScaled(scaleBy(direction, rho / previous), work);
    history.push(Math.sqrt(Math.abs(rho / first)));
  }
  return { iterations: history.length, isConverged: Math.abs(rho) <= tolerance ** 2 * first, history };
}
