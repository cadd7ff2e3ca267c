// The seam between schemes and linear solvers.
import type { Method, Options } from '../model/method.ts';
import type { Soil } from '../model/types.ts';
import type { ProblemSize } from './footprint.ts';
import { Matrix, type Renumbering } from './matrix.ts';
import type { Regions } from './regions.ts';
import type { Scope } from './scope.ts';

/** The unknowns of one field. */
export interface Unknowns {
  readonly name: string;
  readonly size: number;
  /** The node that each belongs to. Solvers order and group unknowns by it. */
  readonly nodeOf: Int32Array;
}

/** Matrices by the names of their row and column fields. A missing one is zero. */
export type Blocks = Readonly<Partial<Record<string, Readonly<Partial<Record<string, Matrix>>>>>>;

/** A smaller space inside a field's own, on which its smooth errors can be solved for. */
export interface CoarseSpace {
  /** The field, and its unknowns in the smaller space. */
  readonly unknowns: Unknowns;
  readonly stiffness: Matrix;
  /** From the smaller space to the field's own. */
  readonly prolongation: Matrix;
}

/** What a formulation knows beyond its blocks, built on request. The scope owns the result. */
export interface Operators {
  /** The fluid that a unit of pressure stores in the skeleton while the total stress stays fixed. */
  readonly fixedStressStorage?: (scope: Scope) => Matrix;
  /** ∫ weight · p q, on the unknowns of the field p. */
  readonly pressureMass?: (weight: (soil: Soil) => number, scope: Scope) => Matrix;
  /** Where the field p holds several pressures, one after the other: the unknowns of each. */
  readonly pressureParts?: readonly Renumbering[];
  /** The forms of the ground cut into this many equal boxes along each axis. */
  readonly regions?: (divisions: number, scope: Scope) => Regions;
  /** For the displacement. */
  readonly coarseSpace?: (scope: Scope) => CoarseSpace;
}

export interface LinearProblem {
  readonly operators?: Operators;
  readonly fields: readonly Unknowns[];
  readonly blocks: Blocks;
  readonly symmetric: boolean;
}

interface SolveOutcome {
  readonly kind: 'converged' | 'stalled' | 'singular';
  readonly iterations: number;
  /** The true residual over the right-hand side, both with the diagonal scaled to one. */
  readonly residual: number;
  /** Of an iteration: its own measure of the residual after each round, and the true one of each field's rows. */
  readonly history?: readonly number[];
  readonly byField?: Readonly<Record<string, number>>;
}

export interface FactoredProblem {
  /** The memory that it holds until its scope is freed. */
  readonly bytes: number;
  /** Overwrites x. */
  solve(x: Float64Array, b: Float64Array): SolveOutcome;
}

/** One for each run, so that it can keep what it learns about a pattern. */
export interface LinearSolver {
  /** What to try when it stalls, for the user. */
  readonly remedy: string;
  /** What the user should know of how it solved. */
  readonly notes?: ReadonlySet<string>;
  factor(problem: LinearProblem, scope: Scope): FactoredProblem;
}

export interface SolverMethod<Own extends Options = Options> extends Method<(run: Scope) => LinearSolver, Own> {
  /** The most that it will hold, in bytes. */
  memory(size: ProblemSize): number;
}

export const sizeOf = (fields: readonly Unknowns[]): number => fields.reduce((sum, field) => sum + field.size, 0);

export function joinBlocks(blocks: Blocks, rows: readonly Unknowns[], columns = rows): Matrix {
  const [heights, widths] = [rows, columns].map((fields) => fields.map((field) => field.size));
  return Matrix.blocks(heights, widths, (i, j) => blocks[rows[i].name]?.[columns[j].name]);
}

export function mapBlocks(
  rows: readonly Unknowns[],
  columns: readonly Unknowns[],
  at: (row: string, column: string) => Matrix | undefined,
): Blocks {
  return Object.fromEntries(
    rows.map((row) => [row.name, Object.fromEntries(columns.map(({ name }) => [name, at(row.name, name)]))]),
  );
}

/** Views of each field's part of a vector. */
export function splitVector(fields: readonly Unknowns[], vector: Float64Array): Record<string, Float64Array> {
  let offset = 0;
  return Object.fromEntries(fields.map(({ name, size }) => [name, vector.subarray(offset, (offset += size))]));
}

export function joinVectors(parts: readonly Float64Array[]): Float64Array {
  const joined = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (joined.set(part, offset), offset + part.length), 0);
  return joined;
}
