// The explicit three-step scheme for (M z + c)′ + K z = f. With R(z, t) = M⁻¹ (f − c′ − K z):
//   a = z + Δt/3 R(z, t),   b = z + Δt/2 R(a, t + Δt/3),   z₁ = z + Δt R(b, t + Δt/2)
// A mode that decays at the rate Λ is multiplied by 1 − x + x²/2 − x³/6, with x = Λ Δt.
// A formulation that offers `invertible-mass` gives 1/Λmax as its quickest response.
import { joinBlocks } from '../linalg/solver.ts';
import { addScaled, largestOf, multiplyEach, scaleBy } from '../linalg/vector.ts';
import { formatNumber, formatTime } from '../model/display.ts';
import { refuse, SolveError } from '../model/errors.ts';
import { MOST_STEPS } from '../model/schema.ts';
import type { Leg, Scheme, SchemeMethod, Step, System } from './system.ts';

export interface ExplicitSystem extends System {
  /** The diagonal of M, where it has nothing else. */
  readonly lumpedMass?: Float64Array;
  /** Λmax */
  readonly fastestDecay?: number;
  readonly isContentSteady?: (from: number, to: number) => boolean;
}

type ExplicitOptions = { variant: string; guard: boolean };

/** The largest stable Λ Δt. */
const stabilityLimit = (variant: string): number => (variant === 'euler' ? 2 : 2.512745);
const SAFETY = 0.9;
const LEAST_STEPS = 200;
/** Beyond this, each step that a run records is divided into stable ones. */
const USUALLY_RECORDED = 2048;
const STEPS_TO_FIRST_OUTPUT = 5;
/** A load whose slope misses its change over a step by more than this share has a corner there. */
const CORNER = 1e-3;
const DIVERGED = 1e8;

/** The change of c over a step at the slope that it has at a share of the step, or else its true change. */
function contentChange(
  { content }: System,
  from: number,
  { size, end }: Step,
  share?: number,
): Float64Array | undefined {
  if (!content) return undefined;
  if (share === undefined) return addScaled(content(end, 'before'), content(from, 'after'), -1);
  const reach = Math.max(1e-4 * size, 1e-13 * end);
  const [early, late] = [Math.max(from, from + share * size - reach), from + share * size + reach];
  return scaleBy(addScaled(content(late, 'before'), content(early, 'after'), -1), size / (late - early));
}

const explicit =
  ({ variant, guard }: ExplicitOptions): Scheme =>
  (system: ExplicitSystem, solves, scope) => {
    const { fields } = system;
    const stiffness = joinBlocks(system.stiffness, fields).compile(scope);
    const inverse = system.lumpedMass?.map((mass) => 1 / mass);
    const { solve } = inverse
      ? { solve: (b: Float64Array) => multiplyEach(b.slice(), inverse) }
      : solves.factor({ fields, blocks: system.mass, symmetric: system.symmetric }, scope);
    // Each stage by the share of the step at which it takes the rate, and the share that it advances.
    const stages =
      variant === 'euler'
        ? [[0, 1]]
        : [
            [0, 1 / 3],
            [1 / 3, 1 / 2],
            [1 / 2, 1],
          ];
    const bound = DIVERGED * Math.max(...fields.map(({ typical = 1 }) => typical));
    let largest = 0;

    /** The slope alone would lose load at a corner, and all of a ramp that is shorter than the step. */
    const lastChange = (from: number, step: Step, share: number): Float64Array | undefined => {
      const whole = contentChange(system, from, step);
      const sloped = variant === 'paper' ? contentChange(system, from, step, share) : undefined;
      return whole && sloped && largestOf(addScaled(sloped.slice(), whole, -1)) <= CORNER * largestOf(whole)
        ? sloped
        : whole;
    };
    const advance = (start: Float64Array, time: number, step: Step, isSteady: boolean): Leg => {
      let [z, mean, meanLoad] = [start, start, start];
      for (const [at, share] of stages) {
        [mean, meanLoad] = [z, system.load(time + at * step.size, 'after')];
        const right = scaleBy(meanLoad.slice(), step.size);
        stiffness.multiplyAdd(right, z, -step.size);
        const change = !isSteady && (share === 1 ? lastChange(time, step, at) : contentChange(system, time, step, at));
        z = addScaled(start.slice(), solve(change ? addScaled(right, change, -1) : right), share);
      }
      return { duration: step.size, z, mean, meanLoad };
    };
    return {
      order: variant === 'euler' ? 1 : variant === 'paper' ? 2 : 3,
      dampsFully: false,
      step(from, { size: whole, end }) {
        const reach = (whole * (system.fastestDecay ?? 0)) / stabilityLimit(variant);
        const parts = guard && reach > 1 ? Math.ceil(reach / SAFETY) : 1;
        const [size, isSteady] = [whole / parts, system.isContentSteady?.(from.time, end) ?? false];
        let z = from.impulse ? addScaled(solve(from.impulse), from.z) : from.z;
        largest ||= largestOf(z);
        const legs = Array.from({ length: parts }, (_, i) => {
          const next = i === parts - 1 ? end : from.time + (i + 1) * size;
          const leg = advance(z, from.time + i * size, { size, end: next }, isSteady);
          ({ z } = leg);
          return leg;
        });
        solves.measure('Explicit steps within a step', parts);
        solves.measure('Step over the limit of stability', reach / parts);
        if (!(largestOf(z) <= Math.max(bound, 1e7 * largest)))
          throw new SolveError(
            'the explicit scheme diverged, as its step is too long. Turn its guard on, or use "monolithic".',
          );
        return { time: end, z, legs };
      },
    };
  };

export const threeStep: SchemeMethod<ExplicitOptions> = {
  id: 'three-step',
  title: 'Explicit three-step scheme',
  summary: 'Advances the pressure in a column without a solve, in steps that shrink with the square of the cell size.',
  citation: 'Torabi, Pastor and Martín Stickle (2020)',
  options: {
    variant: {
      label: 'Variant',
      description:
        '"paper" is of second order under a curved load history. "third-order" is not the paper\'s: its last stage ' +
        'takes the change of the load over the step. "euler" is forward Euler, for comparison.',
      type: 'choice',
      choices: ['paper', 'third-order', 'euler'],
      default: 'paper',
    },
    guard: {
      label: 'Step guard',
      description: 'Refuses steps beyond the limit of stability.',
      type: 'boolean',
      default: true,
    },
  },
  needs: ['invertible-mass'],
  check: (_, { guard }) => ({
    warnings: guard
      ? []
      : ['The step guard is off, so steps that are too long can spoil the results. Turn it on to rely on them.'],
  }),
  equalSteps({ model, stage: { start, duration, steps, name }, quickestResponse }, { variant, guard }) {
    const limit = stabilityLimit(variant) * quickestResponse;
    const needed = Math.max(LEAST_STEPS, Math.ceil(duration / (SAFETY * limit)));
    const stated = `"three-step" is stable here only for steps up to ${formatTime(limit)}`;
    if (steps ? guard && duration / steps > limit : needed > MOST_STEPS) {
      refuse(
        'method.scheme',
        needed > MOST_STEPS
          ? `${stated}, so stage "${name}" would take ${formatNumber(needed, 2)} of them. Coarsen the mesh or use "monolithic".`
          : `${stated}, and those of stage "${name}" last ${formatTime(duration / (steps ?? 1))}. Give it ${needed} steps or none, or use "monolithic".`,
      );
    }
    const firstOutput = (model.output.times?.find((time) => time > start) ?? Infinity) - start;
    const recorded = Math.max(USUALLY_RECORDED, Math.ceil((STEPS_TO_FIRST_OUTPUT * duration) / firstOutput));
    return guard ? Math.min(needed, recorded) : needed;
  },
  create: explicit,
};
