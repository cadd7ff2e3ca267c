import { formatBytes } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';

import { kernel } from '../native/kernel.ts';
import { memoryBudget } from '../native/machine.ts';
import { factorEntries, FRONT_OVERHEAD } from './footprint.ts';
import { Planner } from './planner.ts';
import { ScaledOperator } from './residual.ts';
import type { Scope } from './scope.ts';
import { type FactoredProblem, joinBlocks, type LinearProblem, type SolverMethod } from './solver.ts';
import { addScaled } from './vector.ts';

const TOLERANCE = 1e-10;
const MOST_REFINEMENTS = 4;

export { memoryBudget };

/** Error control needs two at once, a step and its half; more only save work. */
export const factorsThatFit = (bytes: number): number => Math.max(2, Math.floor(memoryBudget() / 2 / bytes));

export function factorDirectly(problem: LinearProblem, planner: Planner, scope: Scope): FactoredProblem {
  const matrix = new ScaledOperator(joinBlocks(problem.blocks, problem.fields), scope);
  const plan = planner.plan(problem.fields, matrix.operator);
  const bytes = 8 * plan.entries * (problem.symmetric ? 1 : 2);
  if (bytes > memoryBudget()) {
    throw new SolveError(
      `the direct solver needs ${formatBytes(bytes)}, and this machine can spare ${formatBytes(memoryBudget())}. ` +
        'Coarsen the mesh or choose an iterative solver.',
    );
  }
  const factor = scope.own(new kernel.Factor(plan, matrix.operator, matrix.scaling, problem.symmetric, false));
  return {
    bytes,
    solve(x, b) {
      if (factor.isSingular) return { kind: 'singular', iterations: 0, residual: 1 };
      x.set(b);
      factor.solve(x);
      for (let iterations = 0; ; iterations++) {
        const { residual, isMet } = matrix.judge(x, b, TOLERANCE);
        if (isMet) return { kind: 'converged', iterations, residual };
        if (iterations === MOST_REFINEMENTS) return { kind: 'singular', iterations, residual };
        factor.solve(matrix.residual);
        addScaled(x, matrix.residual);
      }
    },
  };
}

export const direct: SolverMethod = {
  id: 'direct',
  title: 'Direct',
  summary: 'Factors the matrix once for each step size: the most robust choice, and the fastest in 1D and 2D.',
  citation: 'Multifrontal LDLᵀ and LU (Duff and Reid 1983) after nested dissection (Karypis and Kumar 1998)',
  options: {},
  check: () => ({}),
  memory({ along, all, symmetric, stepSizes }) {
    const one = 8 * factorEntries(along, all) * (symmetric ? 1 : 2);
    return one * (FRONT_OVERHEAD + Math.min(stepSizes, factorsThatFit(one)));
  },
  create: () => (run) => {
    const planner = new Planner(run);
    return {
      remedy: 'Check the supports, and narrow any extreme contrast in stiffness.',
      factor: (problem, scope) => factorDirectly(problem, planner, scope),
    };
  },
};
