// What the schemes on two time scales share. Over a period the displacement u solves
//   K u − Q R(Qᵀ (u − u⁰)) = f
// where R is the flow run, and iterations end when the pressure at the period's end stops changing.
import { type Matrix, multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, sizeOf, splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import type { Option } from '../model/method.ts';
import { type FlowRun, linearFlowRuns, type SystemWithRuns } from './flow-runs.ts';
import { factorSolid } from './iterated-split.ts';
import type { Solves } from './solves.ts';
import { SWEEP_OPTIONS } from './sweeps.ts';
import type { Advance, Integrator } from './system.ts';

export type PeriodOptions = { substeps: number; tolerance: number; referencePressure: number; maxIterations: number };

export const PERIOD_OPTIONS: { readonly [Key in keyof PeriodOptions]: Option<number> } = {
  substeps: {
    label: 'Flow steps per step',
    description: "The flow takes this many steps within each of the stage's, over which the porosity changes steadily.",
    type: 'integer',
    default: 1,
    range: [1, 1000],
  },
  tolerance: {
    ...SWEEP_OPTIONS.tolerance,
    description: 'The change in pressure, as a share of the reference pressure, at which the iterations of a step end.',
    default: ({ secondFluid }) => (secondFluid ? 1e-6 : 1e-8),
  },
  referencePressure: {
    label: 'Reference pressure, Pa',
    description: '0 takes the largest excess pressure of the step.',
    type: 'number',
    default: 0,
    range: [0, 1e9],
  },
  maxIterations: SWEEP_OPTIONS.maxIterations,
};

export const PERIOD_NEEDS = ['solid-and-flow|flow-runs'];

export interface Period {
  readonly runs: FlowRun;
  readonly start: { readonly u: Float64Array; readonly flow: Float64Array };
  readonly load: Float64Array;
  /** Qᵀ of a change in the displacement. */
  volumesOf(change: Float64Array): Float64Array;
  /** K u − Q p */
  forcesOf(u: Float64Array, flow: Float64Array): Float64Array;
  solveSolid(forces: Float64Array): Float64Array;
  pressureOf(flow: Float64Array): Float64Array;
  /** The change in pressure over the reference, for which `largest` stands in if none is given. */
  changeBetween(old: Float64Array, next: Float64Array, largest: number): number;
}

export function periodIntegrator(
  system: SystemWithRuns,
  options: PeriodOptions & { relaxation?: Matrix },
  { solves, scope }: { solves: Solves; scope: Scope },
  advance: (period: Period) => Advance,
): Integrator {
  const [u, ...fields] = system.fields;
  const solid = factorSolid(system, solves, scope);
  const runsOf = (system.flowRuns ?? linearFlowRuns(system))(options, solves, scope);
  const [stiffness, pushing, swelling] = [
    joinBlocks(system.stiffness, [u]),
    joinBlocks(system.stiffness, [u], fields),
    joinBlocks(system.mass, fields, [u]),
  ].map((matrix) => matrix.compile(scope));
  const pressureOf = (flow: Float64Array): Float64Array => splitVector(fields, flow).p;
  const typical = fields.find(({ name }) => name === 'p')?.typical ?? 0;
  return {
    order: 1,
    dampsFully: true,
    step(from, step) {
      const start = { u: from.z.subarray(0, u.size), flow: from.z.subarray(u.size) };
      const least = Math.max(typical, largestOf(pressureOf(start.flow)), Number.MIN_VALUE);
      return advance({
        runs: runsOf(from, step),
        start,
        load: system.load(step.end, 'before').subarray(0, u.size),
        volumesOf: (change) => multiply(swelling, sizeOf(fields), change),
        forcesOf: (moved, flow) => addScaled(multiply(stiffness, u.size, moved), multiply(pushing, u.size, flow)),
        solveSolid: solid.solve,
        pressureOf,
        changeBetween: (old, next, largest) =>
          largestOf(pressureOf(addScaled(next.slice(), old, -1))) /
          (options.referencePressure || Math.max(least, largest)),
      });
    },
  };
}
