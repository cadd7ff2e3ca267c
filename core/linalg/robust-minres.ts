// The preconditioner of Causemann and Kuchta (2025) for a step of the total-pressure formulation,
//   [  A  −Bᵀ   0 ]          [ A                       ]
//   [ −B  −M    C ]    is    [    M + M[1/2G]   −C     ]
//   [  0   Cᵀ  −F ]          [       −Cᵀ         F     ]
// with any membrane's leakage in F, and both pressures in one block. Where the supports keep the whole volume fixed,
// the skeleton does not feel the mean of ξ, so that mean is taken out of M[1/2G] by a term of rank one.
import { totalModuli } from '../model/total-moduli.ts';
import { algebraicMultigrid, rigidModes } from './amg.ts';
import { blockDiagonal, type BlockInverse, choleskyInverse, lessRankOne } from './block-inverses.ts';
import { factorEntries, FRONT_OVERHEAD, timesComponents } from './footprint.ts';
import { iterativeOptions } from './iterative.ts';
import { productOnce } from './matrix.ts';
import { byMinres, type MinresLimits } from './minres.ts';
import { Planner } from './planner.ts';
import { Scope, withScope } from './scope.ts';
import { joinBlocks, joinVectors, type LinearProblem, type SolverMethod } from './solver.ts';
import type { TotalPressureOperators } from './total-pressure-operators.ts';
import { norm, scaleBy, sumOf } from './vector.ts';

type Own = MinresLimits & { blocks: string };

/** The paper's settings. Its pressure block needs the closer solve under the rank-one term. */
const SKELETON = { threshold: 0.5, sweeps: 3 };
const PRESSURES = { threshold: 0.7, sweeps: 3 };
const CONFINED_PRESSURES = { threshold: 0.7, sweeps: 5, cycles: 2 };

export function skeletonInverse(
  { fields: [u], blocks, operators }: LinearProblem,
  isExact: boolean,
  planner: Planner,
  scope: Scope,
): BlockInverse {
  const matrix = joinBlocks(blocks, [u]);
  if (isExact || u.size === 0) return choleskyInverse([u], matrix, planner, scope);
  const modes = rigidModes(u.size, (operators as TotalPressureOperators).motionOf);
  return { size: u.size, ...algebraicMultigrid(matrix, scope, { ...SKELETON, nodeOf: u.nodeOf, modes }) };
}

/** Whether a uniform total pressure exerts no force on what is free to move. */
function isConfined({ fields: [u, xi], blocks }: LinearProblem): boolean {
  const force = (value: (_: number, i: number) => number): number =>
    norm(productOnce(joinBlocks(blocks, [u], [xi]), new Float64Array(xi.size).map(value)));
  return force(() => 1) <= 1e-9 * force((_, i) => Math.sin(i * i));
}

export function pressuresInverse(
  problem: LinearProblem,
  isExact: boolean,
  planner: Planner,
  scope: Scope,
  corrects = isConfined(problem),
): BlockInverse {
  const [, xi, p] = problem.fields;
  return withScope((temporary) => {
    const shear = (problem.operators as TotalPressureOperators).totalPressureMass(
      (soil) => 0.5 / totalModuli(soil).G,
      temporary,
    );
    const matrix = joinBlocks({ xi: { xi: shear } }, [xi, p]).plus(joinBlocks(problem.blocks, [xi, p]), -1);
    const fieldOf = new Int32Array(matrix.rows).fill(1, xi.size);
    const inverse = isExact
      ? choleskyInverse([xi, p], matrix, planner, scope)
      : {
          size: matrix.rows,
          ...algebraicMultigrid(matrix, scope, { ...(corrects ? CONFINED_PRESSURES : PRESSURES), fieldOf }),
        };
    if (!corrects) return inverse;
    const moments = productOnce(shear, new Float64Array(xi.size).fill(1));
    const y = joinVectors([scaleBy(moments, 1 / Math.sqrt(sumOf(moments))), new Float64Array(p.size)]);
    return lessRankOne(inverse, y, isExact ? undefined : matrix.compile(temporary));
  });
}

export const robustMinres: SolverMethod<Own> = {
  id: 'minres',
  title: 'MINRES with parameter-robust blocks',
  summary: 'For the total-pressure formulation: about as many iterations at any stiffness, permeability or leakage.',
  citation: 'MINRES (Paige and Saunders 1975) with the preconditioner of Causemann and Kuchta (2025)',
  options: {
    blocks: {
      label: 'Blocks',
      description: 'How the skeleton and the pressures are each inverted. Multigrid needs less memory in 3D.',
      type: 'choice',
      choices: ['cholesky', 'multigrid'],
      default: 'cholesky',
    },
    tolerance: {
      ...iterativeOptions(1e-10).tolerance,
      description: 'The share of its first preconditioned residual at which a solve stops.',
    },
    maxIterations: iterativeOptions(1e-10).maxIterations,
  },
  needs: ['total-pressure', 'theta-steps'],
  check: () => ({}),
  memory: ({ along, solid, corner, stepSizes }) =>
    8 * (1 + FRONT_OVERHEAD) * factorEntries(along, solid) +
    8 * stepSizes * factorEntries(along, timesComponents(corner, 2)),
  create: (options) => (run) => {
    const [planner, isExact] = [new Planner(run), options.blocks === 'cholesky'];
    // The skeleton's block does not depend on the step, so it serves for as long as the supports stay the same.
    let solid: { nodeOf: Int32Array; inverse: BlockInverse; scope: Scope } | undefined;
    return {
      remedy: 'Raise maxIterations, make the cells less elongated or choose the direct solver.',
      factor(problem, scope) {
        const { nodeOf } = problem.fields[0];
        if (solid?.nodeOf !== nodeOf) {
          if (solid) run.release(solid.scope);
          const owner = run.own(new Scope());
          solid = { nodeOf, inverse: skeletonInverse(problem, isExact, planner, owner), scope: owner };
        }
        const pressures = pressuresInverse(problem, isExact, planner, scope);
        return byMinres(
          problem,
          { ...blockDiagonal([solid.inverse, pressures]), bytes: pressures.bytes },
          options,
          scope,
        );
      },
    };
  },
};
