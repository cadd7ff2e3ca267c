import type { VerificationCase } from '../check.ts';
import { L_SHAPE, L_SHAPE_SWEEPS } from './l-shape.ts';
import { MULTIRATE_COLUMN, MULTIRATE_RESERVOIR } from './multirate.ts';
import { MIXED_SEEPAGE } from './seepage.ts';
import { SUDDEN_BLOCK, SUDDEN_LOAD } from './sudden-load.ts';
import { TIME_TABLES } from './time-tables.ts';

export const MIXED_CASES: readonly VerificationCase[] = [
  ...MIXED_SEEPAGE,
  TIME_TABLES,
  L_SHAPE,
  L_SHAPE_SWEEPS,
  SUDDEN_LOAD,
  SUDDEN_BLOCK,
  MULTIRATE_COLUMN,
  MULTIRATE_RESERVOIR,
];
