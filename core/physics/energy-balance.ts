// The work of the loads against the energy stored and lost. Seepage dissipates ∫ g · κ g with g = ∇p + ρ_F w′.
// In one soil the discrete equations balance exactly; between soils the gap is an error of the mesh.
import { type Matrix, multiply, type Product } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { addScaled, dot, scaleBy } from '../linalg/vector.ts';
import type { Geometry } from '../model/types.ts';
import type { BalanceKind } from '../results/types.ts';
import type { Leg } from '../schemes/system.ts';
import type { ConstrainedSystem, NodalState } from './constrained-system.ts';
import type { Balance } from './formulation.ts';
import { PER_EXTENT } from './scales.ts';

export const energyBalanceKind = (geometry: Geometry): BalanceKind => ({
  id: 'energy',
  title: 'Energy balance',
  unit: `J${PER_EXTENT[geometry]}`,
  terms: [
    'Work of loads',
    'Strain energy',
    'Kinetic energy',
    'Compression of water and grains',
    'Seepage loss',
    'Numerical damping',
  ],
});

export interface EnergyForms {
  /** Each field stores half its square in its matrix. */
  readonly stored: Readonly<Record<'u' | 'v' | 'w' | 'p', Matrix>>;
  readonly seepage: Readonly<Record<'pp' | 'pw' | 'ww', Matrix>>;
}

const mapValues = <A, B>(
  values: Readonly<Record<string, A>>,
  convert: (value: A, key: string) => B,
): Record<string, B> => Object.fromEntries(Object.entries(values).map(([key, value]) => [key, convert(value, key)]));

export class EnergyBalance {
  private readonly stored: Record<string, Product>;
  private readonly seepage: Record<string, Product>;
  private state: NodalState;
  /** Each field times its energy matrix. */
  private images: NodalState;
  private energies: Record<string, number>;
  private readonly totals = { work: 0, seepage: 0, damping: 0 };

  constructor(forms: EnergyForms, atRest: NodalState, scope: Scope) {
    [this.stored, this.seepage] = [forms.stored, forms.seepage].map((set) =>
      mapValues(set, (m: Matrix) => m.compile(scope)),
    );
    this.state = this.images = atRest;
    this.energies = mapValues(atRest, () => 0);
  }

  /** Returns the change in the stored energy. */
  private moveTo(state: NodalState): number {
    const total = (): number => Object.values(this.energies).reduce((a, b) => a + b);
    const before = total();
    this.state = state;
    this.images = mapValues(this.stored, (matrix, name) => multiply(matrix, state[name].length, state[name]));
    this.energies = mapValues(state, (values, name) => dot(values, this.images[name]) / 2);
    return total() - before;
  }

  /** A new support or drain takes the energy of what it stops. */
  jumpTo(state: NodalState): void {
    this.totals.damping -= this.moveTo(state);
  }

  record(system: ConstrainedSystem, { duration, z, mean, meanLoad }: Leg): NodalState {
    const [before, oldImages, average] = [this.state, this.images, system.leave(mean)];
    const gain = this.moveTo(system.leave(z));
    const acceleration = scaleBy(addScaled(this.state.w.slice(), before.w, -1), 1 / duration);
    const between = (key: string, x: Float64Array, y: Float64Array): number =>
      dot(x, multiply(this.seepage[key], x.length, y));
    const { p } = average;
    this.totals.seepage +=
      duration * (between('pp', p, p) + 2 * between('pw', p, acceleration) + between('ww', acceleration, acceleration));
    this.totals.work += duration * (dot(meanLoad, mean) - dot(system.lockedForces, mean));
    // A scheme that leans toward the end of its step spends more than the stored energy gains.
    const spent = Object.entries(average).reduce(
      (sum, [name, x]) => sum + dot(x, this.images[name]) - dot(x, oldImages[name]),
      0,
    );
    this.totals.damping += spent - gain;
    return this.state;
  }

  balance(): Balance {
    const { u, v, w, p } = this.energies;
    const terms = [this.totals.work, u, v + w, p, this.totals.seepage, this.totals.damping];
    return { terms, scale: Math.max(...terms.map(Math.abs)) };
  }
}
