import { finiteVolume } from '../../physics/finite-volume.ts';
import { pressureColumn } from '../../physics/pressure-column.ts';
import { twoPhase } from '../../physics/two-phase.ts';
import { relaxedStaggering } from '../../schemes/relaxed-staggering.ts';
import { threeStep } from '../../schemes/three-step.ts';
import { twoScaleCg } from '../../schemes/two-scale-cg.ts';
import type { MethodGroup } from './entries.ts';

export const FINITE_VOLUME: MethodGroup = {
  formulation: [pressureColumn, finiteVolume, twoPhase],
  scheme: [threeStep, relaxedStaggering, twoScaleCg],
};
