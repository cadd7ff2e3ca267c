// An element's tables on each shape of triangle. Generated and bisected meshes have few shapes, so they are kept.
import { apply, dot } from '../../model/dense.ts';
import type { Rows } from '../../model/types.ts';
import { divergencesAt, fieldsAt, type TraceElement } from './elements.ts';
import { HATS, RULE, Triangle } from './triangle.ts';

export interface Shape {
  readonly id: number;
  readonly triangle: Triangle;
  readonly basis: Rows;
  /** At each point of the rule, for each freedom: its components, and its divergence. */
  readonly values: readonly Rows[];
  readonly divergences: readonly Rows[];
  /** For each freedom, its product with each freedom; and for each test and row, with each freedom's divergence. */
  readonly mass: Rows;
  readonly balance: Rows;
}

/** About 40 kB each. */
const MOST_KEPT = 4000;

/** ∫ over the triangle of a value at each point of the rule. */
export function integrate({ area }: Triangle, value: (q: number) => number): number {
  let sum = 0;
  for (let q = 0; q < HATS.length; q++) sum += RULE.weights[q] * value(q);
  return 2 * area * sum;
}

export class Shapes {
  readonly element: TraceElement;
  private readonly known = new Map<string, Shape>();
  private count = 0;

  constructor(element: TraceElement) {
    this.element = element;
  }

  of(corners: Rows): Shape {
    const sides = [1, 2].flatMap((i) => corners[i].map((x, axis) => x - corners[0][axis]));
    const size = Math.sqrt(dot(sides, sides));
    const key = `${size.toPrecision(11)} ${sides.map((x) => Math.round((1e11 * x) / size) + 0)}`;
    const shape = this.known.get(key) ?? this.tabulate(new Triangle(corners));
    if (this.known.size === MOST_KEPT) this.known.clear();
    this.known.set(key, shape);
    return shape;
  }

  private tabulate(triangle: Triangle): Shape {
    const { element } = this;
    const basis = element.basisOn(triangle);
    const values = HATS.map((hats) => fieldsAt(basis, triangle, hats));
    const divergences = HATS.map((hats) => divergencesAt(element, basis, triangle, hats));
    const tests = HATS.map(element.cellTests);
    const scales = RULE.weights.flatMap((weight) =>
      element.weights.map((own) => Math.sqrt(2 * triangle.area * weight * own)),
    );
    const scaled = basis.map((_, i) => values.flatMap((own) => own[i]).map((x, k) => x * scales[k]));
    const mass = scaled.map((row) => apply(scaled, row));
    const balance = tests[0].flatMap((_, test) =>
      divergences[0][0].map((_, row) =>
        basis.map((_, j) => integrate(triangle, (q) => tests[q][test] * divergences[q][j][row])),
      ),
    );
    return { id: this.count++, triangle, basis, values, divergences, mass, balance };
  }
}
