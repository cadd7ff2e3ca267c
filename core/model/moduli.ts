// The scalar constants in which the papers state their methods, from a soil's tensors.
import { apply, dot, invert, nearlyEqual, pick, tabulate } from './dense.ts';
import { VOIGT_IDENTITY } from './tensors.ts';
import type { Geometry, Soil } from './types.ts';

export interface Moduli {
  readonly lambda: number;
  readonly G: number;
  readonly alpha: number;
}

/** Nothing unless both the stiffness and the Biot tensor are isotropic. */
export function isotropicModuli({ stiffness, biot }: Soil): Moduli | undefined {
  const [lambda, G, alpha] = [stiffness[0][1], stiffness[3][3], biot[0]];
  const isotropic = tabulate(6, 6, (i, j) => (i < 3 && j < 3 ? lambda : 0) + (i === j ? (i < 3 ? 2 * G : G) : 0));
  const isScalar = biot.every((x, i) => Math.abs(x - alpha * VOIGT_IDENTITY[i]) <= 1e-9);
  return isScalar && nearlyEqual(stiffness, isotropic) ? { lambda, G, alpha } : undefined;
}

/** Among xx yy zz yz xz xy. */
const FREE_STRAINS: Readonly<Record<Geometry, readonly number[]>> = {
  column: [2],
  'plane-strain': [0, 2, 4],
  axisymmetric: [0, 1, 2, 4],
  '3d': [0, 1, 2, 3, 4, 5],
};

/**
 * The water that a unit of pressure stores in the skeleton at fixed total stress, 1/Pa: A : C⁻¹ : A over the strains
 * that the geometry allows, which is α²/K_dr. Over the soil's storage, it bounds the strength of the coupling.
 */
export function skeletonStorage(soil: Soil, geometry: Geometry): number {
  const free = FREE_STRAINS[geometry];
  const biot = free.map((row) => soil.biot[row]);
  return dot(biot, apply(invert(pick(soil.stiffness, free)), biot));
}
