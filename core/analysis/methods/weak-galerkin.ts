import { threeFieldBlocks, twoFieldBlocks } from '../../linalg/grad-div-solvers.ts';
import { reducedQ1 } from '../../physics/reduced-q1.ts';
import { weakGalerkin } from '../../physics/weak-galerkin.ts';
import type { MethodGroup } from './entries.ts';

export const WEAK_GALERKIN: MethodGroup = {
  formulation: [reducedQ1, weakGalerkin],
  solver: [threeFieldBlocks, twoFieldBlocks],
};
