import { gaussLegendre } from '../linalg/gauss-legendre.ts';
import { CELLS, type CellType, isSimplex } from '../mesh/cells.ts';
import type { Rows } from '../model/types.ts';
import { tuples } from './reference.ts';

export interface Quadrature {
  readonly points: Rows;
  readonly weights: readonly number[];
}

const rules = new Map<string, Quadrature>();

function remember(key: string, rule: Quadrature): Quadrature {
  rules.set(key, rule);
  return rule;
}

function wedgeRule(degree: number): Quadrature {
  const [base, upward] = [quadrature('tri3', degree), quadrature('line2', degree)];
  return {
    points: upward.points.flatMap((z) => base.points.map((point) => [...point, ...z])),
    weights: upward.weights.flatMap((factor) => base.weights.map((weight) => factor * weight)),
  };
}

/** A rule that is exact to `degree`: along each axis of a square or cube, and in total on a simplex. */
export function quadrature(type: CellType, degree: number): Quadrature {
  const { shape, dimension } = CELLS[type];
  const known = rules.get(`${shape}${degree}`);
  if (known) return known;
  if (shape === 'wedge') return remember(`${shape}${degree}`, wedgeRule(degree));
  // A simplex is a collapsed cube, whose Jacobian raises the degree.
  const collapses = isSimplex(shape);
  const grid = tuples(gaussLegendre(Math.ceil((degree + (collapses ? dimension : 1)) / 2)), dimension);
  const rule = { points: [] as number[][], weights: [] as number[] };
  for (const factors of grid) {
    let [room, weight] = [1, 1];
    const point = factors.map((factor) => {
      const x = factor.at * room;
      weight *= factor.weight * room;
      if (collapses) room -= x;
      return x;
    });
    rule.points.push(point);
    rule.weights.push(weight);
  }
  return remember(`${shape}${degree}`, rule);
}
