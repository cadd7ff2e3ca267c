// The multirate scheme of Ge and Fu on displacement u, total pressure ξ and water content η = c₀ p + α div u. With
// p = κ₁ ξ + κ₂ η, one step is a Stokes problem and m steps of diffusion:
//   A u − Bᵀ ξ = f,   B u + κ₃ M ξ = κ₁ M η*,        κ₃ = c₀ / (α² + λ c₀)
//   M (ηᵏ − ηᵏ⁻¹) + (Δt/m) H (κ₁ ξ + κ₂ ηᵏ) = (Δt/m) gᵏ,   k = 1 … m
// η* is ηᵐ where they are coupled, and η⁰ where they are solved in turn. The state holds p in place of η, which is
// then the system's M z: drained faces are plain held values, and η may jump between soils.
import { type Matrix, multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { type Blocks, joinBlocks, joinVectors, splitVector } from '../linalg/solver.ts';
import type { TotalPressureOperators } from '../linalg/total-pressure-operators.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { totalModuli } from '../model/total-moduli.ts';
import type { Model, Soil } from '../model/types.ts';
import { cachedBySize } from './factor-cache.ts';
import { type Lag, LagWatch } from './lag-watch.ts';
import type { Solves } from './solves.ts';
import { loadsOf } from './step-equations.ts';
import type { Advance, Integrator, SchemeMethod, State, Step, System } from './system.ts';

type Own = { flowSteps: number; coupled: boolean };

/** Keeps the Stokes matrix free of zero pivots. It acts on increments, so it changes no converged answer. */
const LEAST_COMPRESSIBILITY = 1e-7;
/** In turn, a shorter step does not shrink the lag that the last one left, so the error cannot control the steps. */
const STEPS_IN_TURN = 1000;

function kappa3(soil: Soil): number {
  const { alpha, lambda, G } = totalModuli(soil);
  return Math.max(soil.storage / (alpha ** 2 + lambda * soil.storage), LEAST_COMPRESSIBILITY / (lambda + 2 * G));
}

/** The factor by which an error at a drained face grows in each step of the sequential variant, in one dimension. */
function growthOf(soil: Soil): number {
  const { alpha, lambda, G } = totalModuli(soil);
  return (2 * G * alpha ** 2) / (lambda * (alpha ** 2 + (lambda + 2 * G) * soil.storage));
}

/** The right-hand sides of one step, for the changes from its start. */
class Window {
  /** Of the rows of u and ξ, at the step's end; and of each flow step. */
  readonly solid: Float64Array;
  readonly flow: Float64Array[] = [];
  private readonly system: System;
  private readonly from: State;
  private readonly step: Step;
  private readonly meanLoad: Float64Array;

  constructor(system: System, carried: Float64Array, from: State, step: Step, count: number) {
    [this.system, this.from, this.step] = [system, from, step];
    const [size, first] = [step.size / count, system.fields[0].size + system.fields[1].size];
    this.meanLoad = new Float64Array(from.z.length);
    let left = carried;
    for (let k = 1; k <= count; k++) {
      const start = k === 1 ? from : { z: from.z, time: from.time + (k - 1) * size };
      const { final, impulse } = loadsOf(
        system,
        start,
        { size, end: k === count ? step.end : from.time + k * size },
        1,
      );
      addScaled(this.meanLoad, final, 1 / count);
      left = addScaled(final, carried, -1);
      const right = scaleBy(left.slice(first), size);
      this.flow.push(impulse ? addScaled(right, impulse.subarray(first)) : right);
    }
    this.solid = left.slice(0, first);
  }

  advance(solid: Float64Array, pressures: readonly Float64Array[]): Advance {
    const { from, step, meanLoad } = this;
    const z = addScaled(joinVectors([solid, pressures[pressures.length - 1]]), from.z);
    const mean = addScaled(joinVectors([solid, new Float64Array(pressures[0].length)]), from.z);
    for (const p of pressures) addScaled(splitVector(this.system.fields, mean).p, p, 1 / pressures.length);
    return { time: step.end, z, legs: [{ duration: step.size, z, mean, meanLoad }] };
  }
}

type Solver = (window: Window, from: State, step: Step) => Advance;

const flowMatrix = ({ mass, stiffness, fields: [, , p] }: System, size: number): Matrix =>
  joinBlocks(mass, [p]).plus(stiffness.p?.p, size);

/** One system in u, ξ and the pressures of all the flow steps. */
function together(system: System, count: number, solves: Solves, scope: Scope): Solver {
  const [{ mass, stiffness }, [u, xi, p]] = [system, system.fields];
  const names = Array.from({ length: count }, (_, k) => `p${k + 1}`);
  const fields = [u, xi, ...names.map((name) => ({ ...p, name }))];
  const inverseFor = cachedBySize(scope, (size, owner) => {
    const rows = names.map((name, k) => [
      name,
      {
        [name]: flowMatrix(system, size / count),
        ...(k ? { [names[k - 1]]: mass.p?.p?.times(-1) } : { xi: mass.p?.xi }),
      },
    ]);
    const blocks: Blocks = {
      u: stiffness.u,
      xi: { ...stiffness.xi, [names[count - 1]]: stiffness.xi?.p },
      ...(Object.fromEntries(rows) as Blocks),
    };
    return solves.factor({ fields, blocks, symmetric: false }, owner);
  });
  return (window, _, { size }) => {
    const change = inverseFor(size).solve(joinVectors([window.solid, ...window.flow]));
    const parts = splitVector(fields, change);
    return window.advance(
      change.subarray(0, u.size + xi.size),
      names.map((name) => parts[name]),
    );
  };
}

function inTurn(system: System, count: number, solves: Solves, scope: Scope): Solver {
  const [{ mass, stiffness, fields }, [u, xi, p]] = [system, system.fields];
  const { totalPressureMass } = system.operators as TotalPressureOperators;
  const blocks = { u: stiffness.u, xi: { u: stiffness.xi?.u, xi: totalPressureMass(kappa3, scope).times(-1) } };
  const stokes = solves.factor({ fields: [u, xi], blocks, symmetric: true }, scope);
  const diffusionFor = cachedBySize(scope, (size, owner) =>
    solves.factor({ fields: [p], blocks: { p: { p: flowMatrix(system, size / count) } }, symmetric: true }, owner),
  );
  const [ofTotal, ofPore] = [xi, p].map((field) => joinBlocks(mass, [p], [field]).compile(scope));
  const watch = new LagWatch(system, solves, scope);
  return (window, from, step) => {
    const lag = window.solid.subarray(u.size);
    // Where faces have just been drained, p no longer shows the water at them. The skeleton still fits that water.
    if (from.impulse) {
      const [now, before] = [system.load(step.end, 'before'), system.load(from.time, 'after')];
      lag.set(splitVector(fields, addScaled(now, before, -1)).xi);
    }
    const memory = watch.next(lag, from.z, from.memory as Lag | undefined);
    const solid = stokes.solve(window.solid);
    const pressures: Float64Array[] = [];
    window.flow.forEach((right, k) => {
      if (k === 0) ofTotal.multiplyAdd(right, solid.subarray(u.size), -1);
      else ofPore.multiplyAdd(right, pressures[k - 1], 1);
      pressures.push(diffusionFor(step.size).solve(right));
    });
    return { ...window.advance(solid, pressures), memory };
  };
}

function integrator(system: System, { flowSteps, coupled }: Own, solves: Solves, scope: Scope): Integrator {
  const stiffness = joinBlocks(system.stiffness, system.fields).compile(scope);
  const solve = (coupled ? together : inTurn)(system, flowSteps, solves, scope);
  return {
    order: 1,
    dampsFully: coupled,
    step: (from, step) =>
      solve(new Window(system, multiply(stiffness, from.z.length, from.z), from, step, flowSteps), from, step),
  };
}

function judgeInTurn({ soils, stages }: Model): ReturnType<SchemeMethod['check']> {
  const worst = soils.reduce((a, b) => (growthOf(a) >= growthOf(b) ? a : b));
  const drains = stages.some(
    ({ analysis, boundaries, waterLevel, pits }) =>
      analysis === 'consolidation' &&
      (waterLevel < 0 || pits.length > 0 || Object.values(boundaries).some(({ flow }) => flow === 'drained')),
  );
  const growth = `an error at a drained face is multiplied by ${formatNumber(growthOf(worst), 3)} in each step`;
  if (drains && growthOf(worst) >= 1) {
    return {
      refusal: `solved in turn, it diverges in "${worst.name}": ${growth}, however short. Set coupled to true.`,
    };
  }
  return {
    warnings: [
      'Solved in turn, settlements and stresses lag one step behind the water: see the measure "Lag of the volume". ' +
        'Set coupled to true, or check against a run with twice the steps.',
    ],
  };
}

export const multirateContent: SchemeMethod<Own> = {
  id: 'multirate-content',
  title: 'Multirate on water content (u-ξ-η)',
  summary: 'Takes several steps of diffusion to one solve of the skeleton, without locking.',
  citation: 'Ge and Fu, "Multirate iterative scheme with multiphysics finite element method" (preprint)',
  options: {
    flowSteps: {
      label: 'Flow steps',
      description: 'The steps of diffusion within each step of the stage.',
      type: 'integer',
      default: 5,
      range: [1, 20],
    },
    coupled: {
      label: 'Coupled',
      description:
        'Solves the skeleton and all flow steps together, which is always stable. In turn is cheaper, but needs ν above 1/3.',
      type: 'boolean',
      default: true,
    },
  },
  needs: ['total-pressure'],
  formulation: 'total-pressure',
  equalSteps: (_, { coupled }) => (coupled ? undefined : STEPS_IN_TURN),
  check: (model, { coupled }) => (coupled ? {} : judgeInTurn(model)),
  create: (options) => (system, solves, scope) => integrator(system, options, solves, scope),
};
