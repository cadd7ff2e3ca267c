// The fixed-stress split, on the equations of iterated-split.ts. Each sweep corrects the flow with F + L, where L is
// the skeleton's storage at fixed total stress, and then the displacement with K.
import { isDynamic } from '../model/method.ts';
import { NO_INERTIA } from './coupling-number.ts';
import { iteratedSplit, SPLIT_OPTIONS, type SplitOptions } from './iterated-split.ts';
import { looseToleranceWarnings } from './sweeps.ts';
import type { SchemeMethod } from './system.ts';

export const fixedStress: SchemeMethod<SplitOptions> = {
  id: 'fixed-stress',
  title: 'Fixed-stress split',
  summary: 'Solves flow and deformation in turn until they agree; it factors the stiffness only once.',
  citation: 'Kim, Tchelepi and Juanes (2011); convergence after Mikelić and Wheeler (2013)',
  options: SPLIT_OPTIONS,
  needs: ['solid-and-flow'],
  offers: ['theta-steps'],
  takesAnyStep: true,
  check: (model, options) =>
    isDynamic(model) ? { refusal: NO_INERTIA } : { warnings: looseToleranceWarnings(options) },
  create: iteratedSplit({
    name: 'the fixed-stress split',
    remedy: 'Raise maxIterations or choose the monolithic scheme.',
    first: 'flow',
    storage: ({ operators }, scope) => operators.fixedStressStorage?.(scope),
  }),
};
