// Vertical drains as a sink spread over the ground that they serve (Hansbo 1981). With the diameter D of the cylinder
// that one drain serves, n = D/d, s = d_smear/d, and the drain's length l open at the top:
//   outflow = 8 k_h p / (γ_w D² μ),   μ = ln(n/s) + (k_h/k_s) ln s − 3/4 + π z (2l − z) k_h / q_w
import { refuse } from './errors.ts';
import type { StageData } from './schema.ts';
import type { Drains, Patch, Water } from './types.ts';

/** The diameter of a circle with the area that one drain serves, over the spacing. */
const EQUAL_AREA = { square: Math.sqrt(4 / Math.PI), triangular: Math.sqrt((2 * Math.sqrt(3)) / Math.PI) };
/** Hansbo's μ drops terms in 1/n². */
const LEAST_SPACING_RATIO = 5;

export function resolveDrains(data: NonNullable<StageData['drains']>[0], patch: Patch, water: Water): Drains {
  const { pattern, spacing, diameter, smear = { diameter, ratio: 1 }, dischargeCapacity = Infinity } = data;
  const served = EQUAL_AREA[pattern] * spacing;
  if (served < LEAST_SPACING_RATIO * diameter) {
    refuse(
      `${patch.path}.spacing`,
      `Hansbo's theory needs drains at least ${LEAST_SPACING_RATIO} diameters apart. Check both.`,
    );
  }
  if (smear.diameter < diameter || smear.diameter > served) {
    refuse(`${patch.path}.smear.diameter`, "this must lie between the drain's diameter and the spacing.");
  }
  const radial = Math.log(served / smear.diameter) + smear.ratio * Math.log(smear.diameter / diameter) - 0.75;
  return {
    ...patch,
    hasWellResistance: dischargeCapacity < Infinity,
    uptake: (mobility, depth) => {
      const along = (Math.PI * depth * (2 * patch.depth - depth) * mobility * water.unitWeight) / dischargeCapacity;
      return (8 * mobility) / (served ** 2 * (radial + along));
    },
  };
}
