// Nodal shape functions, found by inverting the table of each element's monomials at its nodes.
import { CELLS, type CellType, isSimplex } from '../mesh/cells.ts';
import { invert, total } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';

/** Every list of `length` entries taken from `values`. */
export function tuples<T>(values: readonly T[], length: number): T[][] {
  return length === 0 ? [[]] : tuples(values, length - 1).flatMap((rest) => values.map((value) => [value, ...rest]));
}

function monomials(type: CellType): Rows {
  const { shape, dimension, points, linear } = CELLS[type];
  const degree = type === linear ? 1 : 2;
  const all = tuples([0, 1, 2].slice(0, degree + 1), dimension);
  if (isSimplex(shape)) return all.filter((powers) => total(powers) <= degree);
  if (shape === 'wedge') {
    const prism = all.filter(([x, y]) => x + y <= degree);
    return prism.length === points.length ? prism : prism.filter(([x, y, z]) => x + y + z < 4);
  }
  // A serendipity element drops the terms that are quadratic along more than one axis.
  return all.length === points.length ? all : all.filter((powers) => powers.filter((p) => p === 2).length <= 1);
}

const power = (x: number, exponent: number): number => (exponent <= 0 ? 1 : x * power(x, exponent - 1));

class ReferenceElement {
  private readonly powers: Rows;
  private readonly coefficients: Rows;
  private readonly remembered = new WeakMap<readonly number[], Float64Array>();

  constructor(type: CellType) {
    this.powers = monomials(type);
    const atNodes = CELLS[type].points.map((at) =>
      this.powers.map((p) => at.reduce((v, x, a) => v * power(x, p[a]), 1)),
    );
    this.coefficients = invert(atNodes);
  }

  shapesAt(at: readonly number[]): Float64Array {
    const known = this.remembered.get(at);
    if (known) return known;
    const stride = at.length + 1;
    const shapes = new Float64Array(this.powers.length * stride);
    for (const [m, powers] of this.powers.entries()) {
      for (let derivative = 0; derivative < stride; derivative++) {
        let value = derivative === 0 ? 1 : powers[derivative - 1];
        for (let a = 0; a < at.length; a++) value *= power(at[a], powers[a] - Number(a === derivative - 1));
        if (value === 0) continue;
        const row = this.coefficients[m];
        for (let node = 0; node < row.length; node++) shapes[node * stride + derivative] += row[node] * value;
      }
    }
    this.remembered.set(at, shapes);
    return shapes;
  }
}

const elements = new Map<CellType, ReferenceElement>();

/** For each node, its shape function's value and then its reference derivatives. Remembered for each `at` array. */
export function shapesAt(type: CellType, at: readonly number[]): Float64Array {
  const element = elements.get(type) ?? new ReferenceElement(type);
  elements.set(type, element);
  return element.shapesAt(at);
}
