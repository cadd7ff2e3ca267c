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
