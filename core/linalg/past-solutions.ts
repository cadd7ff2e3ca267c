// Successive steps have nearly the same few shapes, so the best combination of past solutions is a very good start
// (Fischer 1998). The solutions' images under the matrix are kept orthonormal.
import { dot } from '../model/dense.ts';
import { type Basis, kernel } from '../native/kernel.ts';
import type { Scope } from './scope.ts';

export class PastSolutions {
  private readonly solutions: Basis;
  private readonly images: Basis;
  private readonly capacity: number;
  /** The latest solutions as combinations of the basis, newest first. */
  private latest: number[][] = [];

  constructor(weights: Float64Array, capacity: number, scope: Scope) {
    [this.solutions, this.images] = [0, 1].map(() => scope.own(new kernel.Basis(weights.length, capacity, false)));
    this.images.weigh(weights);
    this.capacity = capacity;
  }

  /** Sets x to the best start, turns the right-hand side r into its residual, and returns the length of that. */
  guess(x: Float64Array, r: Float64Array): number {
    if (this.images.count === this.capacity) this.keepLatest();
    const shares = new Float64Array(this.images.count);
    const length = this.images.removeFrom(r, shares);
    this.solutions.addTo(x.fill(0), shares, 1);
    this.latest = [[...shares], ...this.latest].slice(0, Math.ceil(0.6 * this.capacity));
    return length;
  }

  /** Takes in what was added to the last guess, and its image. Both are overwritten. */
  learn(correction: Float64Array, image: Float64Array): void {
    const shares = new Float64Array(this.images.count);
    const length = this.images.removeFrom(image, shares);
    if (!(length > 1e-4 * Math.hypot(...shares))) return;
    this.solutions.addTo(correction, shares, -1);
    this.images.push(image, 1 / length);
    this.solutions.push(correction, 1 / length);
    this.latest[0] = [...this.latest[0].map((share, i) => share + shares[i]), length];
  }

  private keepLatest(): void {
    const kept: number[][] = [];
    for (const shares of this.latest) {
      let rest = Array.from({ length: this.capacity }, (_, i) => shares[i] ?? 0);
      // Twice, since the solutions are nearly parallel.
      for (const unit of [...kept, ...kept]) {
        const along = dot(unit, rest);
        rest = rest.map((x, i) => x - along * unit[i]);
      }
      const length = Math.hypot(...rest);
      if (length > 1e-12 * Math.hypot(...shares)) kept.push(rest.map((x) => x / length));
    }
    for (const basis of [this.solutions, this.images]) basis.recombine(Float64Array.from(kept.flat()));
    this.latest = this.latest.map((shares) => kept.map((unit) => dot(shares, unit)));
  }
}
