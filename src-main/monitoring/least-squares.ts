// Gauss-Newton with a halving line search, for a few unknowns whose residuals are costly.
import { dot } from '../../core/model/dense.ts';
import { InputError, refuse, SolveError } from '../../core/model/errors.ts';

export interface Estimate {
  readonly x: readonly number[];
  readonly residuals: readonly number[];
  /** Standard errors, from the scatter that is left. */
  readonly errors: readonly number[];
  readonly hasConverged: boolean;
}

/** Wide enough that a change in the solver's own steps does not swamp the slope. */
const DIFFERENCE = 0.02;
const TOLERANCE = 1e-3;
const MOST_ITERATIONS = 20;
const LEAST_PIVOT = 1e-5;

/** The inverse of JᵀJ, scaled to a unit diagonal meanwhile so that a pivot tells how distinct its unknown is. */
function inverseNormal(columns: readonly number[][], names: readonly string[]): number[][] {
  const norms = columns.map((column) => Math.sqrt(dot(column, column)));
  const n = columns.length;
  const rows = columns.map((a, i) => [
    ...columns.map((b, j) => dot(a, b) / (norms[i] * norms[j])),
    ...columns.map((_, j) => Number(i === j)),
  ]);
  for (let k = 0; k < n; k++) {
    const pivot = rows[k][k];
    if (!(pivot > LEAST_PIVOT)) refuse(names[k], 'the readings cannot tell this from the other parameters. Fit fewer.');
    rows[k] = rows[k].map((value) => value / pivot);
    for (let i = 0; i < n; i++) if (i !== k) rows[i] = rows[i].map((value, j, row) => value - row[k] * rows[k][j]);
  }
  return rows.map((row, i) => row.slice(n).map((value, j) => value / (norms[i] * norms[j])));
}

/** Starts from zero. `noise` is the size of a change in the residuals that means nothing. */
export async function leastSquares(
  names: readonly string[],
  residualsAt: (x: readonly number[]) => Promise<number[]>,
  noise: number,
): Promise<Estimate> {
  // A trial may leave the range in which the model is valid.
  const attempt = (at: readonly number[]): Promise<number[] | undefined> =>
    residualsAt(at).catch((error: unknown) => {
      if (error instanceof InputError || error instanceof SolveError) return undefined;
      throw error;
    });
  let x = names.map(() => 0);
  let residuals = await residualsAt(x);
  for (let iteration = 1; ; iteration++) {
    const columns: number[][] = [];
    for (const [k, name] of names.entries()) {
      const moved =
        (await attempt(x.with(k, x[k] + DIFFERENCE))) ??
        refuse(name, 'the fit drives this out of its valid range. Check the readings, or fit other parameters.');
      const change = moved.map((value, i) => value - residuals[i]);
      if (change.every((value) => Math.abs(value) <= noise))
        refuse(name, 'this has no effect at the readings. Leave it out, or start from a better value.');
      columns.push(change.map((value) => value / DIFFERENCE));
    }
    const [inverse, misfit] = [inverseNormal(columns, names), dot(residuals, residuals)];
    const gradient = columns.map((column) => dot(column, residuals));
    const step = inverse.map((row) => -dot(row, gradient));
    const errors = inverse.map((row, k) => Math.sqrt((row[k] * misfit) / (residuals.length - names.length)));
    const hasConverged = step.every(
      (value, k) => Math.abs(value) < Math.max(TOLERANCE, Math.min(0.01, errors[k] / 10)),
    );
    const estimate = { x, residuals, errors, hasConverged };
    if (hasConverged || iteration === MOST_ITERATIONS) return estimate;
    const longest = Math.max(...step.map(Math.abs));
    for (let share = Math.min(1, 1 / longest); x === estimate.x; share /= 2) {
      if (share * longest < TOLERANCE / 2) return estimate;
      const trial = x.map((value, k) => value + share * step[k]);
      const found = await attempt(trial);
      if (found && dot(found, found) < misfit) [x, residuals] = [trial, found];
    }
  }
}
