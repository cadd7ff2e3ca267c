// Galerkin elements in time, with their stages Z at the Gauss points c of a step τ (Bause, Radu and Köcher 2017):
//   Σ_j a_ij M (Z_j − z₀) + τ w_i K Z_i = τ w_i f_i,     z₁ = z₀ + Σ_j e_j (Z_j − z₀)
// dG(r) may jump at the step's start and has r + 1 stages; cGP(r) starts from z₀ and has r.
import { gaussLegendre } from '../linalg/gauss-legendre.ts';
import type { Rows } from '../model/types.ts';

export interface TimeElement {
  readonly isContinuous: boolean;
  /** With a constant load. */
  readonly order: number;
  readonly c: readonly number[];
  readonly w: readonly number[];
  readonly a: Rows;
  readonly e: readonly number[];
  /** Each stage's share of an impulse. */
  readonly g: readonly number[];
}

/** The Lagrange polynomials on the nodes, at x. */
export const basisAt = (nodes: readonly number[], x: number): number[] =>
  nodes.map((own, j) => nodes.reduce((all, other, k) => (k === j ? all : (all * (x - other)) / (own - other)), 1));

const slopesAt = (nodes: readonly number[], x: number): number[] =>
  nodes.map((own, j) =>
    nodes.reduce(
      (sum, other, k) => (k === j ? sum : sum + basisAt(nodes.toSpliced(k, 1), x)[j - Number(k < j)] / (own - other)),
      0,
    ),
  );

export function timeElement(isContinuous: boolean, degree: number): TimeElement {
  const stages = isContinuous ? degree : degree + 1;
  const rule = gaussLegendre(stages);
  const [c, w] = [rule.map(({ at }) => at), rule.map(({ weight }) => weight)];
  const nodes = isContinuous ? [...c, 0] : c;
  const start = basisAt(nodes, 0);
  return {
    isContinuous,
    order: isContinuous ? 2 * degree : 2 * degree + 1,
    c,
    w,
    a: c.map((x, i) =>
      slopesAt(nodes, x)
        .slice(0, stages)
        .map((slope, j) => w[i] * slope + start[i] * start[j]),
    ),
    e: basisAt(nodes, 1).slice(0, stages),
    g: isContinuous ? w : start,
  };
}
