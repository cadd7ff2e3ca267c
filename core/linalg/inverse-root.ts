// The matrix M U Λ^(−1/2) Uᵀ M of the eigenpairs X U = M U Λ, Uᵀ M U = I, without finding them:
//   λ^(−1/2) = (2/π) ∫ eˢ / (λ + e²ˢ) ds,   so it is   (2/π) ∫ eˢ M (X + e²ˢ M)⁻¹ M ds
// The trapezoidal rule errs by exp(−π²/step) (Bonito and Pasciak 2015), and each of its terms is one sparse factor.
import { tabulate } from '../model/dense.ts';
import { choleskyInverse } from './block-inverses.ts';
import { type Matrix, multiply, type Renumbering, unitScaling } from './matrix.ts';
import { Planner } from './planner.ts';
import { withScope } from './scope.ts';
import type { Unknowns } from './solver.ts';
import { addScaled } from './vector.ts';

const STEP = 1;
/** How far s runs past the spectrum. What is cut off is about exp(−TAIL). */
const TAIL = 9;
/** The largest eigenvalue of quadratic cells is less than this multiple of the largest ratio of the diagonals. */
const SPREAD = 20;

/** By rows, to about four digits. U has zero rows where `free` has no unknown. No eigenvalue may lie below `least`. */
export function inverseRoot(
  stiffness: Matrix,
  wholeMass: Matrix,
  free: Renumbering & Unknowns,
  least: number,
): number[][] {
  const [{ size }, all] = [free, { to: free.to.map((_, i) => i), size: free.to.length }];
  if (size === 0) return tabulate(all.size, all.size, () => 0);
  return withScope((scope) => {
    const [X, M] = [stiffness, wholeMass].map((matrix) => matrix.renumbered(free, free));
    const [down, up] = [wholeMass.renumbered(free, all), wholeMass.renumbered(all, free)].map((own) =>
      own.compile(scope),
    );
    const planner = new Planner(scope);
    const [ofX, ofM] = [X, M].map((matrix) => unitScaling(matrix.compile(scope), size));
    const most = SPREAD * Math.max(...ofM.map((own, i) => (own / ofX[i]) ** 2));
    const terms: { weight: number; solve: (z: Float64Array, r: Float64Array) => void }[] = [];
    for (let s = Math.log(least) / 2 - TAIL; s < Math.log(most) / 2 + TAIL; s += STEP) {
      const { precondition } = choleskyInverse([free], X.plus(M, Math.exp(2 * s)), planner, scope);
      terms.push({ weight: (2 / Math.PI) * STEP * Math.exp(s), solve: precondition });
    }
    const z = new Float64Array(size);
    return Array.from(all.to, (j) => {
      const unit = Float64Array.from(all.to, (i) => Number(i === j));
      const [column, sum] = [multiply(down, size, unit), new Float64Array(size)];
      for (const { weight, solve } of terms) {
        solve(z, column);
        addScaled(sum, z, weight);
      }
      return Array.from(multiply(up, all.size, sum));
    });
  });
}
