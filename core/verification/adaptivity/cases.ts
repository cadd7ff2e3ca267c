import type { VerificationCase } from '../check.ts';
import { crack } from './crack.ts';
import { fiveSpotCosts } from './five-spot.ts';
import { reconstructions, spaceEstimates, timeEstimates } from './smooth.ts';

export const ADAPTIVITY_CASES: readonly VerificationCase[] = [
  {
    id: 'error-bound',
    title: 'Equilibrated stress and flux, and the four error estimates',
    reference: 'The smooth solution of Riedlbeck et al. (2017), with their formulas evaluated by a separate program',
    isLong: false,
    run: () => [...reconstructions(), ...spaceEstimates(), ...timeEstimates()],
  },
  {
    id: 'adaptivity',
    title: 'Adaptive meshes at a crack and between two wells',
    reference: 'The exact field of a crack, and the findings of Riedlbeck et al. (2017)',
    isLong: true,
    run: () => [...crack(), ...fiveSpotCosts()],
  },
];
