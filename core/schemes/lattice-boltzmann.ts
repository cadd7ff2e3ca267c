import { formatNumber } from '../model/display.ts';
import type { Model } from '../model/types.ts';
import { LatticeMarch } from './lattice-march.ts';
import { latticeSteps, type LatticeSystem } from './lattice-system.ts';
import type { SchemeMethod } from './system.ts';

export const LATTICE_PAPER =
  "Lunowa and Wohlmuth, A lattice Boltzmann method for Biot's consolidation model (preprint)";

const WEIGHTS: Readonly<Record<string, number>> = { centred: 0.5, explicit: 0, 'semi-implicit': 1 };
/** Of the coupling's strength: beyond this the lattice has been seen to diverge. */
const STRONG = 1.4;
/** The largest constrained modulus, in the lattice's units, that relaxes without ringing. */
const STIFFEST = 3;

/** α² M/(λ + 2G) */
const strengthOf = ({ soils: [{ biot, storage, stiffness }] }: Model): number =>
  biot[2] ** 2 / (storage * stiffness[2][2]);

export const latticeBoltzmann: SchemeMethod<{ coupling: string; pseudoSteps: number; modulusScale: number }> = {
  id: 'lattice-boltzmann',
  title: 'Lattice Boltzmann',
  summary:
    'Collides and streams on a lattice, with no matrix: a second opinion for one compressible, weakly coupled soil.',
  citation: LATTICE_PAPER,
  options: {
    coupling: {
      label: 'Coupling',
      description:
        "Whether the flow feels the skeleton's last change in volume, its present one, or the mean of the two (centred).",
      type: 'choice',
      choices: Object.keys(WEIGHTS),
      default: 'centred',
    },
    pseudoSteps: {
      label: 'Pseudo-steps',
      description:
        'Passes toward equilibrium in each time step. With 0 they go on until the skeleton is within 0.5 % of it.',
      type: 'integer',
      default: 0,
      range: [0, 1e6],
    },
    modulusScale: {
      label: 'Modulus scale',
      description:
        "The lattice's unit of stiffness over Biot's modulus. More is steadier, and needs more pseudo-steps.",
      type: 'number',
      default: ({ soils: [{ stiffness, storage }] }) =>
        Math.max(1, Number(((stiffness[2][2] * storage) / STIFFEST).toPrecision(2))),
      range: [0.01, 1e12],
    },
  },
  needs: ['lattice'],
  takesAnyStep: true,
  check(model) {
    const strength = strengthOf(model);
    const warning =
      `The coupling is strong: α²M/(λ + 2G) is ${formatNumber(strength, 2)}, and above ${STRONG} the lattice may diverge. ` +
      'Check the run against the finite elements of "u-p".';
    const { id = 'auto' } = model.method.solver ?? {};
    const idle = id === 'auto' ? [] : [`The lattice solves no equations, so the solver "${id}" has no effect.`];
    return { warnings: strength > STRONG ? [warning, ...idle] : idle };
  },
  equalSteps: ({ stage, quickestResponse }) => latticeSteps(stage, quickestResponse),
  create:
    ({ coupling, ...options }) =>
    (system, solves) =>
      new LatticeMarch(system as LatticeSystem, { ...options, weight: WEIGHTS[coupling] }, solves),
};
