import type { VerificationCase } from '../check.ts';
import { ACCURACY } from './accuracy.ts';
import { LEAKAGE } from './leakage.ts';
import { ROBUSTNESS } from './robustness.ts';

export const INTERFACES_CASES: readonly VerificationCase[] = [LEAKAGE, ...ACCURACY, ...ROBUSTNESS];
