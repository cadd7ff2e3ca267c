import type { SchemeMethod } from './system.ts';
import { THETA, thetaIntegrator } from './theta.ts';

export const monolithic: SchemeMethod<{ theta: number }> = {
  id: 'monolithic',
  title: 'Monolithic θ method',
  summary: 'Solves deformation and flow together at each step, and is stable for any step size.',
  citation: 'Sandhu and Wilson (1969); stability after Booker and Small (1975)',
  options: { theta: THETA },
  needs: ['blocks'],
  offers: ['theta-steps'],
  takesLaws: true,
  takesAnyStep: true,
  check: (model, { theta }) => ({
    warnings:
      theta > 0.5 && model.stages.some((stage) => stage.analysis === 'dynamic')
        ? [`θ = ${theta} damps waves by itself, so peaks come out low. Use θ = 0.5 unless that is wanted.`]
        : [],
  }),
  create:
    ({ theta }) =>
    (system, solves, scope) =>
      thetaIntegrator(system, theta, (problem, owner) => solves.factor(problem, owner), scope),
};
