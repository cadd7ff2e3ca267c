import { diagonal, invert, tabulate } from './dense.ts';
import { refuse } from './errors.ts';
import { chooseKeySet, STIFFNESS_SETS } from './key-sets.ts';
import type { MaterialData, StiffnessData } from './schema.ts';
import { requirePositiveDefinite, rotateStiffness, rotationMatrix } from './tensors.ts';
import type { Rows } from './types.ts';

function isotropic(lambda: number, shear: number): Rows {
  return tabulate(6, 6, (i, j) => (i < 3 && j < 3 ? lambda : 0) + (i === j ? (i < 3 ? 2 : 1) * shear : 0));
}

/** From the constrained modulus. */
export const oedometric = (modulus: number, nu: number): Rows =>
  isotropic((modulus * nu) / (1 - nu), (modulus * (1 - 2 * nu)) / (2 - 2 * nu));

/** An index of void ratio against log₁₀, as strain against the natural logarithm. */
export const naturalIndex = (index: number, e0: number): number => index / ((1 + e0) * Math.LN10);

/** Stands for soft clay's stress until the ground is meshed. */
const TYPICAL_STRESS = 1e5;

/** Ratios are νxy, νxz, νyz, with compliance S_ij = −ν_ij / E_i; shear moduli are Gyz, Gxz, Gxy. */
function orthotropic(young: number[], [xy, xz, yz]: number[], shear: number[], path: string): Rows {
  const compliance = diagonal([...young, ...shear].map((modulus) => 1 / modulus)).map((row) => [...row]);
  compliance[0][1] = compliance[1][0] = -xy / young[0];
  compliance[0][2] = compliance[2][0] = -xz / young[0];
  compliance[1][2] = compliance[2][1] = -yz / young[1];
  return invert(requirePositiveDefinite(compliance, path, 'stiffness', "Lower the Poisson's ratios."));
}

function unrotated(given: StiffnessData, path: string, density: () => number): Rows {
  const set = chooseKeySet(STIFFNESS_SETS, given, path, 'stiffness');
  const d = given as Required<MaterialData>;
  if (given.nu !== undefined && !(d.nu > -1 && d.nu < 0.5)) {
    refuse(
      `${path}.nu`,
      `Poisson's ratio must lie above -1 and below 0.5, not at ${d.nu}. ` +
        'Give the drained value, typically 0.2 to 0.35: the pore water supplies the undrained stiffness.',
    );
  }
  const fromShear = (shear: number): Rows => isotropic((2 * shear * d.nu) / (1 - 2 * d.nu), shear);
  switch (set) {
    case 'young':
      return fromShear(d.E / (2 + 2 * d.nu));
    case 'bulk':
      return isotropic(d.K - (2 * d.G) / 3, d.G);
    case 'lame':
      return isotropic(d.lambda, d.G);
    case 'oedometer':
      return oedometric(1 / d.mv, d.nu);
    case 'shearWave':
      return fromShear(density() * d.Vs ** 2);
    case 'transverse':
      return orthotropic([d.Eh, d.Eh, d.Ev], [d.nuHH, d.nuHV, d.nuHV], [d.Gv, d.Gv, d.Eh / (2 + 2 * d.nuHH)], path);
    case 'orthotropic':
      return orthotropic([d.Ex, d.Ey, d.Ez], [d.nuXY, d.nuXZ, d.nuYZ], [d.Gyz, d.Gxz, d.Gxy], path);
    case 'softClay':
      return oedometric(TYPICAL_STRESS / naturalIndex(d.Cc, d.e0), d.nu);
    case 'table':
      return d.C;
  }
}

/** The 6×6 stiffness in the model's axes. `density` is asked for only when a wave speed states it. */
export function resolveStiffness(given: StiffnessData, path: string, density: () => number): Rows {
  const remedy = 'Some strain would release energy: check the signs, and lower the terms off the diagonal.';
  const stiffness = requirePositiveDefinite(unrotated(given, path, density), path, 'stiffness', remedy);
  return given.rotation ? rotateStiffness(stiffness, rotationMatrix(given.rotation)) : stiffness;
}
