// One multigrid cycle for a stiffness matrix: Chebyshev smoothing on the quadratic unknowns, and an exact solve on
// the linear ones at the corners. The exact solve is what makes it indifferent to contrasts between soils.
import { kernel } from '../native/kernel.ts';
import type { Preconditioner } from './gmres.ts';
import { type Matrix, multiply, type Product, unitScaling } from './matrix.ts';
import type { Planner } from './planner.ts';
import { type Scope, withScope } from './scope.ts';
import type { CoarseSpace, Unknowns } from './solver.ts';
import { multiplyEach, norm, scaleBy } from './vector.ts';

const DEGREE = 3;
/** The smoother damps the eigenvalues from the largest down to this share of it. */
const SMOOTHED_SHARE = 0.1;

/** Overwrites a right-hand side with its solution, to single precision. */
export function roughInverse(
  field: Unknowns,
  matrix: Matrix,
  planner: Planner,
  scope: Scope,
): { solve: (x: Float64Array) => void; bytes: number } {
  if (field.size === 0) return { solve: () => {}, bytes: 0 };
  return withScope((temporary) => {
    const operator = matrix.compile(temporary);
    const [plan, scaling] = [planner.plan([field], operator), unitScaling(operator, field.size)];
    let factor = scope.own(new kernel.Factor(plan, operator, scaling, true, true));
    if (factor.isSingular) factor = scope.own(new kernel.Factor(plan, operator, scaling, true, false));
    return { solve: (x) => (factor.isSingular ? x.fill(NaN) : factor.solve(x)), bytes: 4 * plan.entries };
  });
}

/** An upper estimate, by the power method. */
function largestEigenvalue(matrix: Product, scaling: Float64Array): number {
  let x: Float64Array = scaling.map((_, i) => Math.sin(i * i));
  for (let round = 0; round < 15; round++) {
    x = multiplyEach(multiply(matrix, x.length, multiplyEach(scaleBy(x, 1 / norm(x)), scaling)), scaling);
  }
  return 1.15 * norm(x);
}

export function twoLevelCycle(
  stiffness: Matrix,
  coarseSpace: (scope: Scope) => CoarseSpace,
  planner: Planner,
  scope: Scope,
): Preconditioner {
  return withScope((temporary) => {
    const coarse = coarseSpace(temporary);
    const inverse = roughInverse(coarse.unknowns, coarse.stiffness, planner, scope);
    const [up, down] = [coarse.prolongation, coarse.prolongation.transposed()].map((matrix) => matrix.assemble(scope));
    const exact = stiffness.compile(temporary);
    const [matrix, scaling] = [scope.own(new kernel.Rounded(exact)), unitScaling(exact, stiffness.rows)];
    const largest = largestEigenvalue(matrix, scaling);
    const [centre, halfWidth] = [1, -1].map((sign) => (largest * (1 + sign * SMOOTHED_SHARE)) / 2);
    const inverseDiagonal = scaling.map((factor) => factor * factor);
    const [rest, move, onCorners] = [stiffness.rows, stiffness.rows, coarse.unknowns.size].map(
      (size) => new Float64Array(size),
    );
    return cycle;

    /** Leaves `rest` one move behind. */
    function smooth(z: Float64Array): void {
      kernel.relax(z, move, rest, inverseDiagonal, 0, 1 / centre);
      for (let k = 1, rho = halfWidth / centre; k < DEGREE; k++) {
        matrix.multiplyAdd(rest, move, -1);
        const next = 1 / ((2 * centre) / halfWidth - rho);
        kernel.relax(z, move, rest, inverseDiagonal, next * rho, (2 * next) / halfWidth);
        rho = next;
      }
    }

    function cycle(z: Float64Array, r: Float64Array): void {
      rest.set(r);
      smooth(z.fill(0));
      matrix.multiplyAdd(rest, move, -1);
      down.multiplyAdd(onCorners.fill(0), rest, 1);
      inverse.solve(onCorners);
      up.multiplyAdd(z, onCorners, 1);
      rest.set(r);
      matrix.multiplyAdd(rest, z, -1);
      smooth(z);
    }
  });
}
