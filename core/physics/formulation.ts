// The seam between the analysis and a formulation, which turns a mesh and soils into systems and keeps the solution.
import type { Scope } from '../linalg/scope.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Model, Stage } from '../model/types.ts';
import type { BalanceKind, Frame } from '../results/types.ts';
import type { Advance, State, System } from '../schemes/system.ts';

/** The equations of one stage, or of the instant at which its load jumps. */
export interface Phase {
  readonly system: System;
  /** The solution so far, as a state of this system. */
  enter(time: number, isAbrupt: boolean): State;
  /** Makes a step's end the solution so far. */
  accept(advance: Advance): void;
}

export interface Balance {
  readonly terms: readonly number[];
  /** The size against which a gap between the terms is judged. */
  readonly scale: number;
}

export interface Simulation {
  /** `smallestStep` is the shortest step that the stage will take, or zero if that is not known. */
  stage(stage: Stage, smallestStep: number, scope: Scope): Phase;
  /** The response to a jump in the load, for a formulation without inertia. */
  instant?(stage: Stage, scope: Scope): Phase;
  /** The solution so far. The arrays are never written again. */
  fields(): Frame['fields'];
  balance(): Balance;
}

export interface Discretisation {
  /** The free unknowns of the stage that has most. */
  readonly unknowns: number;
  readonly balance: BalanceKind;
  /** A gap in the balance above this share deserves a warning. */
  readonly balanceTolerance: number;
  /** The time in which the quickest cell responds: it drains, or a wave crosses it. */
  readonly quickestResponse: number;
  /** Assembles. The scope owns the matrices. */
  start(scope: Scope): Simulation;
}

/** Numbers the unknowns and checks that every stage can be solved. Throws `InputError`. */
export type Formulation = (model: Model, mesh: Mesh) => Discretisation;
