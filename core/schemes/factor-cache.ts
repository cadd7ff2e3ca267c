import { factorsThatFit } from '../linalg/direct.ts';
import { Scope } from '../linalg/scope.ts';
import type { Inverse } from './solves.ts';

/** A step and its half, on the ladder of sizes and off it. */
const MOST_KEPT = 4;

/** Keeps the factors of the step sizes used last, as many as fit in memory. */
export function cachedBySize<Kept extends Inverse>(
  owner: Scope,
  factor: (size: number, scope: Scope) => Kept,
): (size: number) => Kept {
  let kept: { size: number; scope: Scope; inverse: Kept }[] = [];
  return (size) => {
    let entry = kept.find((other) => Math.abs(other.size - size) <= 1e-12 * size);
    if (!entry) {
      const room = Math.min(MOST_KEPT, factorsThatFit(kept[0]?.inverse.bytes ?? 0));
      for (const old of kept.splice(room - 1)) owner.release(old.scope);
      const scope = owner.own(new Scope());
      entry = { size, scope, inverse: factor(size, scope) };
    }
    kept = [entry, ...kept.filter((other) => other !== entry)];
    return entry.inverse;
  };
}
