// Two elements whose normal trace is continuous: the lowest of Raviart and Thomas for a flux, and that of Arnold and
// Winther (2002) for a symmetric stress xx, zz, xz. The second is every cubic tensor with a linear divergence; it has
// no simple map from a reference cell, so its basis is found on each shape by inverting the table of its freedoms.
import { dot, invert, transpose } from '../../model/dense.ts';
import type { Rows } from '../../model/types.ts';
import { quadrature } from '../quadrature.ts';
import { HATS, hatsOnEdge, RULE, type Triangle } from './triangle.ts';

/** What a freedom belongs to, and which of that entity's own it is. */
interface Owner {
  readonly entity: 'corner' | 'edge' | 'cell';
  readonly index: number;
  readonly slot: number;
}

export interface TraceElement {
  /** Of each component in the square of the field. */
  readonly weights: readonly number[];
  readonly owners: readonly Owner[];
  /** The test functions of the divergence, and along an edge. */
  readonly cellTests: (hats: readonly number[]) => readonly number[];
  readonly edgeTests: (share: number) => readonly number[];
  /** The field times a direction. */
  along(field: readonly number[], direction: readonly number[]): number[];
  /** For each freedom, the coefficients of every monomial in one component after another. */
  basisOn(triangle: Triangle): Rows;
}

const POWERS = [0, 1, 2, 3].flatMap((degree) => [0, 1, 2, 3].slice(0, degree + 1).map((j) => [degree - j, j]));

/** The monomials in the coordinates over the diameter, or their derivatives along an axis. */
function monomials(triangle: Triangle, hats: readonly number[], axis = -1): number[] {
  const point = triangle.pointAt(hats).map((x) => x / triangle.diameter);
  return POWERS.map((powers) =>
    point.reduce(
      (product, x, k) => product * (k !== axis ? x ** powers[k] : powers[k] && powers[k] * x ** (powers[k] - 1)),
      axis < 0 ? 1 : 1 / triangle.diameter,
    ),
  );
}

/** Each of the polynomials' components, or their derivatives along an axis. */
export function fieldsAt(polynomials: Rows, triangle: Triangle, hats: readonly number[], axis?: number): number[][] {
  const terms = monomials(triangle, hats, axis);
  return polynomials.map((own) => {
    const field = [];
    for (let first = 0; first < own.length; first += terms.length) {
      let sum = 0;
      for (let m = 0; m < terms.length; m++) sum += terms[m] * own[first + m];
      field.push(sum);
    }
    return field;
  });
}

export function divergencesAt(
  element: TraceElement,
  polynomials: Rows,
  triangle: Triangle,
  hats: readonly number[],
): number[][] {
  const [alongX, alongZ] = [0, 1].map((axis) =>
    fieldsAt(polynomials, triangle, hats, axis).map((slope) => element.along(slope, [1 - axis, axis])),
  );
  return alongX.map((rows, k) => rows.map((x, r) => x + alongZ[k][r]));
}

const owned = (entity: Owner['entity'], count: number, slots: number): Owner[] =>
  Array.from({ length: count * slots }, (_, k) => ({ entity, index: Math.floor(k / slots), slot: k % slots }));

export const RAVIART_THOMAS: TraceElement = {
  weights: [1, 1],
  owners: owned('edge', 3, 1),
  cellTests: () => [1],
  edgeTests: () => [1],
  along: (flux, direction) => [dot(flux, direction)],
  basisOn: ({ edges, corners, area, diameter }) =>
    edges.map(({ length, sense }, edge) =>
      corners[(edge + 2) % 3].flatMap((opposite, axis) =>
        POWERS.map((_, m) => ((sense * length) / (2 * area)) * (m === 0 ? -opposite : m === 1 + axis ? diameter : 0)),
      ),
    ),
};

const EDGE_RULE = quadrature('line2', 5);
const CUBICS: Rows = Array.from({ length: 30 }, (_, i) => Array.from({ length: 30 }, (_, j) => Number(i === j)));

function stressBasis(triangle: Triangle): Rows {
  const at = (hats: readonly number[]): number[][] => fieldsAt(CUBICS, triangle, hats);
  const mean = (weights: readonly number[], values: readonly Rows[]): number[][] =>
    CUBICS.map((_, k) =>
      values[0][k].map((_, c) =>
        dot(
          weights,
          values.map((own) => own[k][c]),
        ),
      ),
    );
  const onEdges = triangle.edges.flatMap(({ normal, sense }, edge) => {
    const tractions = EDGE_RULE.points.map(([share]) =>
      at(hatsOnEdge(edge, share)).map((stress) =>
        ARNOLD_WINTHER.along(
          stress,
          normal.map((n) => sense * n),
        ),
      ),
    );
    const moments = EDGE_RULE.points.map(([share], q) => EDGE_RULE.weights[q] * sense * (2 * share - 1));
    return [mean(EDGE_RULE.weights, tractions), mean(moments, tractions)];
  });
  // A quadratic is linear if it is straight along all three edges.
  const bends = [0, 1, 2].map((edge) =>
    mean(
      [1, -2, 1].map((weight) => weight * triangle.diameter),
      [0, 0.5, 1].map((share) => divergencesAt(ARNOLD_WINTHER, CUBICS, triangle, hatsOnEdge(edge, share))),
    ),
  );
  const inside = mean(
    RULE.weights.map((weight) => 2 * weight),
    HATS.map(at),
  );
  const atCorners = [0, 1, 2].map((corner) => at(hatsOnEdge(corner, 0)));
  const table = [...atCorners, ...onEdges, inside, ...bends].flatMap(transpose);
  return transpose(invert(table)).slice(0, ARNOLD_WINTHER.owners.length);
}

export const ARNOLD_WINTHER: TraceElement = {
  weights: [1, 1, 2],
  owners: [...owned('corner', 3, 3), ...owned('edge', 3, 4), ...owned('cell', 1, 3)],
  cellTests: (hats) => hats,
  edgeTests: (share) => [1 - share, share],
  along: ([xx, zz, xz], [x, z]) => [xx * x + xz * z, xz * x + zz * z],
  basisOn: stressBasis,
};
