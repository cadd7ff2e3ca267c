// What the classic splits share. A step's equations are
//   [ K    −Q ] [δu]   [r_u]
//   [ −Qᵀ  −F ] [δp] = [r_p]      with F = S + τ H,
// where p stands for all fields of the flow. A sweep corrects one row and then the other, and sweeps end when the
// residual of both rows together is small. So every split that converges gives the monolithic answer.
import type { Matrix } from '../linalg/matrix.ts';
import { cappedByForces, ScaledOperator } from '../linalg/residual.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, type LinearProblem, mapBlocks, type Unknowns } from '../linalg/solver.ts';
import { addScaled, weightedNorm } from '../linalg/vector.ts';
import type { Inverse, Solves } from './solves.ts';
import type { Coupling } from './step-equations.ts';
import { SWEEP_OPTIONS, type SweepOptions, sweepUntilMet } from './sweeps.ts';
import type { Scheme, SchemeMethod, System } from './system.ts';
import { THETA, thetaIntegrator } from './theta.ts';

export type SplitOptions = SweepOptions & { theta: number };

export const SPLIT_OPTIONS: SchemeMethod<SplitOptions>['options'] = {
  theta: { ...THETA, description: '1 is backward Euler and 0.5 the trapezoidal rule.', default: 1 },
  ...SWEEP_OPTIONS,
  tolerance: {
    ...SWEEP_OPTIONS.tolerance,
    description: 'The fall in the residual of the coupled equations at which the sweeps of a step end.',
  },
};

export interface Splitting {
  /** As "the fixed-stress split". */
  readonly name: string;
  readonly remedy: string;
  readonly first: 'solid' | 'flow';
  /** Joins the storage of the field p. */
  readonly storage?: (system: System, scope: Scope) => Matrix | undefined;
  /** In place of the inverse of K. */
  readonly solid?: (system: System, solves: Solves, scope: Scope) => Pick<Inverse, 'solve'>;
}

/** The rows and columns of some of a problem's fields. */
export function partOf({ blocks, symmetric }: LinearProblem, fields: readonly Unknowns[]): LinearProblem {
  return { fields, symmetric, blocks: mapBlocks(fields, fields, (row, column) => blocks[row]?.[column]) };
}

export function factorSolid(
  { fields, stiffness, symmetric, operators }: System,
  solves: Solves,
  scope: Scope,
): Inverse {
  return solves.factor({ ...partOf({ fields, blocks: stiffness, symmetric }, [fields[0]]), operators }, scope);
}

export const iteratedSplit =
  (splitting: Splitting) =>
  ({ theta, tolerance, maxIterations, anderson = 0 }: SplitOptions): Scheme =>
  (system, solves, kept) => {
    const [u, ...flowFields] = system.fields;
    const storage = splitting.storage?.(system, kept)?.times(system.symmetric ? -1 : 1);
    const solid = (splitting.solid ?? factorSolid)(system, solves, kept);
    const isFlowFirst = splitting.first === 'flow';
    const parts = (vector: Float64Array): Float64Array[] => {
      const both = [vector.subarray(0, u.size), vector.subarray(u.size)];
      return isFlowFirst ? both.reverse() : both;
    };

    const coupling: Coupling = (problem, scope) => {
      const { blocks, fields } = problem;
      const coupled = new ScaledOperator(joinBlocks(blocks, fields), scope);
      const stabilised = storage ? { ...blocks, p: { ...blocks.p, p: storage.plus(blocks.p?.p) } } : blocks;
      const flow = solves.factor(partOf({ ...problem, blocks: stabilised }, flowFields), scope);
      const [first, second] = isFlowFirst ? [flow, solid] : [solid, flow];
      const across = joinBlocks(blocks, isFlowFirst ? [u] : flowFields, isFlowFirst ? flowFields : [u]).compile(scope);
      const [left, weights] = [parts(coupled.residual), coupled.scaling.map((factor) => 1 / factor)];
      const forcesIn = (rows: Float64Array): number => weightedNorm(rows.subarray(0, u.size), coupled.scaling);

      const solve = (b: Float64Array): Float64Array => {
        const whole = weightedNorm(b, coupled.scaling);
        if (whole === 0) return new Float64Array(b.length);
        let [size, judged] = [whole, b];
        const sweep = (x: Float64Array, count: number): { result: Float64Array; error: number; isMet: boolean } => {
          if (x !== judged) coupled.measure(x, b);
          const result = (judged = x.slice());
          const change = first.solve(left[0]);
          addScaled(parts(result)[0], change);
          across.multiplyAdd(left[1], change, -1);
          addScaled(parts(result)[1], second.solve(left[1]));
          if (count === 0) {
            if (!isFlowFirst) coupled.measure(result, b);
            size = cappedByForces(whole, Math.max(forcesIn(b), forcesIn(coupled.residual)), tolerance);
          }
          const { residual, isMet } = coupled.judge(result, b, tolerance, size);
          if (isMet) solves.noteResidual(residual);
          return { result, error: residual, isMet };
        };
        const sweeping = { ...splitting, measure: 'the coupled residual', weights, sweep };
        return sweepUntilMet(new Float64Array(b.length), sweeping, { tolerance, maxIterations, anderson }, solves);
      };
      return { bytes: flow.bytes, solve };
    };
    return thetaIntegrator(system, theta, coupling, kept);
  };
