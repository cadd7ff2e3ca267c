import { direct } from '../../linalg/direct.ts';
import { mpr } from '../../linalg/mpr.ts';
import { multigrid } from '../../linalg/multigrid.ts';
import { schwarz } from '../../linalg/schwarz.ts';
import { consolidation } from '../../physics/consolidation.ts';
import { dynamics } from '../../physics/dynamics.ts';
import { fixedStress } from '../../schemes/fixed-stress.ts';
import { monolithic } from '../../schemes/monolithic.ts';
import type { MethodGroup } from './entries.ts';

export const STANDARD: MethodGroup = {
  formulation: [consolidation, dynamics],
  scheme: [monolithic, fixedStress],
  solver: [direct, multigrid, schwarz, mpr],
};
