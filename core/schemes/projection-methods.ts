// The five projection schemes of Barré, Grandmont and Moireau (2024) and their reference, as a user picks them.
import { sealedFreeFaces } from '../model/mixture.ts';
import type { Option, Options, Verdict } from '../model/method.ts';
import type { Model } from '../model/types.ts';
import { unsplit } from './mixture-monolithic.ts';
import { mixtureScheme } from './mixture-step.ts';
import { projecting, type Variant } from './projection.ts';
import { automaticSteps, splittingWarnings, stepChangeWarnings } from './projection-steps.ts';
import type { SchemeMethod } from './system.ts';

export const MIXTURE_PAPER = 'Barré, Grandmont and Moireau (2024), preprint hal-04624329';
const MIDPOINT = { theta: 0.5, omega: 0.5 };

const INCREMENTAL: Option<boolean> = {
  label: 'Incremental',
  description: 'Predicts with the last pressure, which makes the error of splitting far smaller.',
  type: 'boolean',
  default: true,
};

function judge(model: Model, variant: Variant): Verdict {
  const [face] = model.stages.flatMap(sealedFreeFaces);
  const warnings = splittingWarnings(model, variant);
  if (!face) return { warnings };
  if (variant.robin === undefined)
    return { refusal: `"${face}" is sealed and free to move. Drain it, or use "mixture-monolithic".` };
  return {
    warnings: [
      ...warnings,
      `On the sealed face "${face}" this scheme sets the pore pressure to the load, as under ponded water. Wherever the ` +
        'skeleton would carry part of that load, the results are wrong. Use "mixture-monolithic", which seals the face.',
    ],
  };
}

function projection<Own extends Options>(
  own: Pick<SchemeMethod<Own>, 'id' | 'title' | 'summary' | 'citation' | 'options'>,
  variantOf: (options: Own) => Variant,
): SchemeMethod<Own> {
  return {
    ...own,
    needs: ['mixture'],
    check: (model, options) => judge(model, variantOf(options)),
    equalSteps: ({ model, stage, quickestResponse }, options) =>
      automaticSteps(model, stage, variantOf(options), quickestResponse),
    create: (options) => mixtureScheme(projecting, variantOf(options)),
  };
}

export const eulerProjection = projection(
  {
    id: 'projection',
    title: 'Projection',
    summary:
      'Short transients in gravel or ballast by positive definite solves alone; stable at any step, but not for clay or silt.',
    citation: `${MIXTURE_PAPER}, Scheme 5`,
    options: { incremental: INCREMENTAL },
  },
  ({ incremental }) => ({ incremental, theta: 1, omega: 1 }),
);

export const midpointProjection = projection(
  {
    id: 'projection-midpoint',
    title: 'Projection, midpoint skeleton',
    summary: 'The projection with elastic forces at the middle of each step, which damps waves less.',
    citation: `${MIXTURE_PAPER}, Scheme 3`,
    options: { incremental: INCREMENTAL },
  },
  ({ incremental }) => ({ incremental, theta: incremental ? 1 : 0.5, omega: 0.5 }),
);

export const explicitProjection = projection(
  {
    id: 'projection-explicit',
    title: 'Projection, explicit friction',
    summary: 'Solves for skeleton, water and pressure one after another: the cheapest step, for very permeable ground.',
    citation: `${MIXTURE_PAPER}, Schemes 1 and 2`,
    options: { incremental: INCREMENTAL },
  },
  ({ incremental }) => ({ incremental, theta: incremental ? 1 : 0.5, omega: 0.5, isExplicit: true }),
);

export const robinProjection = projection<{ robin: number }>(
  {
    id: 'projection-robin',
    title: 'Projection, Robin coupling',
    summary:
      'The projection with explicit friction for sealed faces that move, where the water carries the whole load.',
    citation: `${MIXTURE_PAPER}, Scheme 4`,
    options: {
      robin: {
        label: 'Robin coefficient, Pa·s/m',
        description:
          "How firmly water and skeleton are joined on a sealed face. By default, the first soil's impedance.",
        type: 'number',
        default: ({ soils: [{ stiffness, density = 1 }] }) =>
          Number(Math.sqrt(stiffness[2][2] * density).toPrecision(2)),
        range: [1e-6, 1e12],
      },
    },
  },
  ({ robin }) => ({ ...MIDPOINT, robin, incremental: false, isExplicit: true }),
);

export const mixtureMonolithic: SchemeMethod = {
  id: 'mixture-monolithic',
  title: 'Monolithic mixture',
  summary: 'Solves both velocities and the pressure at once: the reference for the projections, at any permeability.',
  citation: `${MIXTURE_PAPER}, equations (10)`,
  options: {},
  needs: ['mixture'],
  check: (model) => ({ warnings: stepChangeWarnings(model) }),
  equalSteps: ({ model, stage, quickestResponse }) => automaticSteps(model, stage, MIDPOINT, quickestResponse),
  create: () => mixtureScheme(unsplit, MIDPOINT),
};
