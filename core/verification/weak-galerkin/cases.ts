import type { VerificationCase } from '../check.ts';

export const WEAK_GALERKIN_CASES: readonly VerificationCase[] = [];
