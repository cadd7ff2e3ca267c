import type { VerificationCase } from '../check.ts';

export const PROJECTION_CASES: readonly VerificationCase[] = [];
