// The seam between the lattice and the scheme that steps it.
import type { Stage } from '../model/types.ts';
import type { NextBreak } from './own-clock.ts';
import type { System } from './system.ts';

interface LatticeSoil {
  /** λ + G */
  readonly bulk: number;
  readonly shear: number;
  readonly alpha: number;
  readonly storage: number;
  readonly mobility: number;
}

/** Views of a state. Those without a remark have one value for each cell. */
export interface LatticeState {
  /** The populations. */
  readonly solid: Float64Array;
  readonly flow: Float64Array;
  /** Six for each cell: all of `u` (along x, then upward), `strain`, `deviator` and `p`. */
  readonly fields: Float64Array;
  readonly u: Float64Array;
  readonly strain: Float64Array;
  /** (σ_xx − σ_zz)/2, then σ_xz. */
  readonly deviator: Float64Array;
  readonly p: Float64Array;
  /** The pressure that sources and the skeleton add in a step. */
  readonly source: Float64Array;
  readonly lastStrain: Float64Array;
  /** The volumetric strain as far as the flow has taken it up. */
  readonly feltStrain: Float64Array;
  /** The water drained, in volumes of a cell; the sum of the sources; and the flow's relaxation time. */
  readonly tally: Float64Array;
}

/** In each pass the pressure moves by the share `follow` toward base − gain · strain. */
interface Relaxation {
  readonly passes: number;
  readonly modulus: number;
  readonly base: Float64Array;
  readonly gain: number;
  readonly follow: number;
  readonly isSealed?: boolean;
}

export interface Lattice extends LatticeSoil {
  readonly columns: number;
  readonly rows: number;
  readonly spacing: number;
  readonly timeStep: number;
  view(z: Float64Array): LatticeState;
  relax(state: LatticeState, loads: Float64Array, setting: Relaxation): void;
  /** Collides and streams the flow. Returns the sum of the populations that left. */
  stream(state: LatticeState, omega: number): number;
  /** Makes the flow's populations add up to `sums`, and scales what they have besides their equilibrium. */
  refill(state: LatticeState, sums: Float64Array, scale: number): void;
  readonly nextBreak: NextBreak;
}

/** It has no blocks. Its loads are each cell's source of water, and then the forces that `relax` takes. */
export interface LatticeSystem extends System {
  readonly lattice: Lattice;
}

/** κ Δt / (storage h²) in automatic steps. */
export const USUAL_DIFFUSION = 0.25;
const [FEWEST_STEPS, MOST_DIFFUSION] = [20, 0.5];

/** `usualStep` is the one with the usual diffusion. */
export const latticeSteps = ({ steps, duration }: Stage, usualStep: number): number =>
  steps ?? Math.max(FEWEST_STEPS, Math.ceil(duration / usualStep - 1e-9));

/** The lattice's own step: the stage's, or an equal part of one that is too long to be accurate. */
export function latticeStep(stage: Stage, usualStep: number): number {
  const size = stage.duration / latticeSteps(stage, usualStep);
  return (USUAL_DIFFUSION * size) / usualStep > MOST_DIFFUSION ? size / Math.ceil(size / usualStep) : size;
}
