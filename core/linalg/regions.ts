import type { Matrix } from './matrix.ts';

/** The forms over one part of the ground, on all nodal values. */
interface Region {
  /** ∫ ε(v) : A q */
  readonly coupling: Matrix;
  /** ∫ p q */
  readonly mass: Matrix;
  /** ∫ ∇q · κ ∇p */
  readonly flow: Matrix;
  /** The water that a unit of pressure throughout it stores. */
  readonly capacity: number;
}

/** The ground in parts, with the ways between their nodal values and a system's unknowns. */
export interface Regions {
  readonly parts: readonly Region[];
  /** The least water that a unit of pressure stores in a unit of volume. */
  readonly leastStorage: number;
  nodal(z: Float64Array, time: number): Readonly<Record<string, Float64Array>>;
  collect(nodal: Readonly<Record<string, Float64Array>>): Float64Array;
  /** A matrix on the nodal pressures, on their unknowns. */
  onPressure(matrix: Matrix): Matrix;
}
