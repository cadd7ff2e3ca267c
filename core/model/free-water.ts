// A region of open water, which flows by Stokes' equations over the ground beside it.
import { refuse } from './errors.ts';
import type { FreeWaterData } from './special-schema.ts';
import { oedometric } from './stiffness.ts';
import { toTensor, VOIGT_IDENTITY } from './tensors.ts';
import type { Soil, Water } from './types.ts';

/** In Pa and m/s. No equation has them: they make the mesh finer where ground drains into the water, as into gravel. */
const STAND_IN = { modulus: 1e10, conductivity: 5 };

export function resolveFreeWater(name: string, freeWater: FreeWaterData, given: object, water: Water): Soil {
  const stray = Object.entries(given).find(([key, value]) => key !== 'freeWater' && value !== undefined);
  if (stray) {
    refuse(
      `materials.${name}.${stray[0]}`,
      'free water has no other key. Remove this; its viscosity and density are those under "water".',
    );
  }
  return {
    name,
    freeWater,
    stiffness: oedometric(STAND_IN.modulus, 0.25),
    mobility: toTensor(STAND_IN.conductivity / water.unitWeight),
    biot: VOIGT_IDENTITY,
    storage: water.compressibility,
    porosity: 1,
    density: water.density,
    K0: 1,
  };
}
