// What the GMRES solvers share: a start from past solutions, restarts judged on the true residual, and a way out.
import { SolveError } from '../model/errors.ts';
import type { Method, Option } from '../model/method.ts';
import { factorDirectly } from './direct.ts';
import { Gmres, type Preconditioner } from './gmres.ts';
import type { Product } from './matrix.ts';
import { PastSolutions } from './past-solutions.ts';
import { Planner } from './planner.ts';
import { cappedByForces, ScaledOperator } from './residual.ts';
import { Scope } from './scope.ts';
import { type FactoredProblem, joinBlocks, type LinearProblem, type LinearSolver } from './solver.ts';
import { addScaled, weightedNorm } from './vector.ts';

export type IterativeOptions = { tolerance: number; maxIterations: number; fallback: boolean };

export const mostIterations = (usual: number): Option<number> => ({
  label: 'Most iterations',
  description: 'A step that needs more fails the run.',
  type: 'integer',
  default: usual,
  range: [1, 100_000],
});

export const iterativeOptions = (
  tolerance: Option<number>['default'],
): Method<unknown, IterativeOptions>['options'] => ({
  tolerance: {
    label: 'Tolerance',
    description: 'The true residual of a step, as a share of its right-hand side, at which to stop.',
    type: 'number',
    default: tolerance,
    range: [1e-13, 1e-4],
  },
  maxIterations: mostIterations(3000),
  fallback: {
    label: 'Fall back on the direct solver',
    description: 'Changes to the direct solver if iterations converge slowly and it fits in memory.',
    type: 'boolean',
    default: false,
  },
});

interface Preconditioning {
  readonly precondition: Preconditioner;
  /** A cheaper stand-in for the matrix within a cycle. */
  readonly product?: Product;
  /** The size of the forces that a solution changes, where the residual is to be judged against them. */
  readonly forcesOf?: (x: Float64Array, b: Float64Array) => number;
  readonly bytes: number;
}

export interface IterativeMethod {
  readonly restart: number;
  readonly pastSolutions: number;
  /** Gives nothing for a problem that is better solved directly. */
  prepare(problem: LinearProblem, matrix: ScaledOperator, scope: Scope): Preconditioning | undefined;
}

/** Past this many iterations in one solve, factoring is the quicker way. */
const PATIENCE = 200;
/** A step that changes almost nothing is solved to the accuracy of one that is this share of the largest. */
const SMALLEST_SHARE = 1e-2;

/** One cycle in single precision can lower the residual this far. */
const CYCLE_REACH = 5e-8;

export class IterativeSolver implements LinearSolver {
  readonly remedy = 'Raise maxIterations, make the cells less elongated or choose the direct solver.';
  readonly notes = new Set<string>();
  private readonly method: IterativeMethod;
  private readonly options: IterativeOptions;
  private readonly planner: Planner;
  private readonly workspace: Scope;
  private gmres?: Gmres;
  private mayFallBack: boolean;
  private hasFallenBack = false;
  private largestSize = 0;

  constructor(run: Scope, options: IterativeOptions, create: (planner: Planner) => IterativeMethod) {
    this.planner = new Planner(run);
    this.workspace = run.own(new Scope());
    this.method = create(this.planner);
    this.options = options;
    this.mayFallBack = options.fallback;
  }

  /** One set of Krylov vectors serves every step size. */
  private gmresFor(weights: Float64Array): Gmres {
    if (this.gmres?.size !== weights.length) {
      this.workspace.free();
      this.gmres = new Gmres(weights.length, this.method.restart, this.workspace);
    }
    this.gmres.weigh(weights);
    return this.gmres;
  }

  private iterate(problem: LinearProblem, scope: Scope): FactoredProblem | undefined {
    const { restart, pastSolutions } = this.method;
    const matrix = new ScaledOperator(joinBlocks(problem.blocks, problem.fields), scope);
    const prepared = this.method.prepare(problem, matrix, scope);
    if (!prepared) return undefined;
    const { scaling } = matrix;
    const past = new PastSolutions(scaling, pastSolutions, scope);
    const [start, correction] = [0, 1].map(() => new Float64Array(scaling.length));
    return {
      bytes: prepared.bytes + 16 * pastSolutions * scaling.length,
      solve: (x, b) => {
        const { tolerance, maxIterations } = this.options;
        const [right, most] = [
          weightedNorm(b, scaling),
          Math.min(maxIterations, this.mayFallBack ? PATIENCE : Infinity),
        ];
        // A split scheme's sweeps need every digit of their ever smaller corrections.
        const least = problem.fields.length > 1 ? SMALLEST_SHARE * this.largestSize : 0;
        start.set(b);
        correction.fill(0);
        let [left, iterations, size] = [past.guess(x, start), 0, Math.max(right, least)];
        const lengths: number[] = [];
        const note = (length: number): void => void lengths.push(length);
        for (;;) {
          if (left <= tolerance * size && prepared.forcesOf) {
            const forces = prepared.forcesOf(addScaled(x.slice(), correction), b);
            size = Math.max(cappedByForces(right, forces, tolerance), least);
          }
          if (!(left > tolerance * size) || iterations >= most) break;
          const [gmres, product] = [this.gmresFor(scaling), prepared.product ?? matrix.operator];
          const [rest, room] = [iterations ? matrix.residual : start, Math.min(restart, most - iterations)];
          const goal = Math.max(0.9 * tolerance * size, CYCLE_REACH * left);
          iterations += gmres.cycle(product, prepared.precondition, correction, rest, goal, room, note);
          left = matrix.measure(correction, start);
        }
        if (iterations > 0) {
          addScaled(x, correction);
          past.learn(correction, addScaled(start, matrix.residual, -1));
        }
        this.largestSize = Math.max(this.largestSize, problem.fields.length > 1 ? size : 0);
        return {
          kind: left <= tolerance * size ? 'converged' : 'stalled',
          iterations,
          residual: left && left / size,
          history: lengths.map((length) => length / size),
          byField: iterations > 0 ? matrix.byField(problem.fields, size) : undefined,
        };
      },
    };
  }

  private fallBack(problem: LinearProblem, scope: Scope): FactoredProblem | undefined {
    try {
      const factored = factorDirectly(problem, this.planner, scope);
      this.notes.add('The iterative solver converged slowly on this model, so the direct solver took over.');
      this.hasFallenBack = true;
      return factored;
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      this.mayFallBack = false;
      return undefined;
    }
  }

  factor(problem: LinearProblem, scope: Scope): FactoredProblem {
    const own = scope.own(new Scope());
    const iterated = this.hasFallenBack ? undefined : this.iterate(problem, own);
    if (!iterated) return factorDirectly(problem, this.planner, scope);
    let current = iterated;
    return {
      get bytes() {
        return current.bytes;
      },
      solve: (x, b) => {
        const outcome = current.solve(x, b);
        if (outcome.kind !== 'stalled' || !this.mayFallBack) return outcome;
        current = this.fallBack(problem, scope) ?? current;
        if (current !== iterated) scope.release(own);
        const second = current.solve(x, b);
        return { ...second, iterations: outcome.iterations + second.iterations };
      },
    };
  }
}
