import type { VerificationCase } from '../check.ts';
import { EXPLICIT_CASES } from './explicit.ts';
import { TWO_SCALE_CASES } from './two-scale.ts';
import { WATER_FLOOD_CASES } from './water-flood.ts';

export const FINITE_VOLUME_CASES: readonly VerificationCase[] = [
  ...EXPLICIT_CASES,
  ...TWO_SCALE_CASES,
  ...WATER_FLOOD_CASES,
];
