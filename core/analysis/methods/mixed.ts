import type { Model } from '../../model/types.ts';
import { mixed } from '../../physics/mixed.ts';
import { multirateFixedStress } from '../../schemes/multirate-fixed-stress.ts';
import { dgCg, spaceTime } from '../../schemes/space-time.ts';
import { planStage } from '../timeline.ts';
import type { MethodGroup } from './entries.ts';

function isSudden(model: Model, stage: number): boolean {
  const { startsAbruptly, stops } = planStage(model, stage, 0);
  return startsAbruptly || stops.some(({ isJump }) => isJump);
}

export const MIXED: MethodGroup = {
  formulation: [mixed],
  scheme: [...spaceTime(isSudden), ...dgCg, multirateFixedStress],
};
