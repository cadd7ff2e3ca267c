import { addScaled } from '../../linalg/vector.ts';
import { quadraticForm } from '../../physics/mixture-balance.ts';
import { atLeast, atMost, near, orderOf, type VerificationCase, within } from '../check.ts';
import { manufactured, onSquare, type Square } from './unit-square.ts';

export const SCHEMES = {
  'Scheme 1': { id: 'projection-explicit', incremental: false },
  'Scheme 2': { id: 'projection-explicit', incremental: true },
  'Scheme 3': { id: 'projection-midpoint', incremental: false },
  'Scheme 3, incremental': { id: 'projection-midpoint', incremental: true },
  'Scheme 5': { id: 'projection', incremental: false },
  'Scheme 5, incremental': { id: 'projection', incremental: true },
  Monolithic: { id: 'mixture-monolithic' },
} as const;
export type SchemeName = keyof typeof SCHEMES;

const UNIT = { density: 1, mobility: 1 };
export const TIGHT = { density: 1e3, mobility: 1e-6 };
const REFERENCE = 'The manufactured solution of Barré et al. (2024); figures from an independent program';
const SECOND = { cells: 16, duration: 1, steps: 100 };

export const pressureError: VerificationCase = {
  id: 'projection-pressure',
  title: 'Projection schemes: error of the pressure, with and without increments',
  reference: REFERENCE,
  isLong: false,
  run() {
    const errorOf = (name: SchemeName): number =>
      0.1 * Math.hypot(...manufactured({ ...SECOND, ...UNIT, scheme: SCHEMES[name] }).pressureErrors);
    const figures = { 'Scheme 1': 0.164, 'Scheme 2': 0.0174, 'Scheme 5': 0.181, 'Scheme 5, incremental': 0.0174 };
    return [
      ...Object.entries(figures).map(([name, figure]) => near(name, errorOf(name as SchemeName), figure, '', 0.1)),
      atMost('Monolithic, against the best projection', errorOf('Monolithic'), 0.0174),
    ];
  },
};

export const friction: VerificationCase = {
  id: 'projection-friction',
  title: 'Projection schemes: explicit against implicit friction',
  reference: REFERENCE,
  isLong: false,
  run() {
    const figures = { 'Scheme 1': 0.398, 'Scheme 2': 0.596, 'Scheme 3': 0.0084, 'Scheme 3, incremental': 0.0073 };
    const errors = Object.keys(figures).map(
      (name) => manufactured({ ...SECOND, ...TIGHT, scheme: SCHEMES[name as SchemeName] }).pressureErrors[99],
    );
    // At a porosity of a half the two velocities are equal, which would hide a wrong friction.
    const slipping = { ...SECOND, density: 1, mobility: 1e-3, porosity: 0.3, scheme: SCHEMES['Scheme 5, incremental'] };
    return [
      ...Object.entries(figures).map(([name, figure], i) =>
        near(`${name}, last pressure error`, errors[i], figure, '', 0.1),
      ),
      atLeast('Explicit over implicit', Math.min(errors[0], errors[1]) / Math.max(errors[2], errors[3]), 20),
      atMost("Error of the water's velocity at a porosity of 0.3", manufactured(slipping).waterError, 0.01),
    ];
  },
};

function lastOrder(scheme: Square['scheme']): number {
  const square = { ...UNIT, cells: 8, duration: 0.25, steps: 200, scheme };
  const ends = [200, 400, 800].map((steps) => manufactured({ ...square, steps }).u);
  return onSquare(square, ({ blocks, scope }) => {
    // The viscous form is a multiple of ∫ ε : ε.
    const energy = quadraticForm(blocks.viscous, scope);
    return orderOf([0, 1].map((i) => Math.sqrt(energy(addScaled(ends[i], ends[i + 1], -1)))));
  });
}

export const orders: VerificationCase = {
  id: 'projection-orders',
  title: 'Projection schemes: order in time, from 200, 400 and 800 steps',
  reference: 'Barré et al. (2024) prove ½ and 1, and measure 0.8 and 1',
  isLong: false,
  run: () => [
    within('Scheme 5', lastOrder(SCHEMES['Scheme 5']), 0.7, '', 0.2),
    within('Scheme 5, incremental', lastOrder(SCHEMES['Scheme 5, incremental']), 1.125, '', 0.175),
  ],
};
