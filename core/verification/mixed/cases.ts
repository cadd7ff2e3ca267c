import type { VerificationCase } from '../check.ts';

export const MIXED_CASES: readonly VerificationCase[] = [];
