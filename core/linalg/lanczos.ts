// The largest eigenvalue of A x = λ B x, for symmetric A ≥ 0 and B > 0, by Lanczos's iteration. It errs low.
import { addScaled, dot, scaleBy } from './vector.ts';

type Map = (x: Float64Array) => Float64Array;

/**
 * The eigenvalue of a rank, from 1 for the least, of a tridiagonal matrix T ≥ 0; `beside` starts with a zero. By
 * bisection on Sturm's count: as many eigenvalues lie below x as x I − T has positive pivots.
 */
export function tridiagonalEigenvalue(diagonal: readonly number[], beside: readonly number[], rank: number): number {
  let [low, high] = [0, Math.max(...diagonal) + 2 * Math.max(...beside)];
  for (let x = high / 2; low < x && x < high; x = (low + high) / 2) {
    let pivot = 1;
    if (diagonal.filter((entry, i) => (pivot = x - entry - beside[i] ** 2 / pivot) > 0).length >= rank) high = x;
    else low = x;
  }
  return low;
}

/** Both maps give new vectors. */
export function largestEigenvalue(size: number, timesA: Map, overB: Map, rounds: number): number {
  const [diagonal, beside] = [[] as number[], [] as number[]];
  // Each vector of the basis is kept times B, which is then never needed itself.
  let next: Float64Array = Float64Array.from({ length: size }, (_, i) => Math.sin(1 + i * i));
  let last: Float64Array = new Float64Array(size);
  while (diagonal.length < Math.min(rounds, size)) {
    const x = overB(next);
    const length = Math.sqrt(dot(x, next));
    if (!(length > 1e-8 * (diagonal[0] ?? 0))) break;
    const [image, current] = [timesA(scaleBy(x, 1 / length)), scaleBy(next, 1 / length)];
    beside.push(diagonal.length > 0 ? length : 0);
    diagonal.push(dot(x, image));
    next = addScaled(addScaled(image, current, -diagonal[diagonal.length - 1]), last, -length);
    last = current;
  }
  return diagonal.length > 0 ? tridiagonalEigenvalue(diagonal, beside, diagonal.length) : 0;
}
