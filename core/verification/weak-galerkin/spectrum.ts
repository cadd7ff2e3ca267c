import { type GradDivOperators, solidBlocks } from '../../linalg/grad-div.ts';
import { incompleteCholesky } from '../../linalg/incomplete.ts';
import { multiply } from '../../linalg/matrix.ts';
import { withScope } from '../../linalg/scope.ts';
import { addScaled, dot, norm, scaleBy } from '../../linalg/vector.ts';
import { symmetricEigen, tabulate } from '../../model/dense.ts';
import { poroelasticStep } from './held-step.ts';

const LANCZOS_STEPS = 45;

/** Of M⁻¹ B A₁⁻¹ Bᵀ on the held square: what it leaves of a constant, and its extreme eigenvalues across the constants. */
export function schurSpectrum(cells: number): { sizes: number[]; ofConstant: number; least: number; greatest: number } {
  return withScope((scope) => {
    const { problem } = poroelasticStep({ dimension: 2, cells, lambda: 1, storage: 1, size: 1 }, scope);
    const form = (problem.operators as GradDivOperators).gradDiv;
    const solid = solidBlocks(form, (matrix) => incompleteCholesky(matrix, scope, 0).precondition, scope);
    const [count, moved] = [solid.volumes.length, new Float64Array(solid.size)];
    const schur = (x: Float64Array): Float64Array => {
      solid.inverse(moved, multiply(solid.transposed, solid.size, x));
      return multiply(solid.B, count, moved, form.moduli[0].G / solid.volumes[0]);
    };
    const [basis, images] = [[new Float64Array(count).fill(1 / cells) as Float64Array], [] as Float64Array[]];
    for (let next: Float64Array = basis[0].map((_, i) => Math.sin(i * i)); images.length < LANCZOS_STEPS;) {
      for (const known of [...basis, ...basis]) addScaled(next, known, -dot(known, next));
      basis.push(scaleBy(next, 1 / norm(next)));
      images.push(schur(next));
      next = images[images.length - 1].slice();
    }
    const projected = tabulate(LANCZOS_STEPS, LANCZOS_STEPS, (i, j) => dot(basis[i + 1], images[j]));
    const values = symmetricEigen(projected).map(({ value }) => value);
    return {
      sizes: problem.fields.map(({ size }) => size),
      ofConstant: norm(schur(basis[0])),
      least: Math.min(...values),
      greatest: Math.max(...values),
    };
  });
}
