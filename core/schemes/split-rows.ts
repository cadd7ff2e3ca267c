// The two rows of a solid-and-flow system, for schemes that solve each a fixed number of times in a step.
import { multiply, type Product } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, type LinearProblem, sizeOf, splitVector } from '../linalg/solver.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import { factorSolid, partOf } from './iterated-split.ts';
import type { Inverse, Solves } from './solves.ts';
import { signOf, stepProblem } from './step-equations.ts';
import type { Field, System } from './system.ts';

export class SplitRows {
  readonly flowFields: readonly Field[];
  readonly solid: Inverse;
  private readonly system: System;
  private readonly forces: Product;
  private readonly flow: Product;
  private readonly storage: Product;

  constructor(system: System, solves: Solves, scope: Scope) {
    const { fields, mass, stiffness } = system;
    this.system = system;
    this.flowFields = fields.slice(1);
    this.solid = factorSolid(system, solves, scope);
    this.forces = joinBlocks(stiffness, [fields[0]], fields).compile(scope);
    this.flow = joinBlocks(stiffness, this.flowFields, fields).compile(scope);
    this.storage = joinBlocks(mass, this.flowFields, fields).compile(scope);
  }

  /** Views of a vector over all fields. */
  solidOf(z: Float64Array): Float64Array {
    return z.subarray(0, this.system.fields[0].size);
  }

  flowOf(z: Float64Array): Float64Array {
    return z.subarray(this.system.fields[0].size);
  }

  /** The change in displacement that brings z into equilibrium with a load. */
  toEquilibrium(z: Float64Array, load: Float64Array): Float64Array {
    const left = this.solidOf(load).slice();
    this.forces.multiplyAdd(left, z, -1);
    return this.solid.solve(left);
  }

  /** M z in the rows of the flow. */
  contentOf(z: Float64Array): Float64Array {
    return multiply(this.storage, sizeOf(this.flowFields), z);
  }

  /** What is left of M change + size · (K z − load) = impulse, with the signs of `flowProblem`. */
  flowResidual(
    size: number,
    { z, change, load, impulse }: { z: Float64Array; change: Float64Array; load: Float64Array; impulse?: Float64Array },
  ): Float64Array {
    const [left, stored] = [this.flowOf(load).slice(), this.contentOf(change)];
    this.flow.multiplyAdd(left, z, -1);
    if (impulse) addScaled(stored, this.flowOf(impulse), -1);
    const [rows, kept] = [left, stored].map((vector) => splitVector(this.flowFields, vector));
    for (const field of this.flowFields.filter(({ isAlgebraic }) => !isAlgebraic))
      scaleBy(addScaled(scaleBy(rows[field.name], size), kept[field.name], -1), signOf(this.system, field));
    return left;
  }

  /** M + τ K of the flow alone. */
  flowProblem(tau: number, replaced: Partial<Pick<System, 'mass' | 'stiffness'>> = {}): LinearProblem {
    return partOf(stepProblem({ ...this.system, ...replaced }, tau), this.flowFields);
  }
}
