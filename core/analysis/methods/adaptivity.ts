import { estimated } from '../../physics/estimated.ts';
import type { MethodGroup } from './entries.ts';

export const ADAPTIVITY: MethodGroup = { formulation: [estimated] };
