// A second fluid in the pores, such as oil, with Corey's relative permeabilities
//   kr_water = sᵃ,   kr_second = (1 − s)ᵇ,   s = (S − residualWater) / (1 − residualWater − residual)
import { z } from 'zod';
import { positive, record } from './fields.ts';

const share = z.number().refine((x) => x >= 0 && x <= 1, 'give a share from 0 to 1. For 20 %, write 0.2.');
const exponent = z.number().refine((x) => x >= 1 && x <= 6, 'this must lie from 1 to 6.');

export const secondFluid = record({
  viscosity: positive('viscosity'),
  bulkModulus: positive('pressure'),
  initialWaterSaturation: share,
  waterExponent: exponent.optional(),
  exponent: exponent.optional(),
  residualWater: share.optional(),
  residual: share.optional(),
}).refine(
  ({ residualWater = 0, residual = 0 }) => residualWater + residual < 1,
  'residualWater and residual leave no fluid that can move. Make their sum less than 1.',
);

export type SecondFluid = z.output<typeof secondFluid>;

/** Of the water and of the second fluid at a water saturation, as multiples of the mobility of water alone. */
export function relativeMobilities(fluid: SecondFluid, waterViscosity: number): ((saturation: number) => number)[] {
  const { waterExponent = 2, exponent: own = 2, residualWater = 0, residual = 0, viscosity } = fluid;
  const mobile = (saturation: number): number =>
    Math.min(1, Math.max(0, (saturation - residualWater) / (1 - residualWater - residual)));
  return [(S) => mobile(S) ** waterExponent, (S) => ((1 - mobile(S)) ** own * waterViscosity) / viscosity];
}
