import type { VerificationCase } from '../check.ts';
import { BED_CASES } from './beds.ts';
import { MANUFACTURED } from './manufactured.ts';
import { PRECONDITIONER_CASES } from './preconditioners.ts';

export const FREE_WATER_CASES: readonly VerificationCase[] = [...BED_CASES, MANUFACTURED, ...PRECONDITIONER_CASES];
