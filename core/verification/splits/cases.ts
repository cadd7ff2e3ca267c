import type { VerificationCase } from '../check.ts';
import { CLASSIC_SPLITS } from './classic.ts';
import { DOUBLE_POROSITY } from './double-porosity.ts';
import { GENERALISED_BDF } from './generalised-bdf.ts';
import { SEMI_EXPLICIT } from './semi-explicit.ts';

export const SPLITS_CASES: readonly VerificationCase[] = [
  CLASSIC_SPLITS,
  ...SEMI_EXPLICIT,
  ...DOUBLE_POROSITY,
  ...GENERALISED_BDF,
];
