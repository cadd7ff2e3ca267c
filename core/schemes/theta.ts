// The θ method on M z′ + K z = f, in increments δ. With τ = θ Δt:
//   differential rows   (M + τ K) δ = Δt (θ f₁ + (1 − θ) f₀ − K z₀)
//   algebraic rows               K δ = f₁ − K z₀
//   a field u with u′ = v        δu = Δt v₀ + τ δv, which is put into the other rows
// Algebraic rows are not averaged: an imbalance would then change its sign at each step and never decay.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, type LinearProblem, mapBlocks, sizeOf, splitVector } from '../linalg/solver.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import type { Option } from '../model/method.ts';
import { isDynamic } from '../model/method.ts';
import { cachedBySize } from './factor-cache.ts';
import type { Inverse } from './solves.ts';
import type { Advance, Field, Integrator, State, Step, System } from './system.ts';

export const THETA: Option<number> = {
  label: 'θ',
  description:
    '1 is backward Euler, the default for consolidation. 0.5 is the trapezoidal rule, the default for dynamics, ' +
    'which does not damp waves.',
  type: 'number',
  default: (model) => (isDynamic(model) ? 0.5 : 1),
  range: [0.5, 1],
};

/** How the equations of one step are solved: all at once, or field by field. */
export type Coupling = (problem: LinearProblem, scope: Scope) => Inverse;

const signOf = (system: System, field: Field): number => (system.symmetric && !field.isAlgebraic ? -1 : 1);

export function stepProblem(system: System, tau: number): LinearProblem {
  const { mass, stiffness, symmetric } = system;
  const fields = system.fields.filter((field) => !field.rate);
  const byName = Object.fromEntries(fields.map((field) => [field.name, field]));
  const blocks = mapBlocks(fields, fields, (row, column) => {
    const integral = system.fields.find((field) => field.rate === column);
    const empty = new Matrix(byName[row].size, byName[column].size);
    const elastic = empty.plus(stiffness[row]?.[column]).plus(integral && stiffness[row]?.[integral.name], tau);
    return byName[row].isAlgebraic
      ? elastic
      : elastic.times(tau).plus(mass[row]?.[column]).times(signOf(system, byName[row]));
  });
  return { fields, blocks, symmetric, operators: system.operators };
}

export function thetaIntegrator(system: System, theta: number, coupling: Coupling, scope: Scope): Integrator {
  const { fields } = system;
  const solved = fields.filter((field) => !field.rate);
  const stiffness = joinBlocks(system.stiffness, solved, fields).compile(scope);
  const inverseFor = cachedBySize(scope, (tau, owner) => coupling(stepProblem(system, tau), owner));

  const advance = (from: State, { size, end }: Step, weight: number): Advance => {
    const tau = weight * size;
    const finalLoad = system.load(end, size === 0 ? 'after' : 'before');
    const meanLoad =
      weight === 1 ? finalLoad : addScaled(scaleBy(system.load(from.time, 'after'), 1 - weight), finalLoad, weight);
    const z = from.z.slice();
    const [old, next, final, mean] = [from.z, z, finalLoad, meanLoad].map((vector) => splitVector(fields, vector));
    for (const { name, rate } of fields) if (rate) addScaled(next[name], old[rate], tau);

    const right = new Float64Array(sizeOf(solved));
    stiffness.multiplyAdd(right, z, -1);
    const rows = splitVector(solved, right);
    for (const field of solved) {
      const { name, isAlgebraic } = field;
      addScaled(rows[name], (isAlgebraic ? final : mean)[name]);
      if (isAlgebraic) continue;
      scaleBy(rows[name], signOf(system, field) * size);
      if (from.impulse) addScaled(rows[name], splitVector(fields, from.impulse)[name], signOf(system, field));
    }

    const change = splitVector(solved, inverseFor(tau).solve(right));
    for (const { name, rate } of fields) {
      if (rate) addScaled(addScaled(next[name], old[rate], size - tau), change[rate], tau);
      else addScaled(next[name], change[name]);
    }
    const average = weight === 1 ? z : addScaled(scaleBy(from.z.slice(), 1 - weight), z, weight);
    return { time: end, z, legs: [{ duration: size, z, mean: average, meanLoad }] };
  };

  return {
    order: theta === 0.5 ? 2 : 1,
    dampsFully: theta === 1,
    step(from, step) {
      if (theta === 1 || step.size === 0) return advance(from, step, 1);
      if (!from.isAbrupt) return advance(from, step, theta);
      // Rannacher's start: two half steps of backward Euler damp what the jump would leave ringing.
      const size = step.size / 2;
      const first = advance(from, { size, end: from.time + size }, 1);
      const second = advance(first, { size, end: step.end }, 1);
      return { ...second, legs: [...first.legs, ...second.legs] };
    },
  };
}
