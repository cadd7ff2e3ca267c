import { addScaled, dot, norm, scaleBy } from './vector.ts';

/** Gives a new vector. */
export type Mapping = (x: Float64Array) => Float64Array;

/**
 * Van der Vorst's Bi-CGStab for `apply(x) = b`, from zero, with the first residual as the shadow.
 * It stops once the residual has fallen by `tolerance`. `lengths` are the residual's, at the start and after each iteration.
 */
export function bicgstab(
  apply: Mapping,
  b: Float64Array,
  tolerance: number,
  maxIterations: number,
): { x: Float64Array; iterations: number; isConverged: boolean; lengths: number[] } {
  const [x, residual, direction] = [new Float64Array(b.length), b.slice(), b.slice()];
  const goal = tolerance * norm(b);
  let rho = dot(b, residual);
  const lengths = [norm(b)];
  let iterations = 0;
  while (lengths[iterations] > goal && iterations < maxIterations) {
    iterations++;
    const image = apply(direction);
    const alpha = rho / dot(b, image);
    addScaled(x, direction, alpha);
    addScaled(residual, image, -alpha);
    lengths[iterations] = norm(residual);
    if (lengths[iterations] <= goal) break;
    const smoothed = apply(residual);
    const omega = dot(smoothed, residual) / dot(smoothed, smoothed);
    addScaled(x, residual, omega);
    addScaled(residual, smoothed, -omega);
    lengths[iterations] = norm(residual);
    const previous = rho;
    rho = dot(b, residual);
    addScaled(scaleBy(addScaled(direction, image, -omega), (rho / previous) * (alpha / omega)), residual);
  }
  return { x, iterations, isConverged: lengths[iterations] <= goal, lengths };
}
