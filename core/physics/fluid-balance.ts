// The water that left through drained faces, against the water that the ground no longer holds. The first comes from
// the reactions at drained nodes and the second from the whole solution, so any water lost in a solve shows as a gap.
import type { Numbering } from '../fem/constraints.ts';
import { type Matrix, multiply } from '../linalg/matrix.ts';
import { withScope } from '../linalg/scope.ts';
import { dot } from '../linalg/vector.ts';
import type { Geometry } from '../model/types.ts';
import type { BalanceKind } from '../results/types.ts';
import type { NodalState } from './constrained-system.ts';
import type { Balance } from './formulation.ts';
import { PER_EXTENT } from './scales.ts';

export const fluidBalanceKind = (geometry: Geometry): BalanceKind => ({
  id: 'fluid-mass',
  title: 'Fluid mass balance',
  unit: `m³${PER_EXTENT[geometry]}`,
  terms: ['Water drained', 'Pore volume lost', 'Expansion of water and grains'],
});

type OutflowMeter = (
  from: NodalState,
  to: NodalState,
  means: readonly { duration: number; p: Float64Array }[],
) => number;

const product = (matrix: Matrix, x: Float64Array): Float64Array =>
  withScope((scope) => multiply(matrix.compile(scope), matrix.rows, x));

export class FluidBalance {
  balance: Balance = { terms: [0, 0, 0], scale: 0 };
  private drained = 0;
  private readonly coupling: Matrix;
  private readonly weights: Readonly<Record<'volume' | 'storage' | 'expellable', Float64Array>>;

  /** `expellable` is the storage of the skeleton too: a pressure times it is water that may yet leave. */
  constructor(coupling: Matrix, storage: Matrix, expellable: Matrix) {
    const everywhere = new Float64Array(storage.rows).fill(1);
    this.coupling = coupling;
    this.weights = {
      volume: product(coupling, everywhere),
      storage: product(storage, everywhere),
      expellable: product(expellable, everywhere),
    };
  }

  outflowMeter(pressure: Numbering, storage: Matrix, flow?: Matrix): OutflowMeter {
    const atDrains = Float64Array.from(pressure.to, (unknown) => Number(unknown < 0));
    const [u, p, seepage] = [this.coupling, storage, flow ?? storage.times(0)].map((m) => product(m, atDrains));
    const held = (state: NodalState): number => dot(u, state.u) + dot(p, state.p);
    return (from, to, means) =>
      means.reduce((sum, mean) => sum - mean.duration * dot(seepage, mean.p), held(from) - held(to));
  }

  /** The outflow of an instant is counted again by the step that follows it, so it is not kept. */
  record({ u, p }: NodalState, outflow: number, isInstant: boolean): void {
    const { volume, storage, expellable } = this.weights;
    const terms = [this.drained + outflow, 0 - dot(volume, u), 0 - dot(storage, p)];
    this.balance = { terms, scale: Math.max(dot(expellable, p.map(Math.abs)), ...terms.map(Math.abs)) };
    if (!isInstant) this.drained += outflow;
  }
}
