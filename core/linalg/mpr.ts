// The multi-physics reduction preconditioner of De Marchi et al. (2024): a block LU factorisation in the order
// v, w, p, with each Schur complement replaced by something cheap.
//   B_xy = A_xy − A_xv A_vv⁻¹ A_vy  for x, y in w, p        C_pp = B_pp − B_pw B_ww⁻¹ B_wp
import { isDynamic } from '../model/method.ts';
import { kernel, type Sparse } from '../native/kernel.ts';
import { bicgstab, type Mapping } from './bicgstab.ts';
import { leastShifted } from './incomplete.ts';
import { mostIterations } from './iterative.ts';
import { localSchur, type SchurSide } from './local-schur.ts';
import { Matrix, multiply, type Product } from './matrix.ts';
import { ScaledOperator } from './residual.ts';
import { type Scope, withScope } from './scope.ts';
import { type FactoredProblem, joinBlocks, joinVectors, type LinearProblem, type SolverMethod } from './solver.ts';
import { splitVector, type Unknowns } from './solver.ts';
import { addScaled, multiplyEach, weightedNorm } from './vector.ts';

/** The preconditioned residual mixes units, so the true one must be small as well. */
const LARGEST_TRUE_RESIDUAL = 1e-5;
const BYTES_PER_UNKNOWN = 2000;

/** The pieces of the factorisation. Each inverse overwrites its argument. */
interface Reduction {
  readonly inverse: Readonly<Record<'v' | 'w' | 'p', (x: Float64Array) => void>>;
  readonly products: Readonly<Record<'wv' | 'pv' | 'vw' | 'vp' | 'pw' | 'wp', Product>>;
}

export function applyReduction(
  { inverse, products }: Reduction,
  fields: readonly Unknowns[],
  r: Float64Array,
): Float64Array {
  const { v, w, p } = splitVector(fields, r.slice());
  inverse.v(v);
  products.wv.multiplyAdd(w, v, -1);
  inverse.w(w);
  products.pv.multiplyAdd(p, v, -1);
  products.pw.multiplyAdd(p, w, -1);
  inverse.p(p);
  const fluidChange = multiply(products.wp, w.length, p);
  inverse.w(fluidChange);
  addScaled(w, fluidChange, -1);
  const solidChange = multiply(products.vw, v.length, w);
  products.vp.multiplyAdd(solidChange, p, 1);
  inverse.v(solidChange);
  return joinVectors([addScaled(v, solidChange, -1), w, p]);
}

function incompleteInverse(matrix: Sparse, scope: Scope): (x: Float64Array) => void {
  const factor = leastShifted((shift) => new kernel.Incomplete(matrix, shift), scope);
  return (x) => factor.solve(x);
}

function reduce({ fields, blocks }: LinearProblem, isLumped: boolean, kept: Scope): Reduction {
  const [v, w, p] = fields;
  const block = (row: Unknowns, column: Unknowns): Matrix =>
    blocks[row.name]?.[column.name] ?? new Matrix(row.size, column.size);
  return withScope((scope) => {
    const solid = block(v, v).assemble(scope);
    const sides = (field: Unknowns): SchurSide[] =>
      [block(field, v), block(v, field).transposed()].map((matrix) => ({ field, matrix: matrix.assemble(scope) }));
    const [ofFluid, ofPressure] = [sides(w), sides(p)];
    // The paper takes the rectangular blocks by their norms.
    const reduced = ([left]: SchurSide[], [, right]: SchurSide[]): Matrix =>
      block(left.field, right.field).plus(localSchur(scope, left, solid, right, left.field !== right.field), -1);
    const fluid = reduced(ofFluid, ofFluid).assemble(scope);
    const [pw, wp] = [reduced(ofPressure, ofFluid), reduced(ofFluid, ofPressure)].map((m) => m.assemble(kept));
    const lumpedInverse = multiply(fluid, w.size, new Float64Array(w.size).fill(1)).map((sum) => 1 / sum);
    const pressure = scope.own(reduced(ofPressure, ofPressure).assemble(scope).plusProduct(-1, pw, lumpedInverse, wp));
    const [wv, pv, vw, vp] = [block(w, v), block(p, v), block(v, w), block(v, p)].map((m) => m.compile(kept));
    return {
      inverse: {
        v: incompleteInverse(solid, kept),
        w: isLumped ? (x) => void multiplyEach(x, lumpedInverse) : incompleteInverse(fluid, kept),
        p: incompleteInverse(pressure, kept),
      },
      products: { wv, pv, vw, vp, pw, wp },
    };
  });
}

type MprOptions = { tolerance: number; maxIterations: number; lumped: boolean };

function factorByReduction(problem: LinearProblem, options: MprOptions, scope: Scope): FactoredProblem {
  const matrix = new ScaledOperator(joinBlocks(problem.blocks, problem.fields), scope);
  const reduction = reduce(problem, options.lumped, scope);
  const precondition: Mapping = (r) => applyReduction(reduction, problem.fields, r);
  const apply: Mapping = (x) => precondition(multiply(matrix.operator, x.length, x));
  return {
    bytes: BYTES_PER_UNKNOWN * matrix.scaling.length,
    solve(x, b) {
      x.fill(0);
      let [iterations, rest] = [0, b];
      const lengths: number[] = [];
      for (;;) {
        const pass = bicgstab(apply, precondition(rest), options.tolerance, options.maxIterations - iterations);
        iterations += pass.iterations;
        const { residual, isMet } = matrix.judge(addScaled(x, pass.x), b, LARGEST_TRUE_RESIDUAL);
        for (const length of pass.lengths.slice(lengths.length > 0 ? 1 : 0)) lengths.push(length);
        if (isMet || !pass.isConverged || pass.iterations === 0) {
          return {
            kind: pass.isConverged && isMet ? 'converged' : 'stalled',
            iterations,
            residual,
            history: lengths.slice(1).map((length) => length / lengths[0]),
            byField: matrix.byField(problem.fields, weightedNorm(b, matrix.scaling)),
          };
        }
        rest = matrix.residual;
      }
    },
  };
}

export const mpr: SolverMethod<MprOptions> = {
  id: 'mpr',
  title: 'Bi-CGStab with multi-physics reduction',
  summary: 'The iterative solver published with the dynamic formulation; it needs far less memory than a direct one.',
  citation: 'De Marchi, Xotta, Ferronato and Salomoni (2024), J. Comput. Phys. 510, 113082',
  options: {
    tolerance: {
      label: 'Tolerance',
      description: 'The fall in the preconditioned residual at which to stop.',
      type: 'number',
      default: 1e-10,
      range: [1e-15, 1e-4],
    },
    maxIterations: mostIterations(500),
    lumped: {
      label: 'Lump the fluid block',
      description: 'On, as published. Off, the block is factored incompletely, which takes fewer iterations.',
      type: 'boolean',
      default: true,
    },
  },
  needs: ['waves', 'theta-steps'],
  check: (model) =>
    isDynamic(model)
      ? {}
      : { refusal: 'it needs the fluid velocity of a dynamic stage. For consolidation use "auto".' },
  memory: ({ all }) => 3 * BYTES_PER_UNKNOWN * all.unknowns,
  create: (options) => () => ({
    remedy: 'Raise maxIterations, shorten the steps or choose the direct solver.',
    factor: (problem, scope) => factorByReduction(problem, options, scope),
  }),
};
