// The periodic solution of Lunowa and Wohlmuth, moved by a quarter of its period. It is then even about the sides of a
// square of half a period, so sealed rollers there give the same values as periodic sides. With e = exp(−8π²κt):
//   u = −(1 − e)/2 · (9 sin X cos Z, 7 cos X sin Z),    p = −πP (1 − e) cos X cos Z,    P = (16λ + 30G)/α
import { SolveError } from '../../model/errors.ts';
import type { ModelInput } from '../../model/schema.ts';
import { atLeast, type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { attempt } from '../solve.ts';
import { RelativeError, visitCells } from './cell-values.ts';

const [LAMBDA, G, MOBILITY] = [11 / 45, 11 / 360, 0.1];
const [{ PI, sin, cos }, RATE] = [Math, 8 * Math.PI ** 2 * MOBILITY];
const REFERENCE = 'The periodic solution of Lunowa and Wohlmuth; errors from an independent program';

interface Setting {
  /** Cells to a period. */
  readonly cells: number;
  readonly alpha?: number;
  readonly coupling?: string;
  readonly pseudoSteps?: number;
}

const amplitude = (alpha: number): number => (16 * LAMBDA + 30 * G) / alpha;

function modelOf({ cells, alpha = 1, coupling = 'centred', pseudoSteps = cells }: Setting): ModelInput {
  const mirror = { support: 'roller', flow: 'sealed' } as const;
  const loads = [
    { bodyForce: [`-8 * pi^2 * ${G} * sin(2 * pi * x) * cos(2 * pi * z)`, '0'], history: `1 - exp(-${RATE} * t)` },
    {
      source: `-pi * ${RATE} * cos(2 * pi * x) * cos(2 * pi * z)`,
      history: `${16 * alpha} * exp(-${RATE} * t) + ${amplitude(alpha)}`,
    },
  ];
  return {
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 0.5, divisions: 2, layers: [{ material: 'unit', thickness: 0.5 }] },
    materials: { unit: { lambda: LAMBDA, G, permeability: MOBILITY * 1e-3, biot: { alpha, modulus: 1 } } },
    boundaries: { top: mirror, bottom: mirror },
    stages: [{ duration: 1, steps: cells ** 2, loads }],
    method: {
      formulation: { id: 'lattice', rows: cells / 2 },
      scheme: { id: 'lattice-boltzmann', coupling, pseudoSteps },
    },
  };
}

/** Of pressure, displacement and stress, over all cells and over the steps until the run ends or is stopped. */
function errorsOf(setting: Setting): number[] {
  const [ofP, ofU, ofStress] = [0, 1, 2].map(() => new RelativeError());
  try {
    visitCells(modelOf(setting), ({ p, u, strain, deviator }, time, { columns, rows, spacing, alpha, bulk }) => {
      const growth = 1 - Math.exp(-RATE * time);
      p.forEach((pressure, i) => {
        const [X, Z] = [(i % columns) + 0.5, Math.floor(i / columns) + 0.5 - rows].map((x) => 2 * PI * spacing * x);
        const even = -PI * growth * cos(X) * cos(Z);
        ofP.add(pressure, amplitude(alpha) * even);
        ofU.add(u[i], -4.5 * growth * sin(X) * cos(Z));
        ofU.add(u[p.length + i], -3.5 * growth * cos(X) * sin(Z));
        ofStress.add(bulk * strain[i] + deviator[i], (16 * LAMBDA + 18 * G) * even);
        ofStress.add(bulk * strain[i] - deviator[i], (16 * LAMBDA + 14 * G) * even);
        ofStress.add(deviator[p.length + i], 16 * PI * G * growth * sin(X) * sin(Z));
      });
    });
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
  }
  return [ofP.value, ofU.value, ofStress.value];
}

const NAMES = ['pressure', 'displacement', 'stress'];
const against = (cells: number, errors: readonly number[], figures: readonly number[]): Check[] =>
  NAMES.map((name, i) => near(`Error of ${name}, ${cells} cells`, errors[i], figures[i], '', 0.05));

export const periodic: VerificationCase = {
  id: 'lattice-periodic',
  title: 'Lattice Boltzmann: errors and order with centred coupling',
  reference: REFERENCE,
  isLong: false,
  run() {
    const [coarse, fine] = [16, 32].map((cells) => errorsOf({ cells }));
    return [
      ...against(16, coarse, [2.006e-2, 9.212e-2, 6.645e-2]),
      ...against(32, fine, [5.481e-3, 2.39e-2, 1.694e-2]),
      ...NAMES.map((name, i) => within(`Order of ${name}`, orderOf([coarse[i], fine[i]]), 1.9, '', 0.15)),
      ...Object.entries({ 2: 4.18e-2, 8: 2.19e-2, 64: 1.97e-2 }).map(([passes, figure]) =>
        near(
          `Error of pressure, ${passes} pseudo-steps`,
          errorsOf({ cells: 16, pseudoSteps: Number(passes) })[0],
          figure,
          '',
          0.1,
        ),
      ),
    ];
  },
};

export const couplings: VerificationCase = {
  id: 'lattice-coupling',
  title: 'Lattice Boltzmann: explicit, centred and semi-implicit coupling',
  reference: REFERENCE,
  isLong: false,
  run() {
    const figures = Object.entries({ explicit: 5.98e-3, centred: 5.327e-3, 'semi-implicit': 4.782e-3 });
    const errors = figures.map(([coupling]) => errorsOf({ cells: 32, alpha: 0.8, coupling })[0]);
    const strong = { cells: 32, coupling: 'explicit' };
    return [
      ...figures.map(([coupling, figure], i) =>
        near(`Error of pressure at α = 0.8, ${coupling}`, errors[i], figure, '', 0.05),
      ),
      atLeast('Least fall from one to the next', Math.min(errors[0] - errors[1], errors[1] - errors[2]), 0),
      atLeast('Error of pressure at α = 1, explicit, until it is stopped', errorsOf(strong)[0], 1e3),
      near('That run fails as diverged', Number(!!attempt(modelOf(strong)).failure?.includes('diverged')), 1, '', 0),
    ];
  },
};

export const finePeriodic: VerificationCase = {
  id: 'lattice-periodic-fine',
  title: 'Lattice Boltzmann: errors on 64 cells to a period',
  reference: REFERENCE,
  isLong: true,
  run: () => against(64, errorsOf({ cells: 64 }), [1.716e-3, 6.388e-3, 4.435e-3]),
};
