import type { MethodGroup } from './entries.ts';

export const PROJECTION: MethodGroup = {};
