import { type Basis, kernel } from '../native/kernel.ts';
import type { Product } from './matrix.ts';
import type { Scope } from './scope.ts';

/** Overwrites z with its guess at the solution for the residual r. */
export type Preconditioner = (z: Float64Array, r: Float64Array) => void;

const SECOND_PASS_BELOW = 0.1;

/** Saad's flexible GMRES, preconditioned from the right, in the norm that the weights give. */
export class Gmres {
  private readonly directions: Basis;
  private readonly images: Basis;
  private weights?: Float64Array;
  private readonly z: Float64Array;
  private readonly w: Float64Array;
  readonly size: number;

  constructor(size: number, capacity: number, scope: Scope, isRough = true) {
    [this.z, this.w] = [0, 1].map(() => new Float64Array(size));
    // Single precision limits a cycle to about seven digits, which a restart makes up for, and halves the traffic.
    [this.directions, this.images] = [false, isRough].map((single) =>
      scope.own(new kernel.Basis(size, capacity, single)),
    );
    this.size = size;
  }

  /** Sets the weight of each entry in the norm of a residual. */
  weigh(weights: Float64Array): void {
    if (this.weights !== weights) this.images.weigh((this.weights = weights));
  }

  /** Adds to x what brings the length of its residual r down to `goal`, in at most `most` iterations, which it counts. */
  cycle(
    matrix: Product,
    precondition: Preconditioner,
    x: Float64Array,
    r: Float64Array,
    goal: number,
    most: number,
    note?: (length: number) => void,
  ): number {
    const { directions, images, z, w } = this;
    directions.clear();
    images.clear();
    w.set(r);
    let length = images.removeFrom(w, new Float64Array(0));
    // Givens rotations keep the Hessenberg matrix triangular; the last entry of `right` is then the residual.
    const [columns, turns, right] = [[] as Float64Array[], [] as number[][], [length]];
    for (let k = 0; k < most && Math.abs(right[k]) > goal; k++) {
      images.push(w, 1 / length);
      precondition(z, w);
      directions.push(z, 1);
      matrix.multiplyAdd(w.fill(0), z, 1);
      const column = new Float64Array(k + 1);
      length = images.removeFrom(w, column);
      // Where little is left, round-off has spoilt its direction, and a second pass mends that.
      if (length < SECOND_PASS_BELOW * Math.hypot(...column)) {
        const more = new Float64Array(k + 1);
        length = images.removeFrom(w, more);
        more.forEach((part, i) => (column[i] += part));
      }
      turns.forEach(
        ([c, s], i) =>
          ([column[i], column[i + 1]] = [c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]]),
      );
      const radius = Math.hypot(column[k], length);
      const [c, s] = [column[k] / radius, length / radius];
      [column[k], right[k], right[k + 1]] = [radius, c * right[k], -s * right[k]];
      turns.push([c, s]);
      columns.push(column);
      note?.(Math.abs(right[k + 1]));
    }
    const shares = Float64Array.from(right.slice(0, -1));
    for (let k = shares.length - 1; k >= 0; k--) {
      shares[k] /= columns[k][k];
      for (let i = 0; i < k; i++) shares[i] -= columns[k][i] * shares[k];
    }
    directions.addTo(x, shares, 1);
    return shares.length;
  }
}
