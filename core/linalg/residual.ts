import type { Operator } from '../native/kernel.ts';
import { type Matrix, unitScaling } from './matrix.ts';
import type { Scope } from './scope.ts';
import { splitVector, type Unknowns } from './solver.ts';
import { weightedNorm } from './vector.ts';

/** Round-off in A x alone leaves a residual of about this share of x. */
const ROUND_OFF = 20 * Number.EPSILON;
/** Above this, a residual is not put down to round-off: the matrix is as good as singular. */
const WORST_ROUND_OFF = 1e-5;

/**
 * What to judge a consolidation step's residual against. When very permeable ground drains, its rows dwarf the rest of
 * the right-hand side, and a share of that would leave the forces far out of balance. So it counts for no more than
 * ten times the forces that the step changes, or than round-off allows.
 */
export const cappedByForces = (right: number, forces: number, tolerance: number): number =>
  Math.min(right, Math.max(10 * forces, (ROUND_OFF * right) / tolerance));

/** A square matrix that judges solutions. Its rows lie many orders apart, so each is scaled by its diagonal. */
export class ScaledOperator {
  readonly operator: Operator;
  readonly scaling: Float64Array;
  /** b − A x of the last solution judged. */
  readonly residual: Float64Array;
  private readonly inverseScaling: Float64Array;

  constructor(matrix: Matrix, scope: Scope) {
    this.operator = matrix.compile(scope);
    this.scaling = unitScaling(this.operator, matrix.rows);
    this.inverseScaling = this.scaling.map((factor) => 1 / factor);
    this.residual = new Float64Array(matrix.rows);
  }

  /** The scaled length of b − A x. */
  measure(x: Float64Array, b: Float64Array): number {
    this.residual.set(b);
    this.operator.multiplyAdd(this.residual, x, -1);
    return weightedNorm(this.residual, this.scaling);
  }

  /** The scaled length of each field's rows of the last residual, over `size`. */
  byField(fields: readonly Unknowns[], size: number): Record<string, number> {
    const [rows, weights] = [this.residual, this.scaling].map((vector) => splitVector(fields, vector));
    return Object.fromEntries(fields.map(({ name }) => [name, weightedNorm(rows[name], weights[name]) / (size || 1)]));
  }

  judge(
    x: Float64Array,
    b: Float64Array,
    tolerance: number,
    size = weightedNorm(b, this.scaling),
  ): { residual: number; isMet: boolean } {
    const left = this.measure(x, b);
    const residual = left === 0 ? 0 : left / size;
    const isRoundOff = (): boolean =>
      residual <= WORST_ROUND_OFF && left <= ROUND_OFF * weightedNorm(x, this.inverseScaling);
    return { residual, isMet: residual <= tolerance || isRoundOff() };
  }
}
