import type { VerificationCase } from '../check.ts';
import { MONOLITHIC_CASES } from './monolithic.ts';
import { MULTIRATE_CASES } from './multirate.ts';

export const TOTAL_PRESSURE_CASES: readonly VerificationCase[] = [...MONOLITHIC_CASES, ...MULTIRATE_CASES];
