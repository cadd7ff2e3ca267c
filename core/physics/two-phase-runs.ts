// The flow run of two phases: q steps of two-phase-step.ts, in which the pores of a volume are
//   Vʲ = V⁰ + (j/q) v + (grain storage + relaxation) (pʲ − p⁰)
import { productOnce } from '../linalg/matrix.ts';
import { sumOfPatches } from '../linalg/patches.ts';
import { Scope } from '../linalg/scope.ts';
import { joinVectors } from '../linalg/solver.ts';
import { addScaled, largestOf, scaleBy } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { FlowEnd, FlowRuns } from '../schemes/flow-runs.ts';
import type { Inverse } from '../schemes/solves.ts';
import type { System } from '../schemes/system.ts';
import { type Filling, type Fluid, TwoPhaseStep } from './two-phase-step.ts';
import type { Link } from './two-point-flow.ts';

/** By volume, besides the pressure: the water saturation and what straining has added to the pores. */
export type Flooding = {
  readonly saturation: Float64Array;
  readonly swelling: Float64Array;
  /** The mass of each phase that has left. */
  readonly left: Float64Array;
  /** Of both phases along each link, in the last step. */
  readonly flows: Float64Array;
};

export interface Reservoir {
  readonly links: readonly Link[];
  readonly fluids: readonly Fluid[];
  /** By volume: its pores at rest, and what a unit of pressure adds to them by compressing the grains. */
  readonly pores: Float64Array;
  readonly grainStorage: Float64Array;
}

/** As shares of a volume's pores. */
const NEWTON_TOLERANCE = 1e-14;
const ROUND_OFF = 1e-9;
const PROBE = 1e-7;
const MOST_NEWTON_STEPS = 40;

const poresOf = ({ pores, grainStorage }: Reservoir, p: Float64Array, { swelling }: Flooding): Float64Array =>
  pores.map((volume, k) => volume + swelling[k] + grainStorage[k] * p[k]);

export function fillingOf(reservoir: Reservoir, p: Float64Array, flooding: Flooding): Filling {
  const [pores, { saturation }] = [poresOf(reservoir, p, flooding), flooding];
  const masses = reservoir.fluids.map(({ compressibility }, phase) =>
    pores.map((volume, k) => volume * (phase === 0 ? saturation[k] : 1 - saturation[k]) * (1 + compressibility * p[k])),
  );
  return { p, saturation, masses };
}

/** The steepest slope of the water's share of the flow against its saturation. */
function steepestShare([water, second]: readonly Fluid[]): number {
  const share = (S: number): number => water.mobility(S) / (water.mobility(S) + second.mobility(S));
  return Math.max(...Array.from({ length: 2000 }, (_, i) => 2000 * (share((i + 1) / 2000) - share(i / 2000))));
}

export const twoPhaseRuns =
  (reservoir: Reservoir, system: System): FlowRuns =>
  ({ substeps, relaxation }, solves, scope) => {
    const [{ links, fluids, pores, grainStorage }, [u, field]] = [reservoir, system.fields];
    const storage = relaxation
      ? addScaled(
          productOnce(
            relaxation,
            pores.map(() => 1),
          ),
          grainStorage,
        )
      : grainStorage;
    const steepest = steepestShare(fluids);
    const shareOfPores = (volumes: Float64Array): number => largestOf(volumes.map((volume, k) => volume / pores[k]));
    // Runs of a period differ little, so each step keeps its factor for as long as that converges fast.
    const factors: { scope: Scope; inverse: Inverse }[] = [];
    const refactor = (j: number, step: TwoPhaseStep, p: Float64Array): void => {
      if (factors[j]) scope.release(factors[j].scope);
      const own = scope.own(new Scope());
      const blocks = { p: { p: sumOfPatches(own, field.size, step.jacobian(p, storage)) } };
      factors[j] = { scope: own, inverse: solves.factor({ fields: [field], blocks, symmetric: false }, own) };
    };
    const newton = (j: number, step: TwoPhaseStep, guess: Float64Array, poresAtZero: Float64Array): Float64Array => {
      const p = guess.slice();
      for (let count = 0, last = Infinity, isFresh = false; count < MOST_NEWTON_STEPS; count++) {
        const excess = step.evaluate(p).map((taken, k) => taken - poresAtZero[k] - storage[k] * p[k]);
        const error = shareOfPores(excess);
        if (error < NEWTON_TOLERANCE || (isFresh && error < ROUND_OFF && error > last / 2)) return p;
        isFresh = !factors[j] || error > 0.03 * last;
        if (isFresh) refactor(j, step, p);
        addScaled(p, factors[j].inverse.solve(excess));
        last = error;
      }
      throw new SolveError(
        'the two-phase flow did not converge. Raise the steps of the stage, or substeps; or use "two-scale-cg".',
      );
    };

    return (from, period) => {
      const [before, size] = [from.memory as Flooding, period.size / substeps];
      const start = fillingOf(reservoir, from.z.subarray(u.size), before);
      const base = poresOf(reservoir, start.p, before).map((volume, k) => volume - storage[k] * start.p[k]);
      // Sources count at the middle of each step, which brings in the whole volume of a ramp.
      const sources = Array.from({ length: substeps }, (_, j) =>
        system.load(from.time + (j + 0.5) * size, 'before').subarray(u.size),
      );
      const guesses: Float64Array[] = [];
      const run = (volumes: Float64Array): FlowEnd => {
        const fillings = [start];
        const steps = sources.map((source, j) => {
          const step = new TwoPhaseStep(links, fluids, fillings[j], source, size);
          guesses[j] = newton(
            j,
            step,
            guesses[j] ?? fillings[j].p,
            addScaled(base.slice(), volumes, (j + 1) / substeps),
          );
          fillings.push(step.filling(guesses[j]));
          return step;
        });
        const { p, saturation } = fillings[substeps];
        const close: FlowEnd['close'] = (moved, gained) => {
          const outflows = steps.map((step, j) => step.outflows(fillings[j + 1].p, fillings[j]));
          const courant = steepest * Math.max(...outflows.map(({ passed }) => shareOfPores(passed)));
          solves.measure('Courant number of the saturation', courant);
          if (courant > 1) {
            throw new SolveError(
              `the saturation is unstable, as its Courant number is ${formatNumber(courant, 3)}, above 1. ` +
                `Raise the scheme's substeps to ${Math.ceil(1.2 * courant * substeps)} or more, or take more steps.`,
            );
          }
          const memory: Flooding = {
            saturation,
            swelling: addScaled(before.swelling.slice(), gained),
            left: before.left.map((mass, phase) => outflows.reduce((sum, { left }) => sum + left[phase], mass)),
            flows: Float64Array.from(
              links,
              (link) => steps[substeps - 1].flowAlong(link, p, 0) + steps[substeps - 1].flowAlong(link, p, 1),
            ),
          };
          const z = joinVectors([moved, p]);
          return {
            time: period.end,
            z,
            memory,
            legs: [{ duration: period.size, z, mean: z, meanLoad: system.load(period.end, 'before') }],
          };
        };
        return { flow: p, close };
      };
      return {
        isLinear: false,
        run,
        slope(change, volumes, flow) {
          const length = PROBE / shareOfPores(change);
          if (!Number.isFinite(length)) return new Float64Array(flow.length);
          return scaleBy(addScaled(run(addScaled(volumes.slice(), change, length)).flow.slice(), flow, -1), 1 / length);
        },
      };
    };
  };
