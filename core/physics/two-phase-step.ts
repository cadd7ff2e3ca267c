// One step of two-phase flow. A phase's mass, over its density at zero excess pressure, is m = V S (1 + c p), and
//   m − m_old = Δt (source − Σ T λ (p_K − p_L)),      λ = (1 + c p) kr(S) η_water/η, old and upstream
// As λ is old, the saturation drops out: Newton's method finds the p at which Σ m/(1 + c p) fills the pores V.
import type { Patch } from '../linalg/patches.ts';
import { SolveError } from '../model/errors.ts';
import { dropAlong, type Link } from './two-point-flow.ts';

export interface Fluid {
  readonly compressibility: number;
  readonly mobility: (waterSaturation: number) => number;
}

export interface Filling {
  readonly p: Float64Array;
  readonly saturation: Float64Array;
  /** Water first. */
  readonly masses: readonly Float64Array[];
}

export class TwoPhaseStep {
  /** After `evaluate`: the masses at the step's end, and what has left each volume. */
  readonly masses: Float64Array[];
  readonly mobilities: Float64Array[];
  private readonly links: readonly Link[];
  private readonly fluids: readonly Fluid[];
  private readonly size: number;
  /** With the sources added. */
  private readonly supplied: Float64Array[];

  /** What comes in through a source or a face is water. What is pumped out is a mixture by the phases' mobilities. */
  constructor(links: readonly Link[], fluids: readonly Fluid[], old: Filling, sources: Float64Array, size: number) {
    [this.links, this.fluids, this.size] = [links, fluids, size];
    this.mobilities = fluids.map(({ mobility, compressibility }) =>
      old.saturation.map((saturation, k) => (1 + compressibility * old.p[k]) * mobility(saturation)),
    );
    const [water, second] = this.mobilities;
    this.supplied = old.masses.map((masses, phase) =>
      masses.map((mass, k) => {
        const share = sources[k] >= 0 ? 1 - phase : this.mobilities[phase][k] / (water[k] + second[k]);
        return mass + size * sources[k] * share;
      }),
    );
    this.masses = this.supplied.map((masses) => masses.slice());
  }

  private conductance({ from, to, outside, transmissibility }: Link, drop: number, phase: number): number {
    const upstream = drop >= 0 ? from : to;
    if (upstream >= 0) return transmissibility * this.mobilities[phase][upstream];
    return phase === 0 ? transmissibility * (1 + this.fluids[0].compressibility * outside) : 0;
  }

  flowAlong(link: Link, p: Float64Array, phase: number): number {
    const drop = dropAlong(link, p);
    return this.conductance(link, drop, phase) * drop;
  }

  /** The volume that the fluids take at a pressure. */
  evaluate(p: Float64Array): Float64Array {
    const taken = new Float64Array(p.length);
    this.masses.forEach((masses, phase) => {
      masses.set(this.supplied[phase]);
      for (const link of this.links) {
        const moved = this.size * this.flowAlong(link, p, phase);
        masses[link.from] -= moved;
        if (link.to >= 0) masses[link.to] += moved;
      }
      const { compressibility } = this.fluids[phase];
      for (let k = 0; k < p.length; k++) taken[k] += masses[k] / (1 + compressibility * p[k]);
    });
    return taken;
  }

  /** Of the pores less the fluids' volume, at the pressure last evaluated. `storage` is that of the pores. */
  jacobian(p: Float64Array, storage: Float64Array): Patch[] {
    const density = (phase: number, k: number): number => 1 + this.fluids[phase].compressibility * p[k];
    const own = Array.from(storage, (pores, k) => {
      const fluids = this.fluids.map(
        (fluid, phase) => (this.masses[phase][k] * fluid.compressibility) / density(phase, k) ** 2,
      );
      return { places: [k], values: [[pores + fluids[0] + fluids[1]]] };
    });
    const shared = this.links.map((link) => {
      const [water, second] = [0, 1].map((phase) => this.size * this.conductance(link, dropAlong(link, p), phase));
      const [a, b] = [link.from, link.to].map((k) => (k < 0 ? 0 : water / density(0, k) + second / density(1, k)));
      return {
        places: [link.from, link.to],
        values: [
          [a, -a],
          [-b, b],
        ],
      };
    });
    return [...own, ...shared];
  }

  /** The state at the pressure last evaluated. */
  filling(p: Float64Array): Filling {
    const [water, second] = this.fluids.map(({ compressibility }, phase) =>
      this.masses[phase].map((mass, k) => mass / (1 + compressibility * p[k])),
    );
    if (this.fluids.some(({ compressibility }) => p.some((own) => !(1 + compressibility * own > 0))))
      throw new SolveError(
        "the suction exceeds a fluid's bulk modulus, or the coupling diverged. Pump less, or relax the staggering.",
      );
    return { p, masses: this.masses, saturation: water.map((volume, k) => volume / (volume + second[k])) };
  }

  /** The mass of each phase that leaves the ground, and the whole that passes out of each volume. */
  outflows(p: Float64Array, old: Filling): { left: number[]; passed: Float64Array } {
    const passed = new Float64Array(p.length);
    const left = this.supplied.map((supplied, phase) => {
      let sum = 0;
      supplied.forEach((mass, k) => {
        sum += old.masses[phase][k] - mass;
        passed[k] += Math.max(0, old.masses[phase][k] - mass);
      });
      for (const link of this.links) {
        const moved = this.size * this.flowAlong(link, p, phase);
        if (link.to < 0) sum += moved;
        if (moved > 0 || link.to >= 0) passed[moved > 0 ? link.from : link.to] += Math.abs(moved);
      }
      return sum;
    });
    return { left, passed };
  }
}
