// For cases that step a system themselves, outside any run.
import { direct } from '../linalg/direct.ts';
import type { Scope } from '../linalg/scope.ts';
import { Solves } from '../schemes/solves.ts';
import type { Scheme, State, System } from '../schemes/system.ts';

export const directSolves = (scope: Scope): Solves => new Solves(direct.create({})(scope));

/** The state after equal steps. `visit` sees each on the way. */
export function march(
  system: System,
  scheme: Scheme,
  start: State,
  { end, steps, visit }: { end: number; steps: number; visit?: (state: State) => void },
  scope: Scope,
): State {
  const integrator = scheme(system, directSolves(scope), scope);
  let state = start;
  for (let k = 1; k <= steps; k++) {
    state = integrator.step(state, { size: end / steps, end: (end * k) / steps });
    visit?.(state);
  }
  return state;
}
