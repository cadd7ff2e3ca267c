import type { MethodGroup } from './entries.ts';

export const WEAK_GALERKIN: MethodGroup = {};
