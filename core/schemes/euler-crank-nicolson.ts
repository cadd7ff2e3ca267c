// The second monolithic scheme of Gu, Cai, Li and Ju (2023): the forces balance at the end of each step, as in backward
// Euler, and only the flow is averaged over it, as in Crank-Nicolson. Their first is `monolithic` with θ = 1.
import type { SchemeMethod } from './system.ts';
import { thetaIntegrator } from './theta.ts';

export const eulerCrankNicolson: SchemeMethod<{ dampedStart: boolean }> = {
  id: 'euler-crank-nicolson',
  title: 'Monolithic Euler and Crank-Nicolson',
  summary: 'Second order in time at the cost of backward Euler, for loads that change smoothly.',
  citation: 'Gu, Cai, Li and Ju (2023); the damped start after Rannacher (1984)',
  options: {
    dampedStart: {
      label: 'Damped start',
      description: 'Takes the first step after a sudden change as two half steps of backward Euler.',
      type: 'boolean',
      default: true,
    },
  },
  needs: ['blocks', 'no-inertia'],
  offers: ['theta-steps'],
  formulation: 'total-pressure',
  check: (_, { dampedStart }) => ({
    warnings: dampedStart
      ? []
      : [
          'Without its damped start, the pressure rings after a sudden load wherever water crosses a cell within one step.',
        ],
  }),
  create:
    ({ dampedStart }) =>
    (system, solves, scope) => {
      const averaged = thetaIntegrator(system, 0.5, (problem, owner) => solves.factor(problem, owner), scope);
      return dampedStart
        ? averaged
        : { ...averaged, step: (from, step) => averaged.step({ ...from, isAbrupt: false }, step) };
    },
};
