import type { SolverMethod } from '../../linalg/solver.ts';
import type { FormulationMethod } from '../../physics/formulation.ts';
import type { SchemeMethod } from '../../schemes/system.ts';

export interface Entries {
  formulation: FormulationMethod;
  scheme: SchemeMethod;
  solver: SolverMethod;
}

/** Methods that belong together. */
export type MethodGroup = { readonly [Kind in keyof Entries]?: readonly Entries[Kind][] };
