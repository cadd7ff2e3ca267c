// The preconditioners of grad-div.ts as solvers, with exact or inexact blocks.
import { formatNumber, formatPercent } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Option, Verdict } from '../model/method.ts';
import { isotropicModuli } from '../model/moduli.ts';
import type { Model, Soil } from '../model/types.ts';
import { algebraicMultigrid } from './amg.ts';
import { conjugateGradients } from './cg.ts';
import { factorDirectly } from './direct.ts';
import { factorEntries, FRONT_OVERHEAD } from './footprint.ts';
import type { Preconditioner } from './gmres.ts';
import {
  type GradDiv,
  type GradDivOperators,
  type Iteration,
  type SolidBlocks,
  solidBlocks,
  threeFields,
  twoFields,
} from './grad-div.ts';
import { incompleteCholesky } from './incomplete.ts';
import { iterativeOptions } from './iterative.ts';
import { RESTART } from './left-gmres.ts';
import type { Matrix } from './matrix.ts';
import { Planner } from './planner.ts';
import { ScaledOperator } from './residual.ts';
import { Scope } from './scope.ts';
import {
  type FactoredProblem,
  joinBlocks,
  type LinearProblem,
  type LinearSolver,
  sizeOf,
  type SolverMethod,
  type Unknowns,
} from './solver.ts';
import { addScaled, weightedNorm } from './vector.ts';

export type BlockOptions = { tolerance: number; maxIterations: number; flowBlock: string; solidBlock: string };

/** The preconditioned residual says little of the forces when λ is large, so the true one must be small as well. */
const LARGEST_TRUE_RESIDUAL = 1e-6;
/** A Laplacian is solved this closely in every variant: a rough solve spoils the clustering of the eigenvalues. */
const LAPLACIAN_LIMITS = { tolerance: 1e-12, maxIterations: 2000 };

const overConfined = (soil: Soil): number => soil.biot[0] ** 2 / (soil.stiffness[0][1] + soil.stiffness[3][3]);

export class GradDivSolver implements LinearSolver {
  readonly remedy = 'Raise maxIterations, or choose "three-field-blocks" with exact blocks or the direct solver.';
  private readonly run: Scope;
  private readonly planner: Planner;
  private readonly fields: 2 | 3;
  private readonly options: BlockOptions;
  private solid?: { motion: Int32Array; blocks: SolidBlocks; scope: Scope };
  private bytes = 0;

  constructor(run: Scope, fields: 2 | 3, options: BlockOptions) {
    [this.run, this.planner, this.fields, this.options] = [run, new Planner(run), fields, options];
  }

  private inverse(kind: string, cycles: number, matrix: Matrix, field: Unknowns, scope: Scope): Preconditioner {
    if (field.size === 0) return () => {};
    if (kind !== 'exact') {
      const rough =
        kind === 'multigrid' ? algebraicMultigrid(matrix, scope, { cycles }) : incompleteCholesky(matrix, scope);
      this.bytes = rough.bytes;
      return rough.precondition;
    }
    const problem = { fields: [field], blocks: { [field.name]: { [field.name]: matrix } }, symmetric: true };
    const factored = factorDirectly(problem, this.planner, scope);
    this.bytes = factored.bytes;
    return (z, r) => {
      if (factored.solve(z, r).residual >= 1)
        throw new SolveError(`a block of the preconditioner is singular. ${this.remedy}`);
    };
  }

  /** One set serves for as long as the supports stay the same. */
  private solidOf(form: GradDiv): SolidBlocks {
    if (this.solid?.motion === form.motion) return this.solid.blocks;
    if (this.solid) this.run.release(this.solid.scope);
    const [{ solidBlock }, scope] = [this.options, this.run.own(new Scope())];
    const inverseOf = (matrix: Matrix, field: Unknowns): Preconditioner => {
      const inverse = this.inverse(solidBlock, 1, matrix, field, scope);
      if (solidBlock === 'exact') return inverse;
      const product = matrix.compile(scope);
      return (z, r) => void conjugateGradients(product, inverse, z, r, LAPLACIAN_LIMITS);
    };
    this.solid = { motion: form.motion, blocks: solidBlocks(form, inverseOf, scope), scope };
    return this.solid.blocks;
  }

  /** One run of GMRES on a problem in u, or in u and p. */
  iteration({ fields, blocks, operators }: LinearProblem, scope: Scope): Iteration {
    const [{ gradDiv: form, pressureMass }, [u, p]] = [operators as GradDivOperators, fields];
    const solid = this.solidOf(form);
    if (!p?.size) return threeFields(form, solid, undefined, scope);
    // Without flow D is all but zero, and says nothing of the Schur complement.
    const isTwo = this.fields === 2 && form.flows;
    const D = joinBlocks(blocks, [p])
      .times(-1)
      .plus(isTwo ? undefined : pressureMass?.(overConfined, scope));
    const flow = {
      size: p.size,
      matrix: D.compile(scope),
      inverse: this.inverse(this.options.flowBlock, 2, D, p, scope),
    };
    if (!isTwo) return threeFields(form, solid, flow, scope);
    const [coupling, matrix] = [joinBlocks(blocks, [u], [p]), joinBlocks(blocks, fields)].map((own) =>
      own.compile(scope),
    );
    return twoFields(form, solid, { flow, coupling, matrix }, scope);
  }

  factor(problem: LinearProblem, scope: Scope): FactoredProblem {
    const { fields, blocks, operators = {} } = problem;
    // A split scheme's flow problem has no structure to use.
    if (fields[0].name !== 'u' || !('gradDiv' in operators)) return factorDirectly(problem, this.planner, scope);
    const [iterate, matrix] = [this.iteration(problem, scope), new ScaledOperator(joinBlocks(blocks, fields), scope)];
    const { tolerance, maxIterations } = this.options;
    return {
      bytes: this.bytes + 32 * RESTART * sizeOf(fields),
      solve(x, b) {
        x.fill(0);
        for (let [rest, history, before] = [b, [] as number[], Infinity]; ; rest = matrix.residual.slice()) {
          const pass = iterate(rest, { tolerance, maxIterations: maxIterations - history.length });
          history = history.concat(pass.history.map((share) => share * (history.at(-1) ?? 1)));
          const { residual, isMet } = matrix.judge(addScaled(x, pass.x), b, LARGEST_TRUE_RESIDUAL);
          if (isMet || !pass.isConverged || !(residual < before)) {
            const byField = matrix.byField(fields, weightedNorm(b, matrix.scaling));
            const kind = isMet && pass.isConverged ? 'converged' : 'stalled';
            return { kind, iterations: history.length, residual, history, byField };
          }
          before = residual;
        }
      },
    };
  }
}

/** The error in the displacement may be this many times the tolerance. */
const stiffnessRatio = ({ soils }: Model): number =>
  Math.max(...soils.map(isotropicModuli).map((own) => (own ? 1 + own.lambda / own.G : 1)));

function check(fields: 2 | 3, model: Model, { tolerance }: BlockOptions): Verdict {
  const [ratio, warnings] = [stiffnessRatio(model), [] as string[]];
  if (tolerance * ratio > 1e-3) {
    warnings.push(
      `With λ + G at ${formatNumber(ratio, 2)} times G, a tolerance of ${formatNumber(tolerance)} may leave an error of ` +
        `${formatPercent(Math.min(1, tolerance * ratio), 2)} in the displacement. Lower it, or use the direct solver.`,
    );
  }
  const coupling = Math.max(...model.soils.map((soil) => overConfined(soil) / soil.storage));
  if (fields === 2 && coupling > 100) {
    warnings.push(
      `The skeleton stores ${Number.isFinite(coupling) ? `${formatNumber(coupling, 2)} times the water that compression does` : 'all the water'}, ` +
        'so the two-field preconditioner needs many iterations in short steps. "three-field-blocks" does not.',
    );
  }
  return { warnings };
}

const blockChoice = (label: string, description: string): Option<string> => ({
  label,
  description,
  type: 'choice',
  choices: ['exact', 'incomplete', 'multigrid'],
  default: 'exact',
});

function method(fields: 2 | 3, own: Pick<SolverMethod, 'id' | 'title' | 'summary'>): SolverMethod<BlockOptions> {
  const { tolerance, maxIterations } = iterativeOptions(1e-10);
  return {
    ...own,
    citation:
      'Huang and Wang, Efficient parameter-robust preconditioners for linear poroelasticity and elasticity in the primal formulation',
    options: {
      tolerance: { ...tolerance, description: 'The fall in the preconditioned residual at which to stop.' },
      maxIterations,
      flowBlock: blockChoice(
        'Pressure block',
        'A sparse factor, an incomplete Cholesky factor, or two multigrid cycles.',
      ),
      solidBlock: blockChoice(
        'Displacement block',
        'A sparse factor, or conjugate gradients with an incomplete one or with multigrid.',
      ),
    },
    needs: ['grad-div', 'theta-steps'],
    check: (model, options) => check(fields, model, options),
    // A weak Galerkin scalar has about as many unknowns as one component of a quadratic displacement.
    memory: ({ along, all, solid, stepSizes }) =>
      (8 * factorEntries(along, solid) * (along.length + stepSizes + FRONT_OVERHEAD)) / along.length ** 2 +
      32 * RESTART * stepSizes * all.unknowns,
    create: (options) => (run) => new GradDivSolver(run, fields, options),
  };
}

export const threeFieldBlocks = method(3, {
  id: 'three-field-blocks',
  title: 'GMRES with the three-field block preconditioner',
  summary: 'For the fully weak Galerkin formulation: its iterations stay bounded whatever the mesh, the step and λ.',
});

export const twoFieldBlocks = method(2, {
  id: 'two-field-blocks',
  title: 'GMRES with the two-field block preconditioner',
  summary: 'For the fully weak Galerkin formulation: a few costly iterations, unless storage and steps are both small.',
});
