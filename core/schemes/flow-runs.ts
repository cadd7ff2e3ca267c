// The flow run R(v) of Daïm et al. (2009): q steps of backward Euler over a period in which the pores gain the
// volume v at a steady rate. With a storage L added for relaxation,
//   (S + L + Δt H) pʲ = (S + L) pʲ⁻¹ − v/q + Δt gʲ
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, joinVectors, sizeOf, splitVector } from '../linalg/solver.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import { cachedBySize } from './factor-cache.ts';
import { partOf } from './iterated-split.ts';
import type { Solves } from './solves.ts';
import { loadsOf, signOf, stepProblem } from './step-equations.ts';
import type { Advance, State, Step, System } from './system.ts';

/** Vectors here are on the fields of the flow, which are all but the first. */
export interface FlowEnd {
  readonly flow: Float64Array;
  /** The period's result, given the displacement at its end and the volume that this gave the pores. */
  close(u: Float64Array, volumes: Float64Array): Advance;
}

/** One period, which every run starts anew. */
export interface FlowRun {
  readonly isLinear: boolean;
  run(volumes: Float64Array): FlowEnd;
  /** The derivative of the run along a change of the volumes; `flow` is the run's result at those volumes. */
  slope(change: Float64Array, volumes: Float64Array, flow: Float64Array): Float64Array;
}

export type FlowRuns = (
  setting: { readonly substeps: number; readonly relaxation?: Matrix },
  solves: Solves,
  scope: Scope,
) => (from: State, period: Step) => FlowRun;

/** A formulation that offers `flow-runs` gives them itself, as its flow is not linear. */
export interface SystemWithRuns extends System {
  readonly flowRuns?: FlowRuns;
}

export const linearFlowRuns =
  (system: System): FlowRuns =>
  ({ substeps, relaxation }, solves, scope) => {
    const [u, ...fields] = system.fields;
    const mass = relaxation
      ? { ...system.mass, p: { ...system.mass.p, p: relaxation.plus(system.mass.p?.p) } }
      : system.mass;
    const relaxed = {
      fields: system.fields,
      stiffness: system.stiffness,
      symmetric: system.symmetric,
      operators: {},
      mass,
    };
    const inverseFor = cachedBySize(scope, (size, owner) =>
      solves.factor(partOf(stepProblem(relaxed, size), fields), owner),
    );
    const stiffness = joinBlocks(system.stiffness, fields).compile(scope);
    const nothing = new Float64Array(sizeOf(fields));

    return (from, period) => {
      const size = period.size / substeps;
      const loads = Array.from({ length: substeps }, (_, j) =>
        system.load(j === substeps - 1 ? period.end : from.time + (j + 1) * size, 'before'),
      );
      // A prescribed motion goes at a steady rate like the rest, while an impulse comes at once.
      const released = loadsOf(system, { time: from.time, z: from.z }, period, 1).impulse?.subarray(u.size);
      const march = (volumes: Float64Array, isForced: boolean): Float64Array[] => {
        let flow = isForced ? from.z.subarray(u.size) : nothing;
        const gained = scaleBy(volumes.slice(), -1 / substeps);
        if (isForced && released) addScaled(gained, released, 1 / substeps);
        return loads.map((load, j) => {
          const [right, water] = [(isForced ? load.subarray(u.size) : nothing).slice(), gained.slice()];
          stiffness.multiplyAdd(right, flow, -1);
          if (isForced && j === 0 && from.impulse) addScaled(water, from.impulse.subarray(u.size));
          const [rows, waters] = [right, water].map((vector) => splitVector(fields, vector));
          for (const field of fields)
            if (!field.isAlgebraic)
              scaleBy(addScaled(scaleBy(rows[field.name], size), waters[field.name]), signOf(system, field));
          return (flow = addScaled(inverseFor(size).solve(right), flow));
        });
      };
      return {
        isLinear: true,
        slope: (change) => march(change, false)[substeps - 1],
        run(volumes) {
          const flows = march(volumes, true);
          const close = (last: Float64Array): Advance => {
            const legs = flows.map((flow, j) => {
              const left = 1 - (j + 1) / substeps;
              const z = joinVectors([
                addScaled(scaleBy(last.slice(), 1 - left), from.z.subarray(0, u.size), left),
                flow,
              ]);
              return { duration: size, z, mean: z, meanLoad: loads[j] };
            });
            return { time: period.end, z: legs[substeps - 1].z, legs };
          };
          return { flow: flows[substeps - 1], close };
        },
      };
    };
  };
