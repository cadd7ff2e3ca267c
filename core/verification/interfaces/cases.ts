import type { VerificationCase } from '../check.ts';

export const INTERFACES_CASES: readonly VerificationCase[] = [];
