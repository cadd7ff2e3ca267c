import type { MethodGroup } from './entries.ts';

export const LATTICE: MethodGroup = {};
