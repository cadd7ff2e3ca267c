// The kernel's loops for the lattice Boltzmann method; lattice.rs says what each array holds.
import { kernel } from './kernel.ts';

export interface LatticeShape {
  readonly columns: number;
  readonly rows: number;
  /** Or else the sides are mirrors: sealed rollers. */
  readonly isPeriodic: boolean;
  /** The bottom and the top. One that is neither fixed nor free is a roller. */
  readonly walls: readonly { readonly isFixed: boolean; readonly isFree: boolean; readonly isDrained: boolean }[];
}

interface LatticeKernel {
  relaxLattice(
    shape: LatticeShape,
    setting: Record<'passes' | 'spacing' | 'modulus' | 'bulk' | 'shear' | 'alpha' | 'gain' | 'follow', number>,
    populations: Float64Array,
    fields: Float64Array,
    loads: Float64Array,
    base: Float64Array,
  ): void;
  flowOnLattice(
    shape: LatticeShape,
    omega: number,
    populations: Float64Array,
    pressure: Float64Array,
    source: Float64Array,
  ): number;
}

export const latticeKernel = kernel as unknown as LatticeKernel;
