// The classic series solutions. Each takes the time factor T = c t / L² and gives shares of the applied pressure.

const TERMS = 400;

const sum = (terms: readonly number[], term: (root: number) => number): number =>
  terms.reduce((s, x) => s + term(x), 0);

function bisect(f: (x: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let round = 0; round < 60; round++) {
    const middle = (low + high) / 2;
    if (f(middle) * f(low) > 0) low = middle;
    else high = middle;
  }
  return low;
}

const roots = (root: (n: number) => number): number[] => Array.from({ length: TERMS }, (_, n) => root(n));

const TERZAGHI_ROOTS = roots((n) => (n + 0.5) * Math.PI);

/** A layer drained at the top; `depth` is a share of its thickness. */
export const terzaghi = {
  pressure: (depth: number, T: number): number =>
    sum(TERZAGHI_ROOTS, (m) => (2 / m) * Math.sin(m * depth) * Math.exp(-m * m * T)),
  degree: (T: number): number => 1 - sum(TERZAGHI_ROOTS, (m) => (2 / m ** 2) * Math.exp(-m * m * T)),
};

/** A slab between rigid plates, drained at its sides (Cheng and Detournay 1988); `x` is a share of its half width. */
export function mandel(
  nu: number,
  undrainedNu: number,
  skempton: number,
): { pressure: (x: number, T: number) => number; strainTimesShear: (T: number) => number } {
  const slope = (1 - nu) / (undrainedNu - nu);
  const alphas = roots((n) =>
    bisect((a) => Math.sin(a) - slope * a * Math.cos(a), n * Math.PI + 1e-6, (n + 0.5) * Math.PI),
  );
  const weight = (a: number, T: number): number =>
    (Math.sin(a) / (a - Math.sin(a) * Math.cos(a))) * Math.exp(-a * a * T);
  return {
    pressure: (x, T) =>
      (2 / 3) * skempton * (1 + undrainedNu) * sum(alphas, (a) => weight(a, T) * (Math.cos(a * x) - Math.cos(a))),
    strainTimesShear: (T) => (1 - nu) / 2 - (1 - undrainedNu) * sum(alphas, (a) => weight(a, T) * Math.cos(a)),
  };
}

/** The pressure at the centre of a drained sphere of incompressible parts (Cryer 1963). */
export function cryer(nu: number): (T: number) => number {
  const eta = (1 - nu) / (1 - 2 * nu);
  const equation = (x: number): number => (1 - (eta * x * x) / 2) * Math.sin(x) - x * Math.cos(x);
  const xis = roots((n) => bisect(equation, (n + 0.5) * Math.PI, (n + 1) * Math.PI));
  return (T) =>
    eta *
    sum(
      xis,
      (x) => ((Math.sin(x) - x) / ((eta * x * Math.cos(x)) / 2 + (eta - 1) * Math.sin(x))) * Math.exp(-x * x * T),
    );
}

/** Olson's degree of consolidation under a ramp that ends at the time factor `rise`. */
export function rampDegree(T: number, rise: number): number {
  const since = (t: number): number =>
    t <= 0 ? 0 : t - sum(TERZAGHI_ROOTS, (m) => (2 / m ** 4) * (1 - Math.exp(-m * m * t)));
  return (since(T) - since(T - rise)) / rise;
}

type Stratum = { readonly thickness: number; readonly mv: number; readonly cv: number };

/** Two layers drained at the top, under a unit load, against time itself: the settlement, and the pressure at the base. */
export function twoLayers(upper: Stratum, lower: Stratum): (time: number) => { settlement: number; base: number } {
  const [a, b] = [upper, lower].map(({ thickness, cv }) => thickness / Math.sqrt(cv));
  const flux = (x: number): number =>
    upper.mv * Math.sqrt(upper.cv) * Math.cos(a * x) * Math.cos(b * x) -
    lower.mv * Math.sqrt(lower.cv) * Math.sin(a * x) * Math.sin(b * x);
  const step = 0.01 / (a + b);
  const rates = Array.from({ length: 20_000 }, (_, i) => i * step).flatMap((x) =>
    flux(x) * flux(x + step) < 0 ? bisect(flux, x, x + step) : [],
  );
  const modes = rates.map((x) => {
    // The shape is cos(bx) sin(ax ζ) in the upper layer and sin(ax) cos(bx (1 − ζ)) in the lower, with ζ from 0 to 1 in each.
    const [top, bottom, weights] = [
      Math.cos(b * x),
      Math.sin(a * x),
      [upper, lower].map(({ mv, thickness }) => mv * thickness),
    ];
    const mean =
      (weights[0] * top * (1 - Math.cos(a * x))) / (a * x) + (weights[1] * bottom * Math.sin(b * x)) / (b * x);
    const square =
      weights[0] * top ** 2 * (0.5 - Math.sin(2 * a * x) / (4 * a * x)) +
      weights[1] * bottom ** 2 * (0.5 + Math.sin(2 * b * x) / (4 * b * x));
    return { rate: x * x, volume: (mean * mean) / square, base: (mean * bottom) / square };
  });
  const left = (time: number, key: 'volume' | 'base'): number =>
    modes.reduce((total, mode) => total + mode[key] * Math.exp(-mode.rate * time), 0);
  return (time) => ({
    settlement: upper.mv * upper.thickness + lower.mv * lower.thickness - left(time, 'volume'),
    base: left(time, 'base'),
  });
}

/**
 * The settlement at the centre of a strip on a half-space with ν = 0, beyond the immediate one, over q a / G.
 * It is (1/π) ∫ sin x erf(x √T) / x² dx, whose rate in √T is erf(1/(2√T)) / √π.
 */
export function stripSettlement(T: number): number {
  const midpoints = (to: number, f: (x: number) => number): number =>
    (sum(
      roots((n) => ((n + 0.5) * to) / TERMS),
      f,
    ) *
      to) /
    TERMS;
  const erf = (x: number): number => midpoints(Math.min(x, 6), (y) => (2 * Math.exp(-y * y)) / Math.sqrt(Math.PI));
  return midpoints(Math.sqrt(T), (root) => erf(1 / (2 * root)) / Math.sqrt(Math.PI));
}
