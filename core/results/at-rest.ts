import { stressAt } from '../mesh/zones.ts';
import type { Soil } from '../model/types.ts';
import type { InitialState } from './types.ts';

/** The effective stress at rest over its vertical part: by K0, or else that of ground that cannot spread. */
export function restRatios({ K0, stiffness }: Soil): number[] {
  return K0 === undefined ? stiffness.map((row) => row[2] / stiffness[2][2]) : [K0, K0, 1, 0, 0, 0];
}

export const hydrostaticAt = ({ waterWeight }: InitialState, level: number, elevation: number): number =>
  waterWeight * Math.max(0, level - elevation);

/** Positive in compression; zero where only changes are computed. */
export function verticalStressAtRest(initial: InitialState, soil: Soil, elevation: number): number {
  if (initial.stress === 'none') return 0;
  return stressAt(initial.overburden, elevation) - soil.biot[2] * hydrostaticAt(initial, initial.waterLevel, elevation);
}
