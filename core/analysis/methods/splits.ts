import { doublePorosity } from '../../physics/double-porosity.ts';
import { drainedSplit, fixedStrain, undrainedSplit } from '../../schemes/classic-splits.ts';
import { generalisedBdf2, generalisedBdf3 } from '../../schemes/regional-bdf.ts';
import { semiExplicit } from '../../schemes/semi-explicit.ts';
import { threeLevel } from '../../schemes/three-level.ts';
import type { MethodGroup } from './entries.ts';

export const SPLITS: MethodGroup = {
  formulation: [doublePorosity],
  scheme: [drainedSplit, undrainedSplit, fixedStrain, semiExplicit, threeLevel, generalisedBdf2, generalisedBdf3],
};
