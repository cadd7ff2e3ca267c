import { robustMinres } from '../../linalg/robust-minres.ts';
import type { MethodGroup } from './entries.ts';

export const INTERFACES: MethodGroup = { solver: [robustMinres] };
