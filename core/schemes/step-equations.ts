// The equations of one θ step on (M z + c)′ + K z = f, in increments δ. With τ = θ Δt:
//   differential rows   (M + τ K) δ = Δt (θ f₁ + (1 − θ) f₀ − K z₀) − (c₁ − c₀)
//   algebraic rows               K δ = f₁ − K z₀
//   a field u with u′ = v        δu = Δt v₀ + τ δv, which is put into the other rows
// Algebraic rows are not averaged: an imbalance would then change its sign at each step and never decay.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { type LinearProblem, mapBlocks } from '../linalg/solver.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import type { Inverse } from './solves.ts';
import type { Field, State, Step, System } from './system.ts';

/** How the equations of one step are solved: all at once, or field by field. */
export type Coupling = (problem: LinearProblem, scope: Scope) => Inverse;

export const signOf = ({ symmetric }: Pick<System, 'symmetric'>, field: Field): number =>
  symmetric && !field.isAlgebraic ? -1 : 1;

export function stepProblem(system: Omit<System, 'load'>, tau: number): LinearProblem {
  const { mass, stiffness, symmetric, operators } = system;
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
  return { fields, blocks, symmetric, operators };
}

/** `impulse` is what the differential rows get besides Δt times the mean load. */
export function loadsOf(
  system: System,
  from: State,
  { size, end }: Step,
  weight: number,
): { final: Float64Array; mean: Float64Array; impulse?: Float64Array } {
  const [first, last] = size === 0 ? (['before', 'after'] as const) : (['after', 'before'] as const);
  const final = system.load(end, last);
  const mean = weight === 1 ? final : addScaled(scaleBy(system.load(from.time, first), 1 - weight), final, weight);
  if (!system.content) return { final, mean, impulse: from.impulse };
  const released = addScaled(system.content(from.time, first), system.content(end, last), -1);
  return { final, mean, impulse: from.impulse ? addScaled(released, from.impulse) : released };
}
