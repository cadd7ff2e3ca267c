import type { MethodGroup } from './entries.ts';

export const FINITE_VOLUME: MethodGroup = {};
