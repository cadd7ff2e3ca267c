import type { MethodGroup } from './entries.ts';

export const TOTAL_PRESSURE: MethodGroup = {};
