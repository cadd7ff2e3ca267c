// The seam between formulations and schemes: M z′ + K z = f(t) on named fields, with no mesh in sight.
import type { ProblemSize } from '../linalg/footprint.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Blocks, Operators, Unknowns } from '../linalg/solver.ts';
import type { Method, Options } from '../model/method.ts';
import type { Model, Stage } from '../model/types.ts';
import type { Solves } from './solves.ts';

export interface Field extends Unknowns {
  /** Its rows have no time derivative, so they hold at the end of every step. */
  readonly isAlgebraic?: boolean;
  /** The field that is its time derivative. That is then its whole equation, and it has no rows in the blocks. */
  readonly rate?: string;
  /** Errors that are small against this do not matter, however small the field is. */
  readonly typical?: number;
}

/** At a jump, which of the two values is meant. */
export type Side = 'before' | 'after';

export interface Response {
  /** To be added to K z. */
  readonly forces: Float64Array;
  readonly memory: unknown;
  readonly tangent: (scope: Scope) => Blocks;
}

/** What a material with a past adds to one step. */
export interface StepLaw {
  /** Further linear terms, which hold for this step only. */
  readonly stiffness: Blocks;
  readonly load: Float64Array;
  /** Forces far below this are round-off. */
  readonly forceScale: number;
  /** From `memory` to z, with a share of any prescribed motion. A guess goes on along the last tangent. */
  respond(z: Float64Array, memory: unknown, share: number, isGuess: boolean): Response;
}

export type Law = (from: State, step: Step, scope: Scope) => StepLaw;

export interface System {
  readonly fields: readonly Field[];
  readonly mass: Blocks;
  readonly stiffness: Blocks;
  /** Whether M + τ K is symmetric once its rows that are not algebraic change their sign. */
  readonly symmetric: boolean;
  /** A new vector over all fields. */
  load(time: number, side: Side): Float64Array;
  /** Where a motion is prescribed: a known c(t) that joins M z under the derivative. */
  readonly content?: (time: number, side: Side) => Float64Array;
  /** Present where the system is not linear. */
  readonly law?: Law;
  readonly operators: Operators;
}

export interface State {
  readonly time: number;
  readonly z: Float64Array;
  /** A load or a boundary has just changed at once, so z is not smooth. */
  readonly isAbrupt?: boolean;
  /** A part of M z that z cannot show; the next step takes it up. */
  readonly impulse?: Float64Array;
  /** What the system's law remembers, or the past levels of a scheme that has them. Plain data, as it is stored. */
  readonly memory?: unknown;
}

/** The size is given apart from the end, so that equal steps are equal to the last bit. Zero is a step too. */
export interface Step {
  readonly size: number;
  readonly end: number;
  /** Where steps are equal: their size, of which an output time or a jump may have left only a part. */
  readonly usual?: number;
}

/** A part of a step, with the time averages by which the scheme balanced it. */
export interface Leg {
  readonly duration: number;
  readonly z: Float64Array;
  readonly mean: Float64Array;
  readonly meanLoad: Float64Array;
}

export interface Advance extends State {
  readonly legs: readonly Leg[];
}

export interface Integrator {
  readonly order: number;
  /** Whether it wipes out modes far faster than its step, which makes it safe to extrapolate. */
  readonly dampsFully: boolean;
  /** Leaves `from` as it was. Throws `SolveError`. */
  step(from: State, step: Step): Advance;
}

/** The scope owns every factor that the integrator makes. */
export type Scheme = (system: System, solves: Solves, scope: Scope) => Integrator;

export interface SchemeMethod<Own extends Options = Options> extends Method<Scheme, Own> {
  /** The id of the formulation that it takes by default. */
  readonly formulation?: string;
  /** Whether it can advance a system with a law. */
  readonly takesLaws?: boolean;
  /** Without this, jumps, stages without flow and steady states are left to monolithic backward Euler. */
  readonly takesAnyStep?: boolean;
  /** Where it gives its solver other problems than the system's own: those whose factors it holds at once. */
  problems?(system: ProblemSize, options: Own): ProblemSize[];
  /** How many equal steps it takes in a stage that gives none, if it cannot have them controlled. */
  equalSteps?(setting: { model: Model; stage: Stage; quickestResponse: number }, options: Own): number | undefined;
}
