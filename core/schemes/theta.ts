// The θ method, on the equations of step-equations.ts.
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, sizeOf, splitVector } from '../linalg/solver.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import { isDynamic, type Option } from '../model/method.ts';
import { cachedBySize } from './factor-cache.ts';
import { newtonAdvance } from './newton.ts';
import { type Coupling, loadsOf, signOf, stepProblem } from './step-equations.ts';
import type { Advance, Integrator, State, Step, System } from './system.ts';

export const THETA: Option<number> = {
  label: 'θ',
  description:
    '1 is backward Euler, the default for consolidation. 0.5 is the trapezoidal rule, the default for dynamics, ' +
    'which does not damp waves. Soft clay takes 0.55, which is nearly as accurate and damps a little.',
  type: 'number',
  default: (model) => (isDynamic(model) ? 0.5 : model.soils.some((soil) => soil.clay) ? 0.55 : 1),
  range: [0.5, 1],
};

function linearAdvance(
  system: System,
  coupling: Coupling,
  scope: Scope,
): (from: State, step: Step, weight: number) => Advance {
  const { fields } = system;
  const solved = fields.filter((field) => !field.rate);
  const stiffness = joinBlocks(system.stiffness, solved, fields).compile(scope);
  const inverseFor = cachedBySize(scope, (tau, owner) => coupling(stepProblem(system, tau), owner));
  return (from, step, weight) => {
    const [{ size }, tau, loads, z] = [step, weight * step.size, loadsOf(system, from, step, weight), from.z.slice()];
    const [old, next, final, mean] = [from.z, z, loads.final, loads.mean].map((vector) => splitVector(fields, vector));
    for (const { name, rate } of fields) if (rate) addScaled(next[name], old[rate], tau);

    const right = new Float64Array(sizeOf(solved));
    stiffness.multiplyAdd(right, z, -1);
    const rows = splitVector(solved, right);
    for (const field of solved) {
      const { name, isAlgebraic } = field;
      addScaled(rows[name], (isAlgebraic ? final : mean)[name]);
      if (isAlgebraic) continue;
      scaleBy(rows[name], signOf(system, field) * size);
      if (loads.impulse) addScaled(rows[name], splitVector(fields, loads.impulse)[name], signOf(system, field));
    }

    const change = splitVector(solved, inverseFor(tau).solve(right));
    for (const { name, rate } of fields) {
      if (rate) addScaled(addScaled(next[name], old[rate], size - tau), change[rate], tau);
      else addScaled(next[name], change[name]);
    }
    const average = weight === 1 ? z : addScaled(scaleBy(from.z.slice(), 1 - weight), z, weight);
    return { time: step.end, z, legs: [{ duration: size, z, mean: average, meanLoad: loads.mean }] };
  };
}

export function thetaIntegrator(system: System, theta: number, coupling: Coupling, scope: Scope): Integrator {
  const advance = system.law ? newtonAdvance(system, system.law, coupling) : linearAdvance(system, coupling, scope);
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
