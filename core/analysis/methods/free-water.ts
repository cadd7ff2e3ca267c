import type { MethodGroup } from './entries.ts';

export const FREE_WATER: MethodGroup = {};
