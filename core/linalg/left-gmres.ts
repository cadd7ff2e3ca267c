import { Gmres, type Preconditioner } from './gmres.ts';
import type { Product } from './matrix.ts';
import type { Scope } from './scope.ts';
import { addScaled, weightedNorm } from './vector.ts';

export interface Limits {
  readonly tolerance: number;
  readonly maxIterations: number;
}

export interface Pass {
  readonly x: Float64Array;
  /** The preconditioned residual after each iteration, as a share of the first. */
  readonly history: number[];
  readonly isConverged: boolean;
}

export const RESTART = 30;

/** Restarted GMRES on P⁻¹ A x = P⁻¹ b, from zero. The weights make the entries of a solution comparable. */
export function leftGmres(
  matrix: Product,
  precondition: Preconditioner,
  weights: Float64Array,
  scope: Scope,
): (b: Float64Array, limits: Limits) => Pass {
  const gmres = new Gmres(weights.length, RESTART, scope, false);
  const [image, work] = [0, 1].map(() => new Float64Array(weights.length));
  gmres.weigh(weights);
  const preconditioned: Product = {
    multiplyAdd(y, x, scale) {
      matrix.multiplyAdd(image.fill(0), x, 1);
      precondition(work, image);
      addScaled(y, work, scale);
    },
  };
  return (b, { tolerance, maxIterations }) => {
    const [x, rest, history] = [new Float64Array(b.length), new Float64Array(b.length), [] as number[]];
    precondition(rest, b);
    const first = weightedNorm(rest, weights);
    const note = (length: number): void => void history.push(length / first);
    for (let left = first; left > tolerance * first && history.length < maxIterations;) {
      const room = Math.min(RESTART, maxIterations - history.length);
      gmres.cycle(preconditioned, (z, r) => z.set(r), x, rest, tolerance * first, room, note);
      if (!(history[history.length - 1] > tolerance)) break;
      image.set(b);
      matrix.multiplyAdd(image, x, -1);
      precondition(rest, image);
      left = weightedNorm(rest, weights);
      history[history.length - 1] = left / first;
    }
    return { x, history, isConverged: first === 0 || history[history.length - 1] <= tolerance };
  };
}
