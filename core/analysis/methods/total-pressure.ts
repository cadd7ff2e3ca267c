import { totalPressure } from '../../physics/total-pressure.ts';
import { eulerCrankNicolson } from '../../schemes/euler-crank-nicolson.ts';
import { multirateContent } from '../../schemes/multirate-content.ts';
import type { MethodGroup } from './entries.ts';

export const TOTAL_PRESSURE: MethodGroup = {
  formulation: [totalPressure],
  scheme: [eulerCrankNicolson, multirateContent],
};
