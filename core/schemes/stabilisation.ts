// The storage L that a fixed-stress split adds to the flow, cell by cell. With L ≥ α²/(2λ) each sweep shrinks the error
// by L/(L + S) at least, where S is the soil's own storage (Mikelić and Wheeler 2013; Almani, Kumar and Wheeler 2023).
import type { Matrix } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { joinBlocks, sizeOf } from '../linalg/solver.ts';
import { formatNumber, formatPercent } from '../model/display.ts';
import type { Option, Verdict } from '../model/method.ts';
import { isotropicModuli, skeletonStorage } from '../model/moduli.ts';
import type { Model, Soil } from '../model/types.ts';
import { looseToleranceWarnings, SWEEP_OPTIONS, type SweepOptions } from './sweeps.ts';
import type { System } from './system.ts';

export type StabilisedOptions = SweepOptions & { stabilisation: string; omega: number };

/** As λ goes to zero, α²/(2λ) grows without bound. It is the default up to this multiple of the skeleton's storage. */
const MOST_EXCESS = 2;
const SLOW_CONTRACTION = 0.99;

/** Nothing unless the soil is isotropic, with λ above zero. */
function byLambda(soil: Soil): number | undefined {
  const moduli = isotropicModuli(soil);
  return moduli && moduli.lambda > 1e-9 * moduli.G ? moduli.alpha ** 2 / (2 * moduli.lambda) : undefined;
}

const ownStabilisation = (soil: Soil): number => byLambda(soil) ?? skeletonStorage(soil, '3d');

/** The most flow steps to a solve of the skeleton that the proof covers: 1 + 2λS/α². */
export const mostFlowSteps = (soils: readonly Soil[]): number =>
  soils.reduce((least, soil) => Math.min(least, 1 + soil.storage / ownStabilisation(soil)), Infinity);

export const STABILISED_OPTIONS: { readonly [Key in keyof StabilisedOptions]: Option<StabilisedOptions[Key]> } = {
  stabilisation: {
    label: 'Stabilisation',
    description:
      '"lambda" is α²/(2λ) in each cell, and "uniform" the largest of those everywhere. "drained" is the storage of ' +
      'the skeleton, α²/K, the default where λ is small or the soil anisotropic.',
    type: 'choice',
    choices: ['lambda', 'uniform', 'drained'],
    default: ({ soils, geometry }) =>
      soils.every((soil) => (byLambda(soil) ?? Infinity) <= MOST_EXCESS * skeletonStorage(soil, geometry))
        ? 'lambda'
        : 'drained',
  },
  omega: {
    label: 'ω',
    description: 'A factor on the stabilisation. Near 1 is the quickest; well below 1 the sweeps may diverge.',
    type: 'number',
    default: 1,
    range: [0.01, 100],
  },
  ...SWEEP_OPTIONS,
};

export function judgeStabilisation({ soils, geometry }: Model, options: StabilisedOptions, better: string): Verdict {
  const { stabilisation, omega, anderson } = options;
  const misfit = stabilisation !== 'drained' && soils.find((soil) => !byLambda(soil));
  if (misfit)
    return {
      refusal: `α²/(2λ) needs an isotropic soil with ν above 0, which "${misfit.name}" is not. Set stabilisation to "drained".`,
    };
  const own = soils.map((soil) =>
    stabilisation === 'drained' ? skeletonStorage(soil, geometry) : ownStabilisation(soil),
  );
  const added = own.map((L) => omega * (stabilisation === 'uniform' ? Math.max(...own) : L));
  const share = Math.min(...soils.map((soil, i) => (2 * added[i]) / skeletonStorage(soil, geometry)));
  const bound = Math.max(...soils.map(({ storage }, i) => added[i] / (added[i] + storage)));
  const isExact = geometry === 'column' && stabilisation === 'drained' && omega === 1;
  const warnings = looseToleranceWarnings(options);
  if (share < 1 - 1e-9)
    warnings.push(`The stabilisation is ${formatNumber(share, 2)} of the least that is sure to converge. Raise omega.`);
  else if (bound > SLOW_CONTRACTION && !isExact && anderson === 0) {
    warnings.push(
      `The soil stores so little water that a sweep may leave ${formatPercent(bound)} of the error, so the ` +
        `split can be slow or fail. Set anderson to 10, or use "${better}".`,
    );
  }
  return { warnings };
}

/** Those of the cells that are there. */
export function soilsOf({ operators }: System): Soil[] {
  const soils = new Set<Soil>();
  withScope((scope) => operators.pressureMass?.((soil) => (soils.add(soil), 0), scope));
  return [...soils];
}

/** Over all fields of the flow. */
export function stabilisationOf(system: System, { stabilisation, omega }: StabilisedOptions, scope: Scope): Matrix {
  const [{ pressureMass, fixedStressStorage }, flow] = [system.operators, system.fields.slice(1)];
  const uniform =
    stabilisation === 'uniform' && soilsOf(system).reduce((most, soil) => Math.max(most, ownStabilisation(soil)), 0);
  const L =
    stabilisation === 'drained'
      ? fixedStressStorage?.(scope)
      : pressureMass?.((soil) => uniform || ownStabilisation(soil), scope);
  return (L?.rows === sizeOf(flow) ? L : joinBlocks({ p: { p: L } }, flow)).times(omega);
}
