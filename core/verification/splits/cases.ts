import type { VerificationCase } from '../check.ts';

export const SPLITS_CASES: readonly VerificationCase[] = [];
