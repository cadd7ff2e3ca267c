import type { Soil } from '../model/types.ts';
import type { Matrix } from './matrix.ts';
import type { Scope } from './scope.ts';
import type { Operators } from './solver.ts';

/** What a system on the fields u, xi and p has, where its formulation offers `total-pressure`. */
export interface TotalPressureOperators extends Operators {
  /** ∫ weight · ξ φ, on the unknowns of the total pressure. */
  readonly totalPressureMass: (weight: (soil: Soil) => number, scope: Scope) => Matrix;
  /** Where an unknown of the displacement lies, and the coordinate along which it moves. */
  readonly motionOf: (unknown: number) => { readonly point: readonly number[]; readonly axis: number };
}
