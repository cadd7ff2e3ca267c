import { ADAPTIVITY_CASES } from './adaptivity/cases.ts';
import type { VerificationCase } from './check.ts';
import { CRYER } from './cryer.ts';
import { ELEMENT_ORDERS } from './element-orders.ts';
import { GROUND_STAGES } from './ground-stages.ts';
import { ITERATION_COUNTS } from './iteration-counts.ts';
import { COUPLED_ORDERS, MANDEL } from './mandel.ts';
import { METHOD_MATRIX } from './method-matrix.ts';
import { OTHER_PROGRAMS } from './other-programs.ts';
import { SITE_CONSOLIDATION } from './site-consolidation.ts';
import { SITE_RESPONSE } from './site-response.ts';
import { SOFT_CLAY } from './soft-clay.ts';
import { SPLITTING } from './splitting.ts';
import { TERZAGHI } from './terzaghi.ts';
import { WAVE_BLOCK } from './wave-block.ts';
import { WAVE_COLUMN } from './wave-column.ts';
import { WAVE_SPEEDS } from './wave-speeds.ts';
import { SPLITS_CASES } from './splits/cases.ts';
import { MIXED_CASES } from './mixed/cases.ts';
import { TOTAL_PRESSURE_CASES } from './total-pressure/cases.ts';
import { FINITE_VOLUME_CASES } from './finite-volume/cases.ts';
import { WEAK_GALERKIN_CASES } from './weak-galerkin/cases.ts';
import { INTERFACES_CASES } from './interfaces/cases.ts';
import { FREE_WATER_CASES } from './free-water/cases.ts';
import { PROJECTION_CASES } from './projection/cases.ts';
import { LATTICE_CASES } from './lattice/cases.ts';

export const VERIFICATION_CASES: readonly VerificationCase[] = [
  TERZAGHI,
  MANDEL,
  CRYER,
  ELEMENT_ORDERS,
  COUPLED_ORDERS,
  ...GROUND_STAGES,
  SITE_CONSOLIDATION,
  SOFT_CLAY,
  WAVE_COLUMN,
  WAVE_SPEEDS,
  ...WAVE_BLOCK,
  SITE_RESPONSE,
  ...SPLITTING,
  ...ITERATION_COUNTS,
  ...OTHER_PROGRAMS,
  ...SPLITS_CASES,
  ...MIXED_CASES,
  ...TOTAL_PRESSURE_CASES,
  ...FINITE_VOLUME_CASES,
  ...WEAK_GALERKIN_CASES,
  ...INTERFACES_CASES,
  ...FREE_WATER_CASES,
  ...PROJECTION_CASES,
  ...LATTICE_CASES,
  ...ADAPTIVITY_CASES,
  ...METHOD_MATRIX,
];
