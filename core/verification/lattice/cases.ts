import type { VerificationCase } from '../check.ts';
import { column, surface } from './loaded.ts';
import { couplings, finePeriodic, periodic } from './periodic.ts';

export const LATTICE_CASES: readonly VerificationCase[] = [periodic, couplings, column, finePeriodic, surface];
