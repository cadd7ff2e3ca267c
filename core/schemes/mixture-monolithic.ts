// The reference of Barré, Grandmont and Moireau (2024): the equations of mixture-step.ts with the new pressure, and
// with the constraint on v* and b.
import { addScaled, dot } from '../linalg/vector.ts';
import { MixtureStep, type MixtureSystem, type Weights } from './mixture-step.ts';
import type { Scheme } from './system.ts';

/** This share of an incremental projection's false flow fills the empty diagonal, so that any order of pivots serves. */
const TRACE = 1e-8;

export const unsplit =
  (weights: Weights): Scheme =>
  (system, solves, scope) => {
    const [steps, { poisson }] = [
      new MixtureStep(system as MixtureSystem, weights, solves, scope),
      system as MixtureSystem,
    ];
    const solve = steps.solver(['v', 'w', 'p'], (size, row, column) =>
      row === 'p' && column === 'p' ? poisson.times(-TRACE * size ** 2) : steps.block(size, row, column),
    );
    return {
      order: 1,
      dampsFully: false,
      step(from, step) {
        const { old, right, end } = steps.begin(from, step);
        const leakOf = (p: Float64Array): Float64Array => steps.times(poisson, p, TRACE * step.size ** 2);
        const before = leakOf(old.p);
        addScaled(right.p, before, -1);
        const solved = solve(step.size, right);
        return end(solved, (v) => ({
          next: { ...solved, v },
          spent: dot(solved.p, addScaled(leakOf(solved.p), before, -1)),
        }));
      },
    };
  };
