import type { MethodGroup } from './entries.ts';

export const SPLITS: MethodGroup = {};
