// Forces are a few fixed patterns times their histories. Once each pattern is solved for, a change needs no solve.
import { addScaled, dot, norm, scaleBy } from '../linalg/vector.ts';
import type { Inverse } from './solves.ts';

const MOST_PATTERNS = 8;
/** A share of the forces that the solver does not resolve either. */
const NEGLIGIBLE = 1e-10;

/** Gives the displacement that a change in the forces causes, as a new vector. */
export function forceResponses(solid: Inverse): (now: Float64Array, before: Float64Array) => Float64Array {
  const known: { pattern: Float64Array; response: Float64Array }[] = [];
  return (now, before) => {
    const [left, moved] = [addScaled(now.slice(), before, -1), new Float64Array(now.length)];
    for (const { pattern, response } of known) {
      const part = dot(left, pattern);
      addScaled(left, pattern, -part);
      addScaled(moved, response, part);
    }
    const size = norm(left);
    if (size <= NEGLIGIBLE * Math.max(norm(now), norm(before))) return moved;
    const response = solid.solve(scaleBy(left, 1 / size));
    if (known.length < MOST_PATTERNS) known.push({ pattern: left, response });
    return addScaled(moved, response, size);
  };
}
