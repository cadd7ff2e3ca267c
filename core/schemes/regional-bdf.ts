// Generalised BDF2 and BDF3 with regional auxiliary variables: the start, the checks and the watch around the step of
// regional-bdf-step.ts. Coupled trapezoidal steps give the first levels, and give them anew when the step changes.
import type { Regions } from '../linalg/regions.ts';
import { splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import { formatNumber, formatTime } from '../model/display.ts';
import { InputError, SolveError } from '../model/errors.ts';
import { historiesOf } from '../model/loads.ts';
import { isDynamic, type Verdict } from '../model/method.ts';
import { skeletonStorage } from '../model/moduli.ts';
import type { Model, Stage } from '../model/types.ts';
import { bdfWeights, combine, couplingLimit } from './bdf-weights.ts';
import { BETTER_CHOICE, couplingNumber, everySoil, NO_INERTIA } from './coupling-number.ts';
import { monolithic } from './monolithic.ts';
import { type BdfOptions, type Levels, regionalBdfStep } from './regional-bdf-step.ts';
import { loadsOf } from './step-equations.ts';
import { StepWatch, USUAL_STEPS } from './step-watch.ts';
import type { Advance, Scheme, SchemeMethod } from './system.ts';

export const LEAST_AUXILIARY = 'Least auxiliary variable';
/** Below the first, the coupling is no longer whole; below the second, the fields are coming apart. */
const AUXILIARY = { doubtful: 0.99, lost: 0.5 };
/** s Δt of this many times the skeleton's storage is stable without any other storage. */
const STABILISING = 1.4;
/** Up to this many regions, each one's Q is stored. */
const MOST_LISTED = 16;
/** By their order. */
const DIFFERENCES = [[1], [-1, 1], [1, -2, 1], [-1, 3, -3, 1]];

const create =
  (order: 2 | 3, options: BdfOptions): Scheme =>
  (system, solves, scope) => {
    const name = `generalised BDF${order}`;
    const regions = system.operators.regions?.(options.regions, scope) as Regions;
    const decoupled = regionalBdfStep(order, options, { system, regions, solves, scope });
    const coupled = monolithic.create({ theta: 0.5 })(system, solves, scope);
    const watch = new StepWatch(name, system, solves);
    const reach = bdfWeights(order, options.shift + 1).implicit[order - 1];

    const judge = (auxiliary: readonly number[]): void => {
      const least = Math.min(...auxiliary);
      solves.measure(LEAST_AUXILIARY, least, Math.min);
      if (auxiliary.length > 1 && auxiliary.length <= MOST_LISTED)
        auxiliary.forEach((Q, i) => solves.measure(`Auxiliary variable of region ${i + 1}`, Q, Math.min));
      const remedy = `Raise its stabilisation. ${BETTER_CHOICE.replace('Use', 'Or use')}`;
      if (!(least >= AUXILIARY.lost))
        throw new SolveError(
          `${name} diverged: an auxiliary variable fell to ${formatNumber(least, 2)}, which uncouples flow and deformation. ${remedy}`,
        );
      if (least < AUXILIARY.doubtful)
        solves.warnings.add(
          `An auxiliary variable of ${name} fell below ${AUXILIARY.doubtful}, so the results are unreliable. ${remedy}`,
        );
    };
    /** What extrapolation misses. The stabilisation sums that over the steps, which gives the difference below it. */
    const errorsOf = (levels: readonly Float64Array[], size: number): Record<string, number> => {
      const [top, lower] = [order, order - 1].map((own) =>
        splitVector(system.fields, combine(DIFFERENCES[own], levels)),
      );
      const summed = ((options.stabilisation * size) / regions.leastStorage) * largestOf(lower.p);
      return { u: reach * largestOf(top.u), p: reach * (largestOf(top.p) + summed) };
    };

    return {
      order,
      dampsFully: false,
      step(from, step) {
        const past = from.memory as Levels | undefined;
        const levels = past?.size === step.size ? past.levels : from.isAbrupt ? [] : [from];
        const remembering = (advance: Advance, auxiliary = past?.auxiliary): Advance => {
          const kept = [...levels, advance].slice(-order).map(({ time, z }) => ({ time, z }));
          return { ...advance, memory: { size: step.size, levels: kept, auxiliary } };
        };
        if (levels.length < order) {
          const advance = coupled.step(from, step);
          watch.see(advance, { p: largestOf(splitVector(system.fields, addScaled(advance.z.slice(), from.z, -1)).p) });
          return remembering(advance);
        }
        const { z, auxiliary } = decoupled({ ...past, size: step.size, levels }, step);
        // The scheme balances water ahead of the step, so the step's own balance is taken by the trapezoidal rule.
        const leg = {
          duration: step.size,
          z,
          mean: combine([0.5, 0.5], [from.z, z]),
          meanLoad: loadsOf(system, from, step, 0.5).mean,
        };
        const advance = { time: step.end, z, legs: [leg] };
        judge(auxiliary);
        watch.see(advance, errorsOf([...levels.map((level) => level.z), z], step.size));
        return remembering(advance, auxiliary);
      },
    };
  };

const stepOf = ({ duration, steps = USUAL_STEPS }: Stage): number => duration / steps;

function refusalOfLoads(stage: Stage, shift: number): string | undefined {
  const [end, step, histories] = [stage.start + stage.duration, stepOf(stage), historiesOf(stage)];
  const jump = histories
    .flatMap(({ jumps }) => jumps)
    .find((time) => time > stage.start + 1e-9 * step && time < end + shift * step);
  const ahead = `it reads the loads ${formatNumber(shift)} steps ahead`;
  if (jump !== undefined)
    return `${ahead}, so they must be smooth, and one jumps at ${formatTime(jump)}. Apply that change as a load of a new stage.`;
  try {
    for (const { at } of histories) for (let i = 0; i < shift + 1; i++) at(end + (shift - i) * step, 'before');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${ahead}, and a history has no value after stage "${stage.name}". Extend it.`;
  }
  return undefined;
}

function check(order: 2 | 3, model: Model, { shift, stabilisation }: BdfOptions): Verdict {
  const stages = model.stages.filter(({ analysis, duration }) => analysis === 'consolidation' && duration > 0);
  const refusal = isDynamic(model) ? NO_INERTIA : stages.map((stage) => refusalOfLoads(stage, shift)).find(Boolean);
  if (refusal) return { refusal };
  const [coupling, limit] = [couplingNumber(model), couplingLimit(order, shift)];
  const skeleton = everySoil(model).reduce((most, soil) => Math.max(most, skeletonStorage(soil, model.geometry)), 0);
  const needed = (STABILISING * skeleton) / Math.min(...stages.map(stepOf));
  if (coupling < limit || stabilisation >= needed) return {};
  const figure = Number.isFinite(coupling) ? formatNumber(coupling, 3) : 'infinite';
  return {
    warnings: [
      `The coupling number α²M/K is ${figure}, and above ${formatNumber(limit, 2)} generalised BDF${order} diverges in short ` +
        `steps. A stabilisation of ${formatNumber(1.01 * needed, 3)} prevents that, and costs one order. ${BETTER_CHOICE}`,
    ],
  };
}

const method = (order: 2 | 3, shift: number): SchemeMethod<BdfOptions> => ({
  id: `gbdf${order}`,
  title: `Decoupled generalised BDF${order}`,
  summary: `Order ${order} in time from one solve of each field in a step; for weakly coupled rock under smooth loads.`,
  citation: 'Zhang and Sun, On a class of higher-order fully decoupled schemes for the Biot model',
  options: {
    shift: {
      label: 'Shift β',
      description: 'How many steps ahead the equations are centred. 1 is the classical BDF.',
      type: 'number',
      default: shift,
      range: [1, 10],
    },
    stabilisation: {
      label: 'Stabilisation',
      description: 'In 1/(Pa·s). Strongly coupled ground needs it; the check gives the figure.',
      type: 'number',
      default: 0,
      range: [0, 1e9],
    },
    regions: {
      label: 'Regions along each axis',
      description: 'The ground is cut into equal boxes, each with an auxiliary variable.',
      type: 'integer',
      default: 1,
      range: [1, 8],
    },
    energy: {
      label: 'Energy of a region',
      description:
        'The error in energy, in J, that takes its variable to zero. 0 takes what the peak pressure stores there.',
      type: 'number',
      default: 0,
      range: [0, 1e30],
    },
  },
  needs: ['solid-and-flow', 'regions'],
  equalSteps: () => USUAL_STEPS,
  check: (model, options) => check(order, model, options),
  create: (options) => create(order, options),
});

export const generalisedBdf2 = method(2, 2);
export const generalisedBdf3 = method(3, 6);
