// Solves a step of free water over ground to the accuracy of the ground. Water yields to a pressure some 10¹⁶ times as
// readily as clay drains, so a residual that is small as a whole can hide any error there.
import { Matrix, multiply } from '../linalg/matrix.ts';
import { ScaledOperator } from '../linalg/residual.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, type LinearProblem, splitVector } from '../linalg/solver.ts';
import { addScaled, dot, largestOf, weightedNorm } from '../linalg/vector.ts';
import { apply, invert } from '../model/dense.ts';
import { formatPercent } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Inverse, Solves } from './solves.ts';

/** A body of water with no free face. */
export interface Pocket {
  /** One on its pressures and on those of its bed, which adds their rows up to its balance of water. */
  readonly rows: Float64Array;
  /** One of its unknowns of p_F, and a leak there that is as easy as the flow within it. */
  readonly vent: number;
  readonly leak: number;
}

/** By field, the size below which its values need no accuracy of their own. */
type Typical = Readonly<Record<string, number>>;
type Solve = Inverse['solve'];

/** A solve ends once a correction is below this share of each field that has a typical size. */
const ACCURACY = 1e-6;
const MOST_CORRECTIONS = 8;

function corrected({ fields }: LinearProblem, matrix: ScaledOperator, solve: Solve, typical: Typical): Solve {
  return (b) => {
    const x = solve(b);
    for (let round = 1; ; round++) {
      matrix.measure(x, b);
      const correction = solve(matrix.residual);
      const [whole, last] = [addScaled(x, correction), correction].map((own) => splitVector(fields, own));
      const share = Math.max(
        ...Object.entries(typical).map(
          ([name, size]) => largestOf(last[name]) / Math.max(largestOf(whole[name]), size),
        ),
      );
      if (share <= ACCURACY) return x;
      if (round < MOST_CORRECTIONS) continue;
      throw new SolveError(
        `round-off leaves the step uncertain by ${formatPercent(share, 2)}, as where tight ground all but shuts ` +
          'the water in. Give more steps, or use the direct solver.',
      );
    }
  };
}

/**
 * Only the ground sets the level of a pocket's pressure, and a factorisation would lose that in round-off. So each
 * pocket is vented, and the pressure outside its vent is then found from its balance, in which the velocities cancel.
 */
function vented(
  problem: LinearProblem,
  matrix: ScaledOperator,
  { pockets, typical }: { pockets: readonly Pocket[]; typical: Typical },
  solves: Solves,
  scope: Scope,
): Inverse {
  const [{ fields, blocks }, size] = [problem, matrix.residual.length];
  const own = pockets.reduce(
    (sum, { vent, leak }) => {
      const at = { to: Int32Array.of(vent), size: sum.rows };
      return sum.plus(Matrix.dense(scope, [[-leak]]).renumbered(at, at));
    },
    blocks.pf?.pf ?? new Matrix(0, 0),
  );
  const open = { ...problem, blocks: { ...blocks, pf: { ...blocks.pf, pf: own } } };
  const inverse = solves.factor(open, scope);
  const exactly = corrected(open, new ScaledOperator(joinBlocks(open.blocks, fields), scope), inverse.solve, typical);
  const responses = pockets.map(({ vent, leak }) => {
    const push = new Float64Array(size);
    splitVector(fields, push).pf[vent] = leak * typical.pf;
    return exactly(push);
  });
  const balances = pockets.map(({ rows }) => {
    const balance = multiply(matrix.operator, size, rows);
    splitVector(fields, balance).v.fill(0);
    return balance;
  });
  const levels = invert(balances.map((balance) => responses.map((response) => dot(balance, response))));
  const solve: Solve = (b) => {
    const x = inverse.solve(b);
    const lacking = pockets.map(({ rows }, i) => dot(rows, b) - dot(balances[i], x));
    apply(levels, lacking).forEach((level, i) => addScaled(x, responses[i], level));
    return x;
  };
  return { bytes: inverse.bytes, solve };
}

export function bedInverse(
  problem: LinearProblem,
  setting: { pockets: readonly Pocket[]; typical: Typical },
  solves: Solves,
  scope: Scope,
): Inverse {
  const matrix = new ScaledOperator(joinBlocks(problem.blocks, problem.fields), scope);
  const inverse =
    setting.pockets.length > 0 ? vented(problem, matrix, setting, solves, scope) : solves.factor(problem, scope);
  const exactly = corrected(problem, matrix, inverse.solve, setting.typical);
  const solve: Solve = (b) => {
    const x = exactly(b);
    matrix.measure(x, b);
    for (const [name, own] of Object.entries(matrix.byField(problem.fields, weightedNorm(b, matrix.scaling))))
      solves.measure(`True residual of ${name}`, own);
    return x;
  };
  return { bytes: inverse.bytes, solve };
}
