// MINRES for free water over ground (Boon, Hornkjøl, Kuchta, Mardal and Ruiz-Baier 2022). A step's matrix is
// [[A, Bᵀ], [B, −C]] on the velocities (v, u) and the pressures (pf, xi, p), and the preconditioner is
//   diag(A, C + diag(mass/2μ, mass/2GΔt, (1/2μ + 1/2GΔt) (−Δ)^(−1/2) on the bed))
// The fractional term bounds the pore pressure on the bed however small the permeability is.
import { type BlockInverse, blockDiagonal, choleskyInverse } from './block-inverses.ts';
import { direct } from './direct.ts';
import { type Matrix, multiply } from './matrix.ts';
import { minres, type MinresLimits } from './minres.ts';
import { Planner } from './planner.ts';
import type { Scope } from './scope.ts';
import {
  type FactoredProblem,
  joinBlocks,
  type LinearProblem,
  mapBlocks,
  type Operators,
  type SolverMethod,
} from './solver.ts';
import { addScaled, dot } from './vector.ts';

export interface BedOperators extends Operators {
  /** ∫ p_F q / 2μ and ∫ ξ φ / 2G. */
  readonly waterMass: Matrix;
  readonly totalMass: Matrix;
  /** Where no support keeps the water from moving as a whole, and so A is singular: a spring across the bed. */
  readonly anchor?: Matrix;
  readonly viscosity: number;
  readonly shearModulus: number;
  readonly step: number;
  fractional(holdsEnds: boolean): Matrix;
}

/** Whether each has the fractional term, and keeps the coupling of v with u and of ξ with p. */
const VARIANTS = {
  fractional: { isFractional: true, joinsMotions: true, joinsPressures: true },
  factored: { isFractional: true, joinsMotions: true, joinsPressures: true },
  'fractional-apart': { isFractional: true, joinsMotions: true, joinsPressures: false },
  coupled: { isFractional: false, joinsMotions: true, joinsPressures: false },
  diagonal: { isFractional: false, joinsMotions: false, joinsPressures: false },
};

type BedOptions = { preconditioner: string; heldEnds: boolean };

/** The block factorisation L⁻ᵀ P⁻¹ L⁻¹, with L = [[I, 0], [B A⁻¹, I]]. */
function factored(motions: BlockInverse, pressures: BlockInverse, B: Matrix, scope: Scope): BlockInverse {
  const [down, up, n] = [B.compile(scope), B.transposed().compile(scope), motions.size];
  return {
    ...blockDiagonal([motions, pressures]),
    precondition(z, r) {
      const [first, second, ofMotions, ofPressures] = [z.subarray(0, n), z.subarray(n), r.slice(0, n), r.slice(n)];
      motions.precondition(first, ofMotions);
      down.multiplyAdd(ofPressures, first, -1);
      pressures.precondition(second, ofPressures);
      up.multiplyAdd(ofMotions, second, -1);
      motions.precondition(first, ofMotions);
    },
  };
}

export function bedPreconditioner(
  { fields, blocks, operators }: LinearProblem,
  { preconditioner, heldEnds }: BedOptions,
  planner: Planner,
  scope: Scope,
): BlockInverse {
  const { isFractional, joinsMotions, joinsPressures } = VARIANTS[preconditioner as keyof typeof VARIANTS];
  const { waterMass, totalMass, anchor, viscosity, shearModulus, step, fractional } = operators as BedOperators;
  const added: Record<string, Matrix | undefined> = {
    v: anchor,
    pf: waterMass,
    xi: totalMass.times(1 / step),
    p: isFractional ? fractional(heldEnds).times(1 / (2 * viscosity) + 1 / (2 * shearModulus * step)) : undefined,
  };
  const [motions, pressures] = [fields.slice(0, 2), fields.slice(2)];
  const inverseOf = (own: typeof fields, sign: number, isJoined: boolean): BlockInverse => {
    const kept = mapBlocks(own, own, (i, j) =>
      i === j ? blocks[i]?.[j]?.times(sign).plus(added[i]) : isJoined ? blocks[i]?.[j]?.times(sign) : undefined,
    );
    return choleskyInverse(own, joinBlocks(kept, own), planner, scope);
  };
  const parts = [inverseOf(motions, 1, joinsMotions), inverseOf(pressures, -1, joinsPressures)] as const;
  return preconditioner === 'factored'
    ? factored(...parts, joinBlocks(blocks, pressures, motions), scope)
    : blockDiagonal(parts);
}

/** Judged in the preconditioner's norm: the diagonal, which is all but zero for two of the pressures, says little here. */
function factor(
  problem: LinearProblem,
  options: BedOptions & MinresLimits,
  planner: Planner,
  scope: Scope,
): FactoredProblem {
  const { precondition, bytes } = bedPreconditioner(problem, options, planner, scope);
  const matrix = joinBlocks(problem.blocks, problem.fields).compile(scope);
  const lengthOf = (r: Float64Array): number => {
    const z = new Float64Array(r.length);
    precondition(z, r);
    return Math.sqrt(Math.abs(dot(r, z)));
  };
  return {
    bytes,
    solve(x, b) {
      const history = minres(matrix, precondition, x.fill(0), b, options);
      const [left, size] = [addScaled(multiply(matrix, b.length, x, -1), b), b].map(lengthOf);
      return {
        kind: history[history.length - 1] <= options.tolerance ? 'converged' : 'stalled',
        iterations: history.length - 1,
        residual: left / (size || 1),
        history,
      };
    },
  };
}

export const fractionalMinres: SolverMethod<BedOptions & MinresLimits> = {
  id: 'fractional-minres',
  title: 'MINRES with a fractional bed',
  summary:
    'Iterates on free water and ground together, with counts that hardly depend on the permeability or the mesh.',
  citation: 'Boon, Hornkjøl, Kuchta, Mardal and Ruiz-Baier (2022)',
  options: {
    preconditioner: {
      label: 'Preconditioner',
      description:
        '"factored" takes a third of the iterations at twice the work for each. "coupled" and "diagonal" are cheaper to set up, but slow on tight ground.',
      type: 'choice',
      choices: Object.keys(VARIANTS),
      default: 'fractional',
    },
    heldEnds: {
      label: 'Held ends',
      description: 'Takes the fractional term as zero where the bed meets a fixed wall, which saves iterations.',
      type: 'boolean',
      default: true,
    },
    tolerance: {
      label: 'Tolerance',
      description: 'The share of the preconditioned residual that one solve may leave.',
      type: 'number',
      default: 1e-8,
      range: [1e-12, 1e-4],
    },
    maxIterations: {
      label: 'Most iterations',
      description: 'The run fails if a solve needs more.',
      type: 'integer',
      default: 750,
      range: [1, 100_000],
    },
  },
  needs: ['free-water'],
  check: (_, { preconditioner }) => ({
    warnings: VARIANTS[preconditioner as keyof typeof VARIANTS].isFractional
      ? []
      : [
          `The "${preconditioner}" preconditioner slows down as the permeability falls, and may not converge. "fractional" does not.`,
        ],
  }),
  memory: direct.memory,
  create: (options) => (run) => {
    const planner = new Planner(run);
    return {
      remedy: 'Use the direct solver, above all for a thin film of water, or raise maxIterations.',
      factor: (problem, scope) => factor(problem, options, planner, scope),
    };
  },
};
