// The condition number of a small preconditioned system, by Lanczos' method.
import type { Preconditioner } from '../../linalg/gmres.ts';
import { tridiagonalEigenvalue } from '../../linalg/lanczos.ts';
import { multiply, type Product } from '../../linalg/matrix.ts';
import { addScaled, dot, scaleBy } from '../../linalg/vector.ts';

/** The same numbers on every run, from −1 to 1. */
export function noise(size: number): Float64Array {
  let seed = 1;
  return new Float64Array(size).map(() => (seed = (seed * 48271) % 2147483647) / 2 ** 30 - 1);
}

const STEPS = 150;

/** max |eigenvalue| / min |eigenvalue| of P⁻¹ A. They are the ends of its square's spectrum, which is approached from within. */
export function conditionNumber(matrix: Product, precondition: Preconditioner, size: number): number {
  const [basis, diagonal, beside] = [[] as Float64Array[][], [] as number[], [] as number[]];
  const solved = (r: Float64Array): Float64Array => {
    const z = new Float64Array(size);
    precondition(z, r);
    return z;
  };
  for (let v = noise(size); basis.length < STEPS;) {
    for (const [old, image] of [...basis, ...basis]) addScaled(v, old, -dot(v, image));
    const z = solved(v);
    const length = Math.sqrt(dot(v, z));
    beside.push(basis.length > 0 ? length : 0);
    basis.push([scaleBy(v, 1 / length), scaleBy(z, 1 / length)]);
    v = multiply(matrix, size, solved(multiply(matrix, size, z)));
    diagonal.push(dot(v, z));
  }
  const eigenvalue = (rank: number): number => tridiagonalEigenvalue(diagonal, beside, rank);
  return Math.sqrt(eigenvalue(STEPS) / eigenvalue(1));
}
