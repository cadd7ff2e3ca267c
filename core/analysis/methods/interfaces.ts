import type { MethodGroup } from './entries.ts';

export const INTERFACES: MethodGroup = {};
