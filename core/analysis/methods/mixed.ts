import type { MethodGroup } from './entries.ts';

export const MIXED: MethodGroup = {};
