// The least of ½ xᵀM x − bᵀx under B x = c, for a small dense M that is positive definite. Rows of B may repeat others.
// With M = L Lᵀ and y = Lᵀx this is the point nearest to L⁻¹b on some planes, whose normals are made orthogonal once.

/** A constraint that keeps less than this of its length beside the earlier ones follows from them. */
const DEPENDENT = 1e-8;

function inner(a: Float64Array, b: Float64Array, length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

function add(y: Float64Array, x: Float64Array, scale: number): void {
  for (let i = 0; i < x.length; i++) y[i] += scale * x[i];
}

export class LeastUnderConstraints {
  private readonly lower: Float64Array[] = [];
  /** Each is a mix of the constraints. */
  private readonly planes: { readonly normal: Float64Array; readonly mix: Float64Array }[] = [];
  /** How many of the constraints follow from the others. */
  readonly dependent: number;

  constructor(M: readonly Float64Array[], B: readonly Float64Array[]) {
    M.forEach((row, i) => {
      const own = new Float64Array(i + 1);
      own.set(this.forward(row.slice(0, i)));
      own[i] = Math.sqrt(row[i] - inner(own, own, i));
      this.lower.push(own);
    });
    B.forEach((row, k) => {
      const [normal, mix] = [this.forward(row.slice()), new Float64Array(B.length)];
      const whole = Math.sqrt(inner(normal, normal));
      mix[k] = 1;
      for (const plane of [...this.planes, ...this.planes]) {
        const part = inner(normal, plane.normal);
        add(normal, plane.normal, -part);
        add(mix, plane.mix, -part);
      }
      const left = Math.sqrt(inner(normal, normal));
      if (left > DEPENDENT * whole)
        this.planes.push({ normal: normal.map((x) => x / left), mix: mix.map((x) => x / left) });
    });
    this.dependent = B.length - this.planes.length;
  }

  private forward(x: Float64Array): Float64Array {
    for (let i = 0; i < x.length; i++) x[i] = (x[i] - inner(this.lower[i], x, i)) / this.lower[i][i];
    return x;
  }

  /** Overwrites b with x. */
  solve(b: Float64Array, c: Float64Array): Float64Array {
    const y = this.forward(b);
    for (const { normal, mix } of this.planes) add(y, normal, inner(mix, c) - inner(normal, y));
    for (let i = y.length - 1; i >= 0; i--) {
      const row = this.lower[i];
      y[i] /= row[i];
      for (let j = 0; j < i; j++) y[j] -= row[j] * y[i];
    }
    return y;
  }
}
