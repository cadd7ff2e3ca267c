import type { Scope } from '../linalg/scope.ts';
import { type LinearProblem, type LinearSolver, sizeOf } from '../linalg/solver.ts';
import { formatNumber } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';

export interface Inverse {
  readonly bytes: number;
  /** A new vector. Throws `SolveError` in place of an answer that cannot be trusted. */
  solve(b: Float64Array): Float64Array;
}

/** A scheme's way to the linear solver. It counts the work, and lets no failed solve pass. */
export class Solves {
  readonly counts = { factorisations: 0, linearSolves: 0, linearIterations: 0, couplingIterations: 0 };
  readonly seconds = { factor: 0, solve: 0 };
  private residual = 0;
  solver: LinearSolver;

  constructor(solver: LinearSolver) {
    this.solver = solver;
  }

  private timed<T>(phase: keyof Solves['seconds'], work: () => T): T {
    const start = performance.now();
    const result = work();
    this.seconds[phase] += (performance.now() - start) / 1000;
    return result;
  }

  factor(problem: LinearProblem, scope: Scope): Inverse {
    if (sizeOf(problem.fields) === 0) return { bytes: 0, solve: () => new Float64Array(0) };
    const factored = this.timed('factor', () => this.solver.factor(problem, scope));
    this.counts.factorisations++;
    const solve = (b: Float64Array): Float64Array => {
      const x = new Float64Array(b.length);
      const { kind, iterations, residual } = this.timed('solve', () => factored.solve(x, b));
      this.counts.linearSolves++;
      this.counts.linearIterations += iterations;
      if (!Number.isFinite(residual)) {
        throw new SolveError('the solution diverged beyond the range of numbers. Check the loads and materials.');
      }
      if (kind !== 'converged') {
        const cause =
          kind === 'singular'
            ? 'the equations are singular or nearly so'
            : `the linear solver did not converge in ${iterations} iterations`;
        throw new SolveError(`${cause} (residual ${formatNumber(residual, 2)}). ${this.solver.remedy}`);
      }
      this.noteResidual(residual);
      return x;
    };
    return { bytes: factored.bytes, solve };
  }

  noteResidual(residual: number): void {
    this.residual = Math.max(this.residual, residual);
  }

  /** The largest residual since the last call. */
  takeResidual(): number {
    const { residual } = this;
    this.residual = 0;
    return residual;
  }
}
