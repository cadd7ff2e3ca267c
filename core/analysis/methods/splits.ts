import { drainedSplit, fixedStrain, undrainedSplit } from '../../schemes/classic-splits.ts';
import type { MethodGroup } from './entries.ts';

export const SPLITS: MethodGroup = { scheme: [drainedSplit, undrainedSplit, fixedStrain] };
