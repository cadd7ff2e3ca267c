import type { Operator } from '../native/kernel.ts';
import { type Matrix, unitScaling } from './matrix.ts';
import type { Scope } from './scope.ts';
import { weightedNorm } from './vector.ts';

/** Round-off in A x alone leaves a residual of about this share of x. */
const ROUND_OFF = 20 * Number.EPSILON;
/** Above this, a residual is not put down to round-off: the matrix is as good as singular. */
const WORST_ROUND_OFF = 1e-5;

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

  judge(x: Float64Array, b: Float64Array, tolerance: number): { residual: number; isMet: boolean } {
    this.residual.set(b);
    this.operator.multiplyAdd(this.residual, x, -1);
    const left = weightedNorm(this.residual, this.scaling);
    const residual = left === 0 ? 0 : left / weightedNorm(b, this.scaling);
    const isRoundOff = (): boolean =>
      residual <= WORST_ROUND_OFF && left <= ROUND_OFF * weightedNorm(x, this.inverseScaling);
    return { residual, isMet: residual <= tolerance || isRoundOff() };
  }
}
