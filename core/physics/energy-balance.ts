// The work of the loads against the energy stored and lost. In one soil the discrete equations balance exactly;
// between soils, and with tortuosity, the gap is an error of the mesh. On a rigid base, motion is relative to the base.
import { type Matrix, multiply, type Product } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Blocks } from '../linalg/solver.ts';
import { addScaled, dot, scaleBy } from '../linalg/vector.ts';
import type { Geometry } from '../model/types.ts';
import type { BalanceKind } from '../results/types.ts';
import type { Advance, Leg } from '../schemes/system.ts';
import type { ConstrainedSystem, Timed } from './constrained-system.ts';
import { PER_EXTENT } from './scales.ts';
import type { NodalState, Solution } from './solution.ts';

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
    'Damping and dashpots',
    'Numerical damping',
  ],
});

interface EnergyForms {
  readonly stored: Blocks;
  readonly seepage: Blocks;
  readonly damping: Matrix;
  /** The velocity with which a rigid base carries everything along. */
  readonly carried?: Timed;
}

/** Blocks on nodal fields, ready to multiply. */
function compile(blocks: Blocks, scope: Scope): (x: NodalState) => NodalState {
  const products = Object.entries(blocks).flatMap(([row, byColumn]) =>
    Object.entries(byColumn ?? {}).flatMap(([column, matrix]) =>
      matrix?.terms.length ? { row, column, product: matrix.compile(scope) } : [],
    ),
  );
  return (x) => {
    const y = Object.fromEntries(Object.entries(x).map(([name, values]) => [name, new Float64Array(values.length)]));
    for (const { row, column, product } of products) product.multiplyAdd(y[row], x[column], 1);
    return y;
  };
}

const inner = (a: Partial<NodalState>, b: NodalState): number =>
  Object.entries(a).reduce((sum, [name, x]) => sum + (x ? dot(x, b[name]) : 0), 0);

export class EnergyBalance {
  private readonly system: ConstrainedSystem;
  private readonly solution: Solution;
  private readonly carried?: Timed;
  private readonly stored: (x: NodalState) => NodalState;
  private readonly seepage: (x: NodalState) => NodalState;
  private readonly damping?: Product;
  private time = 0;
  private state: NodalState = {};
  /** The state times the matrix of the stored energy. */
  private images: NodalState = {};

  constructor(system: ConstrainedSystem, forms: EnergyForms, solution: Solution, scope: Scope) {
    [this.system, this.solution, this.carried] = [system, solution, forms.carried];
    [this.stored, this.seepage] = [compile(forms.stored, scope), compile(forms.seepage, scope)];
    if (forms.damping.terms.length > 0) this.damping = forms.damping.compile(scope);
  }

  private add(changes: Record<string, number>): void {
    const { totals } = this.solution;
    this.solution.totals = {
      ...totals,
      ...Object.fromEntries(Object.entries(changes).map(([key, x]) => [key, (totals[key] ?? 0) + x])),
    };
  }

  /** Returns the change in the stored energy. */
  private moveTo(state: NodalState): number {
    [this.state, this.images] = [state, this.stored(state)];
    const [strain, solid, fluid, compression] = ['u', 'v', 'w', 'p'].map(
      (name) => dot(state[name], this.images[name]) / 2,
    );
    const { atStart = strain, stored = 0 } = this.solution.totals;
    const now = { strain: strain - atStart, kinetic: solid + fluid, compression };
    this.solution.totals = { ...this.solution.totals, ...now, atStart, stored: now.strain + now.kinetic + compression };
    return this.solution.totals.stored - stored;
  }

  /** A new support or drain takes the energy of what it stops. */
  begin(z: Float64Array, time: number): void {
    this.time = time;
    this.add({ numerical: -this.moveTo(this.system.leave(z)) });
  }

  private recordLeg({ duration, mean, meanLoad }: Leg, end: NodalState): void {
    const [before, oldImages, average, { carried }] = [this.state, this.images, this.system.leave(mean), this];
    const gain = this.moveTo(end);
    const boost = carried ? carried.factor(this.time + duration, 'before') - carried.factor(this.time, 'after') : 0;
    const [v, w] = ['v', 'w'].map((name) => {
      const change = addScaled(end[name].slice(), before[name], -1);
      return scaleBy(carried?.nodal[name] ? addScaled(change, carried.nodal[name], boost) : change, 1 / duration);
    });
    const drivers = { v, w, p: average.p };
    const ofBase = carried ? (-boost * (inner(carried.nodal, oldImages) + inner(carried.nodal, this.images))) / 2 : 0;
    this.time += duration;
    this.add({
      work: duration * (dot(meanLoad, mean) - dot(this.system.lockedLoad, mean)) + ofBase,
      seepage: duration * inner(drivers, this.seepage(drivers)),
      damping: this.damping ? duration * dot(average.v, multiply(this.damping, v.length, average.v)) : 0,
      // A scheme that leans toward the end of its step spends more than the stored energy gains.
      numerical: inner(average, this.images) - inner(average, oldImages) - gain,
    });
  }

  /** `nodal` is the state at the end of the step. */
  record({ legs }: Advance, nodal: NodalState): void {
    for (const leg of legs)
      this.recordLeg(leg, leg === legs.at(-1) && !this.carried ? nodal : this.system.leave(leg.z));
    const terms = ['work', 'strain', 'kinetic', 'compression', 'seepage', 'damping', 'numerical'].map(
      (key) => this.solution.totals[key],
    );
    this.solution.balance = { terms, scale: Math.max(...terms.map(Math.abs)) };
  }
}
