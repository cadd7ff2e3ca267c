// The largest eigenvalue of A x = λ B x, for symmetric A ≥ 0 and B > 0, by Lanczos's iteration. It errs low.
import { addScaled, dot, scaleBy } from './vector.ts';

type Map = (x: Float64Array) => Float64Array;

/** Of a tridiagonal matrix, by bisection: x lies above it if every pivot of x I − T is positive. */
function topOf(diagonal: readonly number[], beside: readonly number[]): number {
  let [low, high] = [0, Math.max(...diagonal) + 2 * Math.max(...beside)];
  for (let round = 0; round < 50; round++) {
    const x = (low + high) / 2;
    let pivot = 1;
    if (diagonal.every((entry, i) => (pivot = x - entry - beside[i] ** 2 / pivot) > 0)) high = x;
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
  return diagonal.length > 0 ? topOf(diagonal, beside) : 0;
}
