// Time steps on the lattice (Lunowa and Wohlmuth). With d = div u and the weight r of the coupling, a step
//   collides and streams the flow f, with ω = 1/(3 κ Δt/(c h²) + ½), and then relaxes the skeleton in pseudo-time with
//   p = Σ f + S/2,   S = (Δt s − α r (d − d₁) − α (1 − r)(d₁ − d₂))/c
// where c is the storage and d₁, d₂ are one and two steps old.
import { addScaled, largestOf, norm, sumOf } from '../linalg/vector.ts';
import { formatPercent } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Lattice, LatticeState, LatticeSystem } from './lattice-system.ts';
import { onOwnClock } from './own-clock.ts';
import type { Solves, Verdict } from './solves.ts';
import type { Advance, Integrator, State, Step } from './system.ts';

export interface Marching {
  readonly weight: number;
  /** Zero leaves them to be chosen. */
  readonly pseudoSteps: number;
  /** The stiffness that is one in the lattice's units, over Biot's modulus. */
  readonly modulusScale: number;
}

/** Automatic pseudo-steps come in batches, each this share of the passes in which the slowest shape relaxes. */
const [PSEUDO_SHARE, MOST_BATCHES] = [1 / 20, 100];
const [WANTED_LAG, NOTABLE_LAG] = [0.005, 0.02];
/** In the first steps after a jump only the cells at a drain move, and those relax at once. */
const FIRST_STEPS = 16;
/** Pressures as multiples of the most that the loads can explain. */
const [SUSPECT, DIVERGED] = [5, 1e4];
/** After a jump: how fast the pressure follows the strain, when it has settled, and the most relaxation times to wait. */
const [FOLLOW, SETTLED, LONGEST_WAIT] = [0.1, 1e-5, 200];
const REMEDY = 'Use the finite elements of "u-p", or try centred coupling with a larger modulusScale.';

/** In passes: squeezing along the depth, or shear across the width as well. */
function slowestRelaxation({ columns, rows, bulk, shear }: Lattice, modulus: number): number {
  const [down, across] = [(Math.PI / (2 * rows)) ** 2, (Math.PI / columns) ** 2];
  return modulus / Math.min((bulk + shear) * down, shear * (down + across));
}

export class LatticeMarch implements Integrator {
  readonly order = 1;
  readonly dampsFully = false;
  private readonly system: LatticeSystem;
  private readonly lattice: Lattice;
  private readonly solves: Solves;
  private readonly weight: number;
  private readonly modulus: number;
  private readonly slowest: number;
  private readonly passes: number;
  private readonly mostBatches: number;
  private readonly relaxationTime: number;
  private readonly peaks: Record<'lag' | 'u' | 'load' | 'supplied', number> & Verdict;

  constructor(system: LatticeSystem, { weight, pseudoSteps, modulusScale }: Marching, solves: Solves) {
    const { lattice } = system;
    const { storage, mobility, timeStep, spacing, rows } = lattice;
    [this.system, this.lattice, this.solves, this.weight] = [system, lattice, solves, weight];
    this.modulus = modulusScale / storage;
    this.slowest = slowestRelaxation(lattice, this.modulus);
    this.passes = pseudoSteps || Math.ceil(Math.max(rows, PSEUDO_SHARE * this.slowest));
    this.mostBatches = pseudoSteps ? 1 : MOST_BATCHES;
    this.relaxationTime = (3 * mobility * timeStep) / (storage * spacing ** 2) + 0.5;
    this.peaks = solves.memories.ofStage('lattice', { lag: 0, u: 0, load: 0, supplied: 0 });
  }

  private loadsAt(time: number, side: 'before' | 'after'): { sources: Float64Array; forces: Float64Array } {
    const [all, cells] = [this.system.load(time, side), this.lattice.columns * this.lattice.rows];
    return { sources: all.subarray(0, cells), forces: all.subarray(cells) };
  }

  /** The pressure takes up the strain that the flow has not felt yet. */
  private catchUp({ p, strain, feltStrain, lastStrain }: LatticeState): void {
    const gain = this.lattice.alpha / this.lattice.storage;
    addScaled(addScaled(p, strain, -gain), feltStrain, gain);
    for (const past of [feltStrain, lastStrain]) past.set(strain);
  }

  /** The undrained response to a jump, relaxed until it no longer changes. */
  private settle(z: Float64Array, time: number): Float64Array {
    const [{ lattice, modulus }, { forces }] = [this, this.loadsAt(time, 'after')];
    const [state, gain] = [lattice.view(z), lattice.alpha / lattice.storage];
    const base = addScaled(state.p.slice(), state.feltStrain, gain);
    const passes = Math.ceil(Math.max(this.slowest, 4 * lattice.rows, 10 / FOLLOW));
    for (let wait = 0, change = Infinity; change > SETTLED * norm(state.u); wait++) {
      const before = state.u.slice();
      lattice.relax(state, forces, { passes, modulus, base, gain, follow: FOLLOW, isSealed: true });
      change = norm(addScaled(before, state.u, -1));
      if (wait === LONGEST_WAIT || !Number.isFinite(change))
        throw new SolveError(`the lattice diverged, or found no rest, in its immediate response. ${REMEDY}`);
    }
    state.p.set(addScaled(base, state.strain, -gain));
    state.feltStrain.set(state.strain);
    return z;
  }

  /** Sets the flow to the pressure, the sources and the step that hold from now on. */
  private restart({ z: given, time }: State): Float64Array {
    const [z, { lattice, relaxationTime }, { sources }] = [given.slice(), this, this.loadsAt(time, 'after')];
    const state = lattice.view(z);
    this.catchUp(state);
    addScaled(state.source.fill(0), sources, lattice.timeStep / lattice.storage);
    lattice.refill(state, addScaled(state.p.slice(), state.source, -0.5), relaxationTime / (state.tally[2] || 1));
    state.tally.set([sumOf(sources), relaxationTime], 1);
    this.peaks.load = Math.max(this.peaks.load, largestOf(state.p));
    return z;
  }

  private tick(from: Float64Array, time: number, done: number): Float64Array {
    const [z, { lattice, weight: r }] = [from.slice(), this];
    const [{ sources, forces }, old, now] = [this.loadsAt(time, 'before'), lattice.view(from), lattice.view(z)];
    const [{ storage, timeStep }, gain, cells] = [lattice, lattice.alpha / lattice.storage, sources.length];
    const [outflow, supply] = [lattice.stream(now, 1 / this.relaxationTime), sumOf(sources)];
    now.tally.set([old.tally[0] + storage * outflow - (timeStep * (old.tally[1] + supply)) / 2, supply]);

    const base = new Float64Array(cells);
    for (let first = 0; first < now.flow.length; first += cells)
      addScaled(base, now.flow.subarray(first, first + cells));
    for (let i = 0; i < cells; i++) {
      const known = r * old.strain[i] - (1 - r) * (old.strain[i] - old.lastStrain[i]);
      now.source[i] = (timeStep * sources[i]) / storage + gain * known;
      base[i] += now.source[i] / 2;
      now.p[i] = base[i] - (gain * r * old.strain[i]) / 2;
    }
    this.watchLag(this.equilibrate(now, forces, base), done);
    for (let i = 0; i < cells; i++) {
      now.source[i] -= gain * r * now.strain[i];
      now.feltStrain[i] = (old.strain[i] + r * now.strain[i] + (1 - r) * old.lastStrain[i]) / 2;
    }
    now.lastStrain.set(old.strain);
    this.watchGrowth(now, sources, forces);
    return z;
  }

  private watchGrowth(now: LatticeState, sources: Float64Array, forces: Float64Array): void {
    const [{ peaks }, { rows, columns, spacing, timeStep, storage, alpha }] = [this, this.lattice];
    const [inside, onFaces] = [forces.subarray(0, 2 * rows * columns), forces.subarray(2 * rows * columns)].map(
      largestOf,
    );
    peaks.load = Math.max(peaks.load, (onFaces + inside * spacing * Math.max(rows, columns)) / alpha);
    peaks.supplied += (timeStep * largestOf(sources)) / storage;
    const [pressure, explained] = [largestOf(now.p), peaks.load + peaks.supplied];
    if (!(pressure <= DIVERGED * explained))
      throw new SolveError(`the lattice diverged, as it does where the coupling is too strong. ${REMEDY}`);
    if (pressure > SUSPECT * explained)
      this.solves.warnings.add(`The lattice has begun to diverge, so these results are wrong. ${REMEDY}`);
  }

  /** Returns what is left to relax, if all of the last batch's motion were of the slowest shape. */
  private equilibrate(now: LatticeState, forces: Float64Array, base: Float64Array): number {
    const { lattice, peaks, passes, modulus } = this;
    const gain = (this.weight * lattice.alpha) / lattice.storage / 2;
    for (let batch = 1; ; batch++) {
      const before = now.u.slice();
      lattice.relax(now, forces, { passes, modulus, base, gain, follow: 1 });
      this.solves.counts.couplingIterations += passes;
      peaks.u = Math.max(peaks.u, norm(now.u));
      const lag = norm(addScaled(before, now.u, -1)) / Math.expm1(passes / this.slowest);
      if (batch === this.mostBatches || !(lag > WANTED_LAG * peaks.u)) return lag;
    }
  }

  private watchLag(lag: number, done: number): void {
    const { peaks, passes } = this;
    if (done >= FIRST_STEPS) peaks.lag = Math.max(peaks.lag, lag);
    const share = Math.max(peaks.lag, lag) / peaks.u;
    this.solves.measure('Lag of the skeleton, as a share of its displacement', share, (_, last) => last);
    this.solves.revise(
      peaks,
      share > NOTABLE_LAG &&
        `With ${passes * this.mostBatches} pseudo-steps in each step, the skeleton may lag behind its equilibrium by up to ` +
          `${formatPercent(share, 2)} of its displacement. Raise pseudoSteps.`,
    );
  }

  step(from: State, step: Step): Advance {
    if (step.size === 0) return { time: step.end, z: this.settle(from.z.slice(), step.end), legs: [] };
    const take = ({ z }: State, { end }: Step, done: number): Advance => ({
      time: end,
      z: this.tick(z, end, done),
      legs: [],
    });
    return onOwnClock(take, this.lattice.nextBreak)(from.memory ? from : { ...from, z: this.restart(from) }, {
      ...step,
      usual: this.lattice.timeStep,
    });
  }
}
