import type { VerificationCase } from '../check.ts';

export const TOTAL_PRESSURE_CASES: readonly VerificationCase[] = [];
