// The seam between the analysis and a formulation, which turns the ground of a stage into systems.
import type { FieldSize } from '../linalg/footprint.ts';
import type { Scope } from '../linalg/scope.ts';
import type { MeshSize } from '../mesh/size.ts';
import type { FeatureId } from '../model/features.ts';
import type { Method, Options } from '../model/method.ts';
import type { QuantityId } from '../model/quantities.ts';
import type { Model, Stage } from '../model/types.ts';
import type { Advance, State, System } from '../schemes/system.ts';
import type { Estimate } from './error-estimator.ts';
import type { Site } from './site.ts';
import type { NodalState, Solution } from './solution.ts';

/** The equations of one stage, or of the instant at which its load jumps. */
export interface Phase {
  readonly system: System;
  /** The solution so far, as a state of this system. */
  enter(time: number, isAbrupt: boolean): State;
  /** What a state would be on the nodes. */
  preview(state: State): NodalState;
  /** Makes a step's end the solution so far. */
  accept(advance: Advance): void;
  /** The error of a step from the solution so far. */
  estimate?(advance: Advance): Estimate;
}

export interface StageEquations {
  /** `smallestStep` is the shortest step that the stage will take, or zero if that is not known. */
  phase(smallestStep: number, scope: Scope): Phase;
  /** The response to a jump, for a formulation without inertia. */
  instant?(scope: Scope): Phase;
}

export interface Adaptivity {
  readonly tolerance: number;
  readonly mostCells: number;
  /** The same equations on another mesh. */
  on(site: Site): Discretisation;
}

export interface Discretisation {
  /** Where the mesh is to follow the phases' estimates. */
  readonly adaptivity?: Adaptivity;
  /** The free unknowns of the stage that has most. */
  readonly unknowns: number;
  /** The time in which the quickest cell responds: it drains, or a wave crosses it. */
  readonly quickestResponse: number;
  /** What its frames hold besides the usual. */
  readonly quantities?: readonly QuantityId[];
  /** Those of them that are not zero before the first stage. */
  readonly shownAtRest?: Solution['shown'];
  /** Those that need the mesh. */
  readonly warnings?: readonly string[];
  /** Assembles a stage, whose phases then advance the solution. The scope owns the matrices. */
  open(stage: Stage, solution: Solution, scope: Scope): StageEquations;
}

/** Numbers the unknowns and checks that each of the stages can be solved. Throws `InputError`. */
export type Formulation = (site: Site, stages: readonly Stage[]) => Discretisation;

export interface FormulationMethod<Own extends Options = Options> extends Method<Formulation, Own> {
  /** All that it can model; a model with anything else is refused. */
  readonly features: readonly FeatureId[];
  /** The ids of its default scheme and solver, where they are not the usual ones. */
  readonly scheme?: string;
  readonly solver?: string;
  /** The unknowns on a mesh, where they are not the usual ones. `solid` is for one component. */
  fieldSizes?(mesh: MeshSize, options: Own): { solid: FieldSize; fluid: FieldSize };
  /** Or else, about how many times the solver's memory on the standard formulation it takes. */
  readonly bulk?: number;
  /** If it needs no solver: the bytes that it holds instead. */
  ownMemory?(model: Model, options: Own): number;
}
