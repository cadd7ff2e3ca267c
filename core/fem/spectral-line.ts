// Lagrange elements on the Gauss-Lobatto points of the unit line. They span the same space as the modal basis of
// Torabi et al. (2020), but their coefficients are values, so that row sums lump the mass.
import { tabulate } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { productElement } from './lagrange.ts';

export interface SpectralLine {
  readonly points: readonly number[];
  /** ∫ φi φj and ∫ φi′ φj′. */
  readonly mass: Rows;
  readonly stiffness: Rows;
  /** ∫ φi over the line, and over its first half. */
  readonly weights: readonly number[];
  readonly halfWeights: readonly number[];
  readonly atMiddle: readonly number[];
}

/** Legendre's polynomials of a degree and of the one below. */
function legendre(degree: number, x: number): [number, number] {
  let [value, below] = [x, 1];
  for (let k = 2; k <= degree; k++) [value, below] = [((2 * k - 1) * x * value - (k - 1) * below) / k, value];
  return [value, below];
}

/** Exact for polynomials up to twice the degree, less one. */
function lobattoRule(degree: number): { at: number; weight: number }[] {
  return Array.from({ length: degree + 1 }, (_, i) => {
    let x = -Math.cos((Math.PI * i) / degree);
    for (let round = 0; round < 30; round++) {
      const [value, below] = legendre(degree, x);
      x -= (x * value - below) / ((degree + 1) * value);
    }
    return { at: (1 + x) / 2, weight: 1 / (degree * (degree + 1) * legendre(degree, x)[0] ** 2) };
  });
}

export function spectralLine(degree: number): SpectralLine {
  const points = lobattoRule(degree).map(({ at }) => at);
  const element = productElement(
    degree,
    points.map((x) => [x]),
    points.map((own, i) => points.toSpliced(i, 1).map((other) => [-other / (own - other), 1 / (own - other)])),
  );
  const rule = lobattoRule(degree + 1);
  const integral = (of: (shapes: Float64Array) => number, end = 1): number =>
    rule.reduce((sum, { at, weight }) => sum + end * weight * of(element.shapesAt([end * at])), 0);
  const products = (derivative: number): Rows =>
    tabulate(degree + 1, degree + 1, (i, j) => integral((s) => s[2 * i + derivative] * s[2 * j + derivative]));
  return {
    points,
    mass: products(0),
    stiffness: products(1),
    weights: points.map((_, i) => integral((s) => s[2 * i])),
    halfWeights: points.map((_, i) => integral((s) => s[2 * i], 0.5)),
    atMiddle: points.map((_, i) => element.shapesAt([0.5])[2 * i]),
  };
}
