import type { VerificationCase } from '../check.ts';

export const FREE_WATER_CASES: readonly VerificationCase[] = [];
