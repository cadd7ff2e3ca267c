import type { Scope } from '../linalg/scope.ts';
import { type LinearProblem, type LinearSolver, sizeOf } from '../linalg/solver.ts';
import { formatNumber } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import { Memories } from './memories.ts';

export interface Inverse {
  readonly bytes: number;
  /** A new vector. Throws `SolveError` in place of an answer that cannot be trusted. */
  solve(b: Float64Array): Float64Array;
}

/** The last verdict on an error that can be judged only against all steps so far. */
export interface Verdict {
  warning?: string | false;
}

/** A scheme's way to the linear solver. It counts the work, and lets no failed solve pass. */
export class Solves {
  readonly counts: Record<'factorisations' | 'linearSolves' | 'linearIterations' | 'couplingIterations', number>;
  readonly seconds: Record<'factor' | 'solve', number>;
  readonly solvesOf: Record<string, number>;
  readonly measures: Record<string, number>;
  readonly memories: Memories;
  readonly warnings = new Set<string>();
  residualHistory?: readonly number[];
  private stepMeasures?: Record<string, number>;
  private residual = 0;
  solver: LinearSolver;

  constructor(solver: LinearSolver, memories = new Memories()) {
    [this.solver, this.memories] = [solver, memories];
    const none = { factorisations: 0, linearSolves: 0, linearIterations: 0, couplingIterations: 0 };
    this.counts = memories.ofRun('counts', none);
    this.seconds = memories.ofRun('seconds', { factor: 0, solve: 0 });
    [this.solvesOf, this.measures] = [memories.ofRun('solves', {}), memories.ofRun('measures', {})];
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
    const names = problem.fields.map(({ name }) => name).join(', ');
    const solve = (b: Float64Array): Float64Array => {
      const x = new Float64Array(b.length);
      const { kind, iterations, residual, history, byField = {} } = this.timed('solve', () => factored.solve(x, b));
      this.counts.linearSolves++;
      this.solvesOf[names] = (this.solvesOf[names] ?? 0) + 1;
      if (history && history.length > (this.residualHistory?.length ?? 0)) this.residualHistory = history;
      for (const [name, own] of Object.entries(byField)) this.measure(`True residual of ${name}`, own);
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

  /** Stores a figure with the step, and its extreme with the run. The name is for people. */
  measure(name: string, value: number, extreme = Math.max): void {
    if (!Number.isFinite(value)) return;
    for (const kept of [this.measures, (this.stepMeasures ??= {})]) kept[name] = extreme(kept[name] ?? value, value);
  }

  /** Puts a warning, or none, in the place of the verdict's last. */
  revise(verdict: Verdict, warning: string | false): void {
    if (verdict.warning) this.warnings.delete(verdict.warning);
    if (warning) this.warnings.add(warning);
    verdict.warning = warning;
  }

  /** Those since the last call. */
  takeMeasures(): Record<string, number> | undefined {
    const { stepMeasures } = this;
    this.stepMeasures = undefined;
    return stepMeasures;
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
