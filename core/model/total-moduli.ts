// How a soil's stress is shared between its strain and the total pressure ξ = α p − λ n : ε:
//   σ = (C − λ n n) ε − ξ n,   with the Biot tensor α n
// In isotropic soil n is the identity, λ is Lamé's and the rest is 2 G ε. Any λ between zero and the bulk modulus
// states the same law, which carries the form over to anisotropy and to ν ≤ 0, where Lamé's would be divided by.
import { apply, dot, invert, tabulate } from './dense.ts';
import { isotropicModuli } from './moduli.ts';
import type { Rows, Soil } from './types.ts';

/** As a share of the bulk modulus. Lamé's λ is larger from ν = 0.035 on. */
const LEAST_LAMBDA = 0.1;

interface TotalModuli {
  readonly lambda: number;
  readonly G: number;
  readonly alpha: number;
  readonly n: readonly number[];
  /** C − λ n n */
  readonly rest: Rows;
}

const known = new WeakMap<Soil, TotalModuli>();

export function totalModuli(soil: Soil): TotalModuli {
  const { stiffness, biot } = soil;
  let moduli = known.get(soil);
  if (moduli) return moduli;
  const [alpha, G] = [(biot[0] + biot[1] + biot[2]) / 3, (stiffness[3][3] + stiffness[4][4] + stiffness[5][5]) / 3];
  const n = biot.map((x) => x / alpha);
  // Inverting the stiffness loses digits as the square of λ/G.
  const lame = isotropicModuli(soil)?.lambda;
  const bulk = lame === undefined ? 1 / dot(n, apply(invert(stiffness), n)) : lame + (2 * G) / 3;
  const lambda = Math.max(bulk - (2 * G) / 3, LEAST_LAMBDA * bulk);
  moduli = { lambda, G, alpha, n, rest: tabulate(6, 6, (i, j) => stiffness[i][j] - lambda * n[i] * n[j]) };
  known.set(soil, moduli);
  return moduli;
}
