import { prepareAnalysis } from '../../../core/analysis/prepare.ts';
import { multiply } from '../../../core/linalg/matrix.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { atRest } from '../../../core/physics/solution.ts';
import { stepProblem } from '../../../core/schemes/step-equations.ts';

/** The equations of one step of a model's first stage. */
export function problemOf(input, tau, scope) {
  const { families, site, model } = prepareAnalysis(parseModel(input));
  return stepProblem(
    families[0].discretisation.open(model.stages[0], atRest(site, 0), scope).phase(tau, scope).system,
    tau,
  );
}

export function toRows(matrix, scope) {
  const transposed = matrix.transposed().compile(scope);
  const unit = (i) => new Float64Array(matrix.rows).fill(1, i, i + 1);
  return Array.from({ length: matrix.rows }, (_, i) => [...multiply(transposed, matrix.columns, unit(i))]);
}

export const wiggle = (size) => Float64Array.from({ length: size }, (_, i) => Math.sin(1 + i * i));
