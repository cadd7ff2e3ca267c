import type { VerificationCase } from '../check.ts';

export const FINITE_VOLUME_CASES: readonly VerificationCase[] = [];
