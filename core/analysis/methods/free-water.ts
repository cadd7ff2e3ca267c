import { fractionalMinres } from '../../linalg/bed-preconditioner.ts';
import { stokesBiot } from '../../physics/free-water.ts';
import { bedEuler } from '../../schemes/bed-euler.ts';
import type { MethodGroup } from './entries.ts';

export const FREE_WATER: MethodGroup = { formulation: [stokesBiot], scheme: [bedEuler], solver: [fractionalMinres] };
