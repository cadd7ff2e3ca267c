// What every scheme for an incompressible mixture shares (Barré, Grandmont and Moireau 2024). With tentative velocities
// a of the skeleton and b of the water, v* = θ a + (1 − θ) v and friction C, a step first solves
//   M_s (a − v)/Δt + K (u + ω Δt v*) − C (b − v*) + the pressure's force = F_s
//   M_f (b − w)/Δt + K_f b           + C (b − v*) + the pressure's force = F_f
// for v* and b, which makes the matrix symmetric, and then moves u by Δt v*.
import { type Matrix, multiply, type Product } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { type Blocks, joinVectors, mapBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, dot, scaleBy } from '../linalg/vector.ts';
import { formatPercent } from '../model/display.ts';
import { cachedBySize } from './factor-cache.ts';
import { type NextBreak, onOwnClock } from './own-clock.ts';
import type { Solves } from './solves.ts';
import { loadsOf } from './step-equations.ts';
import type { Advance, Integrator, Leg, Scheme, Side, State, Step, System } from './system.ts';

export type Parts = Record<string, Float64Array>;

/** Sealed faces that move. A system with them has the further fields `slipV`, `slipW` and `tentative`. */
export interface Skin {
  /** ∫ v · w over those faces, among the two velocities. */
  readonly mass: Blocks;
  /** For each unknown of the pressure, whether it lies on them. */
  readonly holds: Uint8Array;
  /** The pressure of the loads on them. */
  pressure(time: number, side: Side): Float64Array;
}

/** The fields u, v, w and p, with what a projection needs besides their blocks. */
export interface MixtureSystem extends System {
  /** ∫ (1 − φ) ∇p · v and ∫ φ ∇p · w */
  readonly gradients: { readonly v: Matrix; readonly w: Matrix };
  /** ∫ ∇p · ∇q / ρ_e */
  readonly poisson: Matrix;
  readonly skin?: Skin;
  readonly nextBreak: NextBreak;
}

/** Its mean holds v* and b. */
export interface MixtureLeg extends Leg {
  /** The rate at which the scheme itself took energy, by its own energy identity. */
  readonly loss: number;
}

export interface Weights {
  readonly theta: number;
  readonly omega: number;
}

const NOTABLE_DAMPING = 0.05;

export class MixtureStep {
  private readonly system: MixtureSystem;
  private readonly weights: Weights;
  private readonly solves: Solves;
  private readonly scope: Scope;
  private readonly products = new Map<Matrix, Product>();

  constructor(system: MixtureSystem, weights: Weights, solves: Solves, scope: Scope) {
    [this.system, this.weights, this.solves, this.scope] = [system, weights, solves, scope];
  }

  /** A new vector. */
  times(given: Matrix | undefined, x: Float64Array, scale = 1): Float64Array {
    const matrix = given as Matrix;
    const product = this.products.get(matrix) ?? matrix.compile(this.scope);
    this.products.set(matrix, product);
    return multiply(product, matrix.rows, x, scale);
  }

  /** Half of x · matrix · x, for x = a − b. */
  energyOf(matrix: Matrix | undefined, a: Float64Array, b: Float64Array): number {
    const x = addScaled(a.slice(), b, -1);
    return dot(x, this.times(matrix, x)) / 2;
  }

  /** Solves for some of the fields, with the factors of each step size kept. */
  solver(
    names: readonly string[],
    block: (size: number, row: string, column: string) => Matrix | undefined,
  ): (size: number, right: Parts) => Parts {
    const fields = this.system.fields.filter(({ name }) => names.includes(name));
    const inverseFor = cachedBySize(this.scope, (size, owner) => {
      const blocks = mapBlocks(fields, fields, (row, column) => block(size, row, column));
      return this.solves.factor({ fields, blocks, symmetric: true }, owner);
    });
    return (size, right) =>
      splitVector(fields, inverseFor(size).solve(joinVectors(fields.map(({ name }) => right[name]))));
  }

  /** Of the equations above times Δt, with the constraint as their third row. */
  readonly block = (size: number, row: string, column: string): Matrix | undefined => {
    const [{ mass, stiffness }, { theta, omega }] = [this.system, this.weights];
    const own = stiffness[row]?.[column]?.times(row === 'p' ? -size : size);
    if (row !== column) return own;
    return row === 'v'
      ? own?.plus(mass.v?.v, 1 / theta).plus(stiffness.v?.u, omega * size ** 2)
      : own?.plus(mass[row]?.[row]);
  };

  /** The right sides of `block`, and the step's ending. Loads act at the time that ω stands for. */
  begin(from: State, step: Step): { old: Parts; load: Parts; right: Parts; end: Ending } {
    const [{ fields, mass, stiffness }, { theta, omega }, { size }] = [this.system, this.weights, step];
    const meanLoad = loadsOf(this.system, from, step, omega).mean;
    const [old, load] = [from.z, meanLoad].map((vector) => splitVector(fields, vector));
    const [solid, fluid] = [this.times(mass.v?.v, old.v), this.times(mass.w?.w, old.w)];
    const kinetic = (dot(solid, old.v) + dot(fluid, old.w)) / 2;
    const right = {
      v: addScaled(addScaled(this.times(stiffness.v?.u, old.u, -size), solid, 1 / theta), load.v, size),
      w: addScaled(fluid, load.w, size),
      p: scaleBy(load.p.slice(), -size),
    };
    const end: Ending = ({ v, w }, complete) => {
      const u = addScaled(old.u.slice(), v, size);
      const a = addScaled(scaleBy(old.v.slice(), 1 - 1 / theta), v, 1 / theta);
      const { next, spent: own } = complete(a);
      const spent =
        own +
        this.energyOf(mass.w?.w, w, old.w) +
        (theta > 0.5 ? (2 * theta - 1) * this.energyOf(mass.v?.v, a, old.v) : 0) +
        (omega > 0.5 ? (2 * omega - 1) * this.energyOf(stiffness.v?.u, u, old.u) : 0);
      const [z, mean] = [next, { ...next, v, w }].map((parts: Parts) =>
        joinVectors(fields.map(({ name }) => (name === 'u' ? u : (parts[name] ?? old[name])))),
      );
      this.watchDamping(size * dot(meanLoad, mean), spent, kinetic);
      const leg: MixtureLeg = { duration: size, z, mean, meanLoad, loss: spent / size };
      return { time: step.end, z, legs: [leg] };
    };
    return { old, load, right, end };
  }

  private watchDamping(work: number, spent: number, kinetic: number): void {
    const tally = this.solves.memories.ofRun('damping', { work: 0, spent: 0, peak: 0, warning: '' });
    tally.work += work;
    tally.spent += spent;
    tally.peak = Math.max(tally.peak, Math.abs(tally.work), kinetic);
    const share = tally.spent / tally.peak;
    this.solves.measure('Share of the energy that the scheme took', share, (_, last) => last);
    this.solves.revise(
      tally,
      Math.abs(share) > NOTABLE_DAMPING &&
        `The scheme itself ${share > 0 ? 'took' : 'added'} ${formatPercent(Math.abs(share), 2)} of the energy, so ` +
          `waves come out too ${share > 0 ? 'low' : 'high'}. Give more steps, or use "u-v-w-p", which does not damp them.`,
    );
  }
}

/** From v* and b. `complete` gets a, and gives the fields at the step's end and what making them spent. */
type Ending = (predicted: Parts, complete: (a: Float64Array) => { next: Parts; spent: number }) => Advance;

/** In equal steps. After a jump, one step of backward Euler damps what a midpoint skeleton would leave ringing. */
export function mixtureScheme<Own extends Weights>(schemeOf: (weights: Own) => Scheme, weights: Own): Scheme {
  return (system, solves, scope) => {
    const usual = schemeOf(weights)(system, solves, scope);
    const step: Integrator['step'] = (from, own) =>
      from.isAbrupt && weights.omega < 1
        ? withScope((brief) => schemeOf({ ...weights, theta: 1, omega: 1 })(system, solves, brief).step(from, own))
        : usual.step(from, own);
    return { ...usual, step: onOwnClock(step, (system as MixtureSystem).nextBreak) };
  };
}
