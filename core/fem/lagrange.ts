// Lagrange elements of any degree, on equally spaced points of the reference cell.
import { CELLS, type CellType, centreOf, isSimplex } from '../mesh/cells.ts';
import { total } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { tuples } from './reference.ts';

export interface Element {
  readonly degree: number;
  /** Where each shape function's value sits in the reference cell. */
  readonly points: Rows;
  /** For each shape function, its value and then its reference derivatives. */
  shapesAt(at: readonly number[]): Float64Array;
}

/** An affine function of the reference coordinates: its value at the origin, then its slopes. */
export type Affine = readonly number[];

/** Each shape function is a product of affine ones. */
export function productElement(degree: number, points: Rows, factors: readonly (readonly Affine[])[]): Element {
  const remembered = new WeakMap<readonly number[], Float64Array>();
  const evaluate = (at: readonly number[]): Float64Array => {
    const shapes = new Float64Array(points.length * (at.length + 1));
    factors.forEach((own, i) => {
      const jet = shapes.subarray(i * (at.length + 1), (i + 1) * (at.length + 1));
      jet[0] = 1;
      for (const affine of own) {
        const value = at.reduce((sum, x, axis) => sum + x * affine[1 + axis], affine[0]);
        for (let k = 1; k < jet.length; k++) jet[k] = jet[k] * value + jet[0] * affine[k];
        jet[0] *= value;
      }
    });
    remembered.set(at, shapes);
    return shapes;
  };
  return { degree, points, shapesAt: (at) => remembered.get(at) ?? evaluate(at) };
}

/** Complete on simplices, and a full product on the others. Degree 0 is one constant. */
export function lagrange(type: CellType, degree: number): Element {
  const { shape, dimension } = CELLS[type];
  if (degree === 0) return productElement(0, [centreOf(type)], [[]]);
  const steps = Array.from({ length: degree + 1 }, (_, i) => i);
  const lattice = tuples(steps, dimension).filter((own) => !isSimplex(shape) || total(own) <= degree);
  const along = (axis: number): Affine => [0, ...lattice[0].map((_, k) => Number(k === axis))];
  /** The factors that are one where degree · coordinate is `own`, and zero where it is one of `others`. */
  const vanishing = (coordinate: Affine, own: number, others: readonly number[]): Affine[] =>
    others.map((other) => coordinate.map((x, k) => (degree * x - (k === 0 ? other : 0)) / (own - other)));
  const factors = lattice.map((own) =>
    isSimplex(shape)
      ? [
          ...own.flatMap((i, axis) => vanishing(along(axis), i, steps.slice(0, i))),
          ...vanishing([1, ...own.map(() => -1)], degree - total(own), steps.slice(0, degree - total(own))),
        ]
      : own.flatMap((i, axis) => vanishing(along(axis), i, steps.toSpliced(i, 1))),
  );
  return productElement(
    degree,
    lattice.map((own) => own.map((i) => i / degree)),
    factors,
  );
}
