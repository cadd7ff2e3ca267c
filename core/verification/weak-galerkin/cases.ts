import type { VerificationCase } from '../check.ts';
import { BLOCK_CASES } from './block-cases.ts';
import { REDUCED_CASES } from './reduced-cases.ts';

export const WEAK_GALERKIN_CASES: readonly VerificationCase[] = [...REDUCED_CASES, ...BLOCK_CASES];
