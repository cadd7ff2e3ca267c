import type { VerificationCase } from '../check.ts';

export const LATTICE_CASES: readonly VerificationCase[] = [];
