// The Rust kernel's interface. Its handles hold memory that JavaScript cannot see, so each is freed explicitly.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export interface Handle {
  free(): void;
}

export interface CellMatrices extends Handle {
  lumpingGap(): CellMatrices;
}

export interface Operator extends Handle {
  beginGroup(classOf: Int32Array, rows: Int32Array, columns: Int32Array): void;
  addPart(matrices: CellMatrices, scale: number, transposed: boolean, row: number, column: number): void;
  endGroup(): void;
  multiplyAdd(y: Float64Array, x: Float64Array, scale: number): void;
  addDiagonalTo(diagonal: Float64Array): void;
}

interface Rounded extends Handle {
  readonly bytes: number;
  multiplyAdd(y: Float64Array, x: Float64Array, scale: number): void;
}

export interface Basis extends Handle {
  readonly count: number;
  weigh(weights: Float64Array): void;
  push(x: Float64Array, scale: number): void;
  removeFrom(x: Float64Array, parts: Float64Array): number;
  addTo(y: Float64Array, coefficients: Float64Array, scale: number): void;
  recombine(combinations: Float64Array): void;
  clear(): void;
}

export interface Plan extends Handle {
  readonly entries: number;
  fits(operator: Operator): boolean;
}

interface Factor extends Handle {
  readonly isSingular: boolean;
  solve(x: Float64Array): void;
}

export interface Sparse extends Handle {
  plusProduct(scale: number, left: Sparse, middle: Float64Array, right: Sparse): Sparse;
  multiplyAdd(y: Float64Array, x: Float64Array, scale: number): void;
}

export interface Incomplete extends Handle {
  readonly brokeDown: boolean;
  solve(x: Float64Array): void;
}

interface ThresholdCholesky extends Incomplete {
  readonly bytes: number;
}

interface Amg extends Handle {
  readonly brokeDown: boolean;
  readonly bytes: number;
  /** Overwrites z. */
  apply(z: Float64Array, r: Float64Array, sweeps: number, cycles: number): void;
}

export interface OperandTable {
  readonly shapes: Float64Array;
  readonly components: number;
  readonly rows: number;
  readonly entries: Int32Array;
}

export interface Integral {
  readonly dimension: number;
  readonly axisymmetric: boolean;
  readonly weights: Float64Array;
  readonly geometry: Float64Array;
  readonly coordinates: Float64Array;
  readonly coefficients: Float64Array;
  readonly test: OperandTable;
  readonly trial: OperandTable;
}

interface Kernel {
  setThreads(threads: number): number;
  dot(a: Float64Array, b: Float64Array): number;
  addScaled(y: Float64Array, x: Float64Array, scale: number): void;
  integrate(integral: Integral): CellMatrices;
  /** The test operand at every quadrature point of each cell. */
  sample(integral: Integral): CellMatrices;
  relax(x: Float64Array, d: Float64Array, r: Float64Array, diagonal: Float64Array, keep: number, gain: number): void;
  cellInverses(matrix: Rounded, scale: Float64Array): Rounded;
  dissect(operator: Operator, nodeOf: Int32Array, order: Int32Array): void;
  localSchur(
    q1: Sparse,
    a: Sparse,
    q2Transposed: Sparse,
    left: Int32Array,
    right: Int32Array,
    shape: { height: number; width: number; byNorms: boolean },
    blocks: Float64Array,
  ): void;
  CellMatrices: new (rows: number, columns: number, columnMajor: Float64Array) => CellMatrices;
  Operator: new (rows: number, columns: number) => Operator;
  Rounded: new (operator: Operator) => Rounded;
  Basis: new (size: number, capacity: number, single: boolean) => Basis;
  Plan: new (operator: Operator, nodeOf: Int32Array, order: Int32Array) => Plan;
  Factor: new (plan: Plan, operator: Operator, scale: Float64Array, symmetric: boolean, single: boolean) => Factor;
  Sparse: { assemble(operator: Operator): Sparse };
  Incomplete: new (matrix: Sparse, shift: number) => Incomplete;
  ThresholdCholesky: new (matrix: Sparse, dropTolerance: number, shift: number) => ThresholdCholesky;
  Amg: new (
    matrix: Sparse,
    pointOf: Int32Array,
    fieldOfPoint: Int32Array,
    modes: Float64Array,
    threshold: number,
  ) => Amg;
}

/** This file runs from the source tree and from the bundle, which lie at different depths below the package. */
function findLibrary(folder: string): string {
  const library = join(folder, 'dist', 'kernel.node');
  if (existsSync(library)) return library;
  if (dirname(folder) === folder) throw new Error('The solver kernel is not built. Run "npm run build".');
  return findLibrary(dirname(folder));
}

export const kernel = createRequire(import.meta.url)(findLibrary(import.meta.dirname)) as Kernel;
