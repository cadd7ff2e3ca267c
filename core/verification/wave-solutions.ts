// Exact motions of a saturated column under the load F (1 − cos ωt) on its drained top.
import { apply, diagonal, invert, multiply, scale, tabulate } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';

export interface WaveColumn {
  readonly height: number;
  /** Drained constrained modulus. */
  readonly modulus: number;
  readonly alpha: number;
  readonly storage: number;
  readonly porosity: number;
  readonly density: number;
  readonly fluidDensity: number;
  /** Unit weight of water over conductivity. */
  readonly resistance: number;
  readonly force: number;
  readonly frequency: number;
}

const MODES = 600;

/** By scaling and squaring, carried on exp(A) − I so that the small terms keep their digits. */
function exponential(a: Rows): Rows {
  const halvings = 30;
  const add = (x: Rows, y: Rows, share: number): Rows =>
    x.map((row, i) => row.map((value, j) => value + share * y[i][j]));
  const small = scale(a, 2 ** -halvings);
  let excess = add(small, multiply(small, small), 0.5);
  for (let k = 0; k < halvings; k++) excess = add(multiply(excess, excess), excess, 2);
  return add(excess, diagonal(a.map(() => 1)), 1);
}

/**
 * Settlement of the top and pressure at the sealed, rigid base, after each step. With y = (u, W), where W′ is the
 * Darcy flux, m y″ + d y′ = K y_xx. Each mode sin((n − ½) π x / L) is integrated exactly, and the static part of the
 * sum is taken in closed form.
 */
export function finiteColumn(
  column: WaveColumn,
  step: number,
  steps: number,
): { settlement: number[]; pressure: number[] } {
  const { height, modulus, alpha, storage, porosity, density, fluidDensity, resistance, force, frequency } = column;
  const K = [
    [modulus + alpha ** 2 / storage, alpha / storage],
    [alpha / storage, 1 / storage],
  ];
  const lightness = invert([
    [density, fluidDensity],
    [fluidDensity, fluidDensity / porosity],
  ]);
  const [spring, strain] = [multiply(lightness, K), apply(invert(K), [-force, 0])];
  const load = (n: number): number => 1 - Math.cos(frequency * step * (n + 1));
  const settlement = Array.from({ length: steps }, (_, n) => -strain[0] * height * load(n));
  const pressure = settlement.map(() => 0);
  for (let mode = 0; mode < MODES; mode++) {
    const [wavenumber, sign] = [((mode + 0.5) * Math.PI) / height, mode % 2 ? -1 : 1];
    const share = (2 * sign) / height;
    // The state is y, y′, and the load's own 1, cos ωt and sin ωt.
    const rates = tabulate(7, 7, () => 0);
    for (const i of [0, 1]) {
      const push = -share * force * lightness[i][0];
      rates[i][2 + i] = 1;
      rates[2 + i] = [...spring[i].map((k) => -k * wavenumber ** 2), 0, -resistance * lightness[i][1], push, -push, 0];
    }
    [rates[5][6], rates[6][5]] = [-frequency, frequency];
    const advance = exponential(scale(rates, step));
    for (let n = 0, state = [0, 0, 0, 0, 1, 1, 0]; n < steps; n++) {
      state = apply(advance, state);
      const [u, W] = strain.map((fixed, i) => state[i] - (share * fixed * load(n)) / wavenumber ** 2);
      settlement[n] -= sign * u;
      pressure[n] -= (wavenumber * (alpha * u + W)) / storage;
    }
  }
  return { settlement, pressure };
}

/** Settlement of a half-space of incompressible parts (de Boer, Ehlers and Liu 1993), after each step. */
export function halfSpace(column: WaveColumn, step: number, steps: number): number[] {
  const { modulus, porosity, density, fluidDensity, resistance, force, frequency } = column;
  const inertia = density - 2 * fluidDensity + fluidDensity / porosity;
  const [decay, fine, angles] = [resistance / (2 * inertia), 20, 200];
  const scaledBessel = (x: number): number =>
    Array.from({ length: angles }, (_, i) => Math.exp(x * (Math.cos((Math.PI * (i + 0.5)) / angles) - 1))).reduce(
      (a, b) => a + b,
    ) / angles;
  const delays = Array.from({ length: steps * fine }, (_, i) => ((i + 0.5) * step) / fine);
  const kernel = delays.map((delay) => (scaledBessel(decay * delay) * step) / fine / Math.sqrt(modulus * inertia));
  return Array.from({ length: steps }, (_, n) =>
    delays
      .slice(0, (n + 1) * fine)
      .reduce((sum, delay, i) => sum + kernel[i] * force * (1 - Math.cos(frequency * ((n + 1) * step - delay))), 0),
  );
}
