// The generalised backward differences of Huang and Shen (2024), centred on the time n + β. Oldest level first.
import { addScaled } from '../linalg/vector.ts';

interface BdfWeights {
  /** 𝒜: the step times the derivative there, from the levels n + 1 − k to n + 1. */
  readonly rate: readonly number[];
  /** ℬ: the value there, from the levels n + 2 − k to n + 1. */
  readonly implicit: readonly number[];
  /** 𝒞: the value there, from the levels n + 1 − k to n. */
  readonly explicit: readonly number[];
  /** η: the share of the dissipation that the energy estimate keeps. */
  readonly dissipation: number;
}

export function bdfWeights(order: 2 | 3, b: number): BdfWeights {
  if (order === 2)
    return { rate: [b - 0.5, -2 * b, b + 0.5], implicit: [1 - b, b], explicit: [-b, b + 1], dissipation: (b - 1) / b };
  const valueAt = (x: number): number[] => [(x * x - x) / 2, 1 - x * x, (x * x + x) / 2];
  const square = 3 * b * b;
  return {
    rate: [(1 - square) / 6, (square + 2 * b - 2) / 2, (1 - square - 4 * b) / 2, (square + 6 * b + 2) / 6],
    implicit: valueAt(b),
    explicit: valueAt(b + 1),
    dissipation: (b - 1) / (b + 1),
  };
}

/** The weighted sum of the newest levels. */
export function combine(weights: readonly number[], levels: readonly Float64Array[]): Float64Array {
  return levels
    .slice(-weights.length)
    .reduce((sum, level, i) => addScaled(sum, level, weights[i]), new Float64Array(levels[0].length));
}

/** Short steps are stable below this coupling number, at which a mode that alternates in sign stops decaying. */
export function couplingLimit(order: 2 | 3, shift: number): number {
  const { implicit, explicit } = bdfWeights(order, shift + 1);
  const size = (weights: readonly number[]): number => weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  return size(implicit) / size(explicit);
}
