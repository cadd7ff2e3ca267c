// Galerkin elements in time as schemes: one family throughout, or dG after every jump and cG between them.
import { type FieldSize, type ProblemSize, timesComponents } from '../linalg/footprint.ts';
import type { Options, Verdict } from '../model/method.ts';
import type { Model } from '../model/types.ts';
import { galerkinSteps } from './galerkin-steps.ts';
import { judgeStabilisation, STABILISED_OPTIONS, type StabilisedOptions } from './stabilisation.ts';
import { atOnce, byFixedStress, type StageSolver } from './stage-solvers.ts';
import type { Scheme, SchemeMethod } from './system.ts';
import { timeElement } from './time-elements.ts';

type Stepping<Own extends Options> = Pick<
  SchemeMethod<Own>,
  'id' | 'title' | 'summary' | 'citation' | 'options' | 'check'
> & {
  /** The stages of each time element that it steps with. */
  readonly stagesOf: (options: Own) => number[];
  readonly on: (solver: StageSolver, options: Own) => Scheme;
};

const inStages = (system: ProblemSize, unknowns: FieldSize, stages: number): ProblemSize => ({
  ...system,
  all: timesComponents(unknowns, stages),
  symmetric: system.symmetric && stages === 1,
});

/** Both couplings of one way of stepping. */
function coupled<Own extends Options>({ on, stagesOf, ...method }: Stepping<Own>): SchemeMethod[] {
  const whole: SchemeMethod<Own> = {
    ...method,
    needs: ['blocks', 'no-inertia'],
    formulation: 'u-q-p',
    problems: (system, options) => stagesOf(options).map((stages) => inStages(system, system.all, stages)),
    create: (options) => on(atOnce, options),
  };
  type Split = Own & StabilisedOptions & { absolute: boolean };
  const absolute = {
    label: 'Absolute tolerance',
    description: 'Takes the tolerance in metres and pascals, which suits scaled benchmarks only.',
    type: 'boolean',
    default: false,
  };
  const split: SchemeMethod<Split> = {
    ...method,
    id: `${method.id}-fixed-stress`,
    title: `${method.title}, by fixed stress`,
    summary: `The steps of "${method.id}", with flow and deformation solved in turn, which takes less memory.`,
    options: { ...method.options, ...STABILISED_OPTIONS, absolute } as SchemeMethod<Split>['options'],
    needs: ['blocks', 'no-inertia', 'solid-and-flow'],
    formulation: 'u-q-p',
    check(model, options) {
      const verdicts = [method.check(model, options), judgeStabilisation(model, options, method.id)];
      const warnings = verdicts.flatMap((verdict) => verdict.warnings ?? []);
      if (options.absolute)
        warnings.push(
          'An absolute tolerance takes no account of the size of the results. Check that they are far above it.',
        );
      return verdicts.find(({ refusal }) => refusal) ?? { warnings };
    },
    problems: (system, options) => [
      { ...system, all: system.solid, stepSizes: 1 },
      ...stagesOf(options).map((stages) => inStages(system, system.fluid, stages)),
    ],
    create: (options) => on(byFixedStress(options), options),
  };
  return [whole, split] as SchemeMethod[];
}

/** Whether a load, a boundary or the ground changes at once in a stage. */
type IsSudden = (model: Model, stage: number) => boolean;

function judgeFamily(
  model: Model,
  { family, degree }: { family: string; degree: number },
  isSudden: IsSudden,
): Verdict {
  if (family === 'dG') return {};
  if (degree === 0) return { refusal: 'cGP starts at degree 1. Raise the degree, or take the family dG.' };
  const sudden = model.stages.filter(({ analysis, index }) => analysis === 'consolidation' && isSudden(model, index));
  const controlled = sudden.find(({ steps }) => !steps);
  const cause = (name: string): string =>
    `stage "${name}" changes a load or boundary at once, and cGP never damps what that leaves`;
  if (controlled) return { refusal: `${cause(controlled.name)}, so its steps cannot be controlled. Use "dg-cg".` };
  return { warnings: sudden.map(({ name }) => `The ${cause(name)}: results may swing or stay off. Use "dg-cg".`) };
}

export const spaceTime = (isSudden: IsSudden): SchemeMethod[] =>
  coupled<{ family: string; degree: number }>({
    id: 'space-time',
    title: 'Space-time elements dG(r) and cGP(r)',
    summary: 'Polynomials in time, for high accuracy in few steps; all stages of a step are solved at once.',
    citation: 'Bause, Radu and Köcher (2017)',
    options: {
      family: {
        label: 'Family',
        description: 'dG damps sudden changes. cGP has one stage fewer, and is for smooth loads only.',
        type: 'choice',
        choices: ['dG', 'cGP'],
        default: 'dG',
      },
      degree: {
        label: 'Degree in time',
        description: 'dG(r) has order 2r + 1 and cGP(r) order 2r; under a load that varies, 2 or more.',
        type: 'integer',
        default: 1,
        range: [0, 3],
      },
    },
    check: (model, options) => judgeFamily(model, options, isSudden),
    stagesOf: ({ family, degree }) => [family === 'cGP' ? degree : degree + 1],
    on: (solver, { family, degree }) => galerkinSteps(solver, timeElement(family === 'cGP', degree)),
  });

export const dgCg = coupled<{ dgDegree: number; cgDegree: number; dgSteps: number }>({
  id: 'dg-cg',
  title: 'Mixed dG-cG steps',
  summary: 'A dG step absorbs each jump in a load and cheap cG steps follow: second order for the cost of first.',
  citation: 'Köcher and Bause (2018)',
  options: {
    dgDegree: {
      label: 'Degree of dG',
      description: 'Of the steps after a jump.',
      type: 'integer',
      default: 1,
      range: [0, 3],
    },
    cgDegree: { label: 'Degree of cG', description: 'Of all other steps.', type: 'integer', default: 1, range: [1, 3] },
    dgSteps: {
      label: 'dG steps',
      description: 'How many open each stage and follow each jump. More of them damp the ringing next to a drain.',
      type: 'integer',
      default: 1,
      range: [1, 100_000],
    },
  },
  check: () => ({}),
  stagesOf: ({ dgDegree, cgDegree }) => [dgDegree + 1, cgDegree],
  on: (solver, { dgDegree, cgDegree, dgSteps }) =>
    galerkinSteps(solver, timeElement(true, cgDegree), timeElement(false, dgDegree), dgSteps),
});
