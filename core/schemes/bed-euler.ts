// Backward Euler for free water over ground: (K + M/Δt) δ = f − K z₀. The unknown of the ground's motion is its
// velocity δu/Δt, the rows of ξ are divided by Δt, and those of both water balances change sign. The matrix is then
// symmetric, and is that of Boon and others (2022), who treat Δt = 1, with Δt G, Δt λ and c₀/Δt for G, λ and c₀.
import type { BedOperators } from '../linalg/bed-preconditioner.ts';
import { Matrix, multiply } from '../linalg/matrix.ts';
import { joinBlocks, type LinearProblem, mapBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import { bedInverse, type Pocket } from './bed-solve.ts';
import { cachedBySize } from './factor-cache.ts';
import { loadsOf } from './step-equations.ts';
import type { Scheme, SchemeMethod, System } from './system.ts';

export interface BedStepOperators extends Omit<BedOperators, 'step'> {
  /** Keeps the pivots of the water's pressure from zero. */
  readonly guard: Matrix;
  /** Viscous water cannot move in no time, so the response to a jump is a step of this size. */
  readonly instant: number;
  readonly pockets: readonly Pocket[];
}

const rowFactor = (name: string, size: number): number => ({ pf: -1, p: -1, xi: 1 / size })[name] ?? 1;

export function bedStepProblem({ fields, mass, stiffness, operators }: System, size: number): LinearProblem {
  const sizes = Object.fromEntries(fields.map((field) => [field.name, field.size]));
  const blocks = mapBlocks(fields, fields, (i, j) =>
    new Matrix(sizes[i], sizes[j])
      .plus(stiffness[i]?.[j])
      .plus(mass[i]?.[j], 1 / size)
      .plus(i === 'pf' && j === 'pf' ? (operators as BedStepOperators).guard : undefined)
      .times(rowFactor(i, size) * (j === 'u' ? size : 1)),
  );
  return { fields, blocks, symmetric: true, operators: { ...operators, step: size } as BedOperators };
}

const advance: Scheme = (system, solves, scope) => {
  const [{ fields }, { instant, pockets }] = [system, system.operators as BedStepOperators];
  const stiffness = joinBlocks(system.stiffness, fields).compile(scope);
  const inverseFor = cachedBySize(scope, (size, owner) => {
    const typical = Object.fromEntries(
      fields.flatMap((field) => (field.typical ? [[field.name, field.typical / (field.name === 'u' ? size : 1)]] : [])),
    );
    return bedInverse(bedStepProblem(system, size), { pockets, typical }, solves, owner);
  });
  return {
    order: 1,
    dampsFully: true,
    step(from, step) {
      const size = step.size || instant;
      const { final, impulse } = loadsOf(system, from, step, 1);
      const right = addScaled(multiply(stiffness, final.length, from.z, -1), final);
      if (impulse) addScaled(right, impulse, 1 / size);
      for (const [name, rows] of Object.entries(splitVector(fields, right))) scaleBy(rows, rowFactor(name, size));
      const change = inverseFor(size).solve(right);
      scaleBy(splitVector(fields, change).u, size);
      const z = addScaled(change, from.z);
      return { time: step.end, z, legs: [{ duration: size, z, mean: z, meanLoad: final }] };
    },
  };
};

export const bedEuler: SchemeMethod = {
  id: 'bed-euler',
  title: 'Backward Euler for free water',
  summary: 'Solves free water and the ground under it as one symmetric system at each step, for any step size.',
  citation: 'Boon, Hornkjøl, Kuchta, Mardal and Ruiz-Baier (2022)',
  options: {},
  needs: ['free-water'],
  takesAnyStep: true,
  check: () => ({}),
  create: () => advance,
};
