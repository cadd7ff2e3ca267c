// How soft clay answers a strain increment at one point. Stress and strain are tension positive, in Voigt's order.
import type { Clay, Soil } from '../model/types.ts';
import { DAY } from '../model/units.ts';

/** Updated in place. `tangent` is 6×6 by rows, and consistent with the update. */
export interface Point {
  readonly stress: Float64Array;
  readonly tangent: Float64Array;
  /** The preconsolidation pressure: vertical in a column, and the size of the yield surface for Cam-Clay. */
  hardening: number;
}

/** The age of clay on its normal compression line: that of a day's oedometer step. */
const REFERENCE_AGE = DAY;

const softPlus = (x: number): number => (x > 30 ? x : Math.log1p(Math.exp(x)));

/**
 * One-dimensional compression: ε = κ ln σ + ε_p, with ln σ_p growing by ε_p / (λ − κ). With creep, ε_p follows
 * isotaches (Bjerrum 1967): its rate is c/τ · (σ/σ_p)^((λ − κ)/c), which is integrated exactly at the final stress.
 */
export function compressColumn(
  { compression, swelling, creep }: Clay,
  lateral: number,
  point: Point,
  strain: Float64Array,
  duration: number,
): void {
  const [squeeze, plastic, before] = [-strain[2], compression - swelling, -point.stress[2]];
  const over = Math.log(before / point.hardening);
  // `rise` is the change in ln σ. The strain is convex in it, so Newton's method from the elastic value cannot overshoot.
  let [rise, permanent, compliance] = [squeeze / swelling, 0, swelling];
  if (creep === 0 && over + rise > 0) {
    permanent = (plastic * (squeeze + swelling * over)) / compression;
    [rise, compliance] = [(squeeze - permanent) / swelling, compression];
  }
  for (let round = 0; creep > 0 && duration > 0 && round < 60; round++) {
    const exponent = Math.log(duration / REFERENCE_AGE) + (plastic * (over + rise)) / creep;
    [permanent, compliance] = [creep * softPlus(exponent), swelling + plastic / (1 + Math.exp(-exponent))];
    const change = (squeeze - swelling * rise - permanent) / compliance;
    rise += change;
    if (Math.abs(change) < 1e-14) break;
  }
  const stress = before * Math.exp(rise);
  for (const i of [0, 1]) point.stress[i] -= lateral * (stress - before);
  point.stress[2] = -stress;
  point.hardening *= Math.exp(permanent / plastic);
  point.tangent[2 * 6 + 2] = stress / compliance;
}

/** The stress ratio q/p at the critical state, in triaxial compression. */
export const criticalRatio = ({ friction = 0 }: Soil): number => (6 * friction) / (3 - friction);

const meanPressure = (stress: ArrayLike<number>): number => -(stress[0] + stress[1] + stress[2]) / 3;

/** The yield surface through a stress. */
export function surfaceThrough(stress: readonly number[], M: number): number {
  const p = meanPressure(stress);
  const qSquared = 1.5 * stress.reduce((sum, s, i) => sum + (i < 3 ? (s + p) ** 2 : 2 * s * s), 0);
  return p + qSquared / (M * M * p);
}

/** The root in (0, 1) of a function that is positive at 0 and negative at 1, by the Illinois method. */
function rootOf(f: (share: number) => number, atZero: number, atOne: number): number {
  let [a, fa, b, fb] = [0, atZero, 1, atOne];
  for (let round = 0; round < 100 && Math.abs(fb) > 1e-14 && Math.abs(b - a) > 1e-15; round++) {
    const c = round % 8 === 7 ? (a + b) / 2 : (a * fb - b * fa) / (fb - fa);
    const fc = f(c);
    if (fc * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [c, fc];
  }
  return b;
}

const deviator = new Float64Array(6);

/**
 * Modified Cam-Clay (Roscoe and Burland 1968), returned implicitly after Borja and Lee (1990):
 *   q²/M² + p (p − p_c) = 0,   p = p_trial e^(−x/κ),   p_c = p_c0 e^(x/(λ − κ)),   x = γ (2p − p_c),   q = q_trial / (1 + 6Gγ/M²)
 * The plastic volumetric strain x lies between 0 and the value that reaches the critical state, which brackets the root.
 */
export function camClay({ compression, swelling, nu }: Clay, M: number, point: Point, strain: Float64Array): void {
  const { stress, tangent } = point;
  const [plastic, before, dilation] = [compression - swelling, meanPressure(stress), strain[0] + strain[1] + strain[2]];
  const shear = ((before / swelling) * (3 - 6 * nu)) / (2 + 2 * nu);
  let squares = 0;
  for (let i = 0; i < 6; i++) {
    deviator[i] = i < 3 ? stress[i] + before + 2 * shear * (strain[i] - dilation / 3) : stress[i] + shear * strain[i];
    squares += (i < 3 ? 1.5 : 3) * deviator[i] ** 2;
  }
  const [trialP, trialPc, trialQ2, softening] = [
    before * Math.exp(-dilation / swelling),
    point.hardening,
    squares / M ** 2,
    (6 * shear) / M ** 2,
  ];
  const critical = Math.log((2 * trialP) / trialPc) / (1 / swelling + 1 / plastic);
  let [p, pc, gamma] = [trialP, trialPc, 0];
  const excess = (share: number): number => {
    const [x, left] = [share * critical, (share - 1) * critical * (1 / swelling + 1 / plastic)];
    p = trialP * Math.exp(-x / swelling);
    pc = trialPc * Math.exp(x / plastic);
    gamma = share / ((1 - share) * (1 / swelling + 1 / plastic) * 2 * p * (left === 0 ? 1 : Math.expm1(left) / left));
    const size = trialQ2 / (1 + softening * gamma) ** 2 + p * p;
    return (size - p * pc) / (size + p * pc);
  };
  const outside = excess(0);
  if (outside > 1e-13) excess(rootOf(excess, outside, -1 / 3));

  // How x and γ change with the compression and with q_trial²/M², from the two equations that fix them.
  const [shrink, slope] = [1 / (1 + softening * gamma), 2 * p - pc];
  const [a, b] = [1 + gamma * ((2 * p) / swelling + pc / plastic), -slope];
  const [c, d] = [(-slope * p) / swelling - (p * pc) / plastic, -2 * trialQ2 * softening * shrink ** 3];
  const change = (first: number, second: number): number[] =>
    gamma === 0 ? [0, 0] : [(b * second - d * first) / (a * d - b * c), (c * first - a * second) / (a * d - b * c)];
  const [byCompression, byShear] = [
    change((-2 * gamma * p) / swelling, (slope * p) / swelling),
    change(0, shrink ** 2),
  ];
  for (let j = 0; j < 6; j++) {
    const [squeeze, distortion] = [j < 3 ? -1 : 0, softening * deviator[j]];
    const [dx, dGamma] = [0, 1].map((k) => byCompression[k] * squeeze + byShear[k] * distortion);
    for (let i = 0; i < 6; i++) {
      const elastic = i < 3 && j < 3 ? 2 * shear * (Number(i === j) - 1 / 3) : shear * Number(i === j);
      tangent[6 * i + j] =
        shrink * elastic -
        deviator[i] * softening * shrink ** 2 * dGamma -
        (i < 3 ? (p / swelling) * (squeeze - dx) : 0);
    }
    stress[j] = shrink * deviator[j] - (j < 3 ? p : 0);
  }
  point.hardening = pc;
}
