// Fixed stress with q steps of flow to each solve of the skeleton (Almani, Kumar and Wheeler 2023). A sweep n + 1 takes
//   (S + L) Δpᵐ + Δt H pᵐ = L Δpᵐₙ − Qᵀ Δuₙ / q + Δt gᵐ    for m = 1 … q,      and then      K u = f + Q p^q
// where Δpᵐ is the change in flow step m and Δu that in the whole step. With q = 1 it converges to backward Euler.
import { multiply, unitScaling } from '../linalg/matrix.ts';
import { withScope } from '../linalg/scope.ts';
import { joinBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf, scaleBy, weightedNorm } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { cachedBySize } from './factor-cache.ts';
import {
  judgeStabilisation,
  mostFlowSteps,
  soilsOf,
  STABILISED_OPTIONS,
  stabilisationOf,
  type StabilisedOptions,
} from './stabilisation.ts';
import { asOneField } from './stage-solvers.ts';
import { loadsOf, signOf, stepProblem } from './step-equations.ts';
import { type Sweeping, sweepUntilMet } from './sweeps.ts';
import type { Advance, Scheme, SchemeMethod, State, Step } from './system.ts';

type Own = StabilisedOptions & { flowSteps: number };

export const STRESS_CONTRACTION = 'Contraction of the mean stress, squared';
export const MOST_FLOW_STEPS = 'Flow steps that the proof covers';
/** A pressure that has fallen to this share of a typical one is followed no closer. */
const SPENT = 1e-3;
/** A change in stress below this share of the stress itself may be round-off. */
const ROUND_OFF = 1e-9;
const MOST_BY_DEFAULT = 4;

const multirate =
  (options: Own): Scheme =>
  (system, solves, scope) => {
    const [{ fields, symmetric, operators }, q] = [system, options.flowSteps];
    const [u, ...flow] = fields;
    const stabilisation = stabilisationOf(system, options, scope);
    const [flowUnknowns, L] = [asOneField(flow), stabilisation.compile(scope)];
    const { name, size: n } = flowUnknowns;
    const solid = solves.factor({ fields: [u], blocks: system.stiffness, symmetric, operators }, scope);
    const [forces, outflow] = [[u], flow].map((rows) => joinBlocks(system.stiffness, rows, fields).compile(scope));
    const [swelling, perStorage] = [joinBlocks(system.mass, flow, [u]).compile(scope), unitScaling(L, n)];
    const [covered, typical] = [mostFlowSteps(soilsOf(system)), Math.max(...flow.map((field) => field.typical ?? 0))];
    const inverseFor = cachedBySize(scope, (size, owner) => {
      const { blocks } = stepProblem(system, size);
      const matrix = joinBlocks(blocks, flow).plus(stabilisation, symmetric ? -1 : 1);
      const scales = withScope((own) => unitScaling(joinBlocks(blocks, fields).compile(own), u.size + n));
      return {
        ...solves.factor({ fields: [flowUnknowns], blocks: { [name]: { [name]: matrix } }, symmetric }, owner),
        water: joinBlocks(blocks, flow, fields).compile(owner),
        weights: new Float64Array(u.size + q * n).map(
          (_, i) => 1 / scales[i < u.size ? i : u.size + ((i - u.size) % n)],
        ),
      };
    });

    // An iterate holds Δu, and then Δp of one flow step after another.
    const flowPart = (x: Float64Array, m: number): Float64Array => x.subarray(u.size + m * n, u.size + (m + 1) * n);
    const changeIn = (x: Float64Array, m: number): Float64Array => {
      const change = scaleBy(x.slice(0, u.size + n), 1 / q);
      change.set(flowPart(x, m), u.size);
      return change;
    };
    /** The paper's measure of the gap between two iterates: the change in mean stress, squared and over L. */
    const stressGap = (gap: Float64Array): number => {
      const volume = multiply(swelling, n, gap.subarray(0, u.size), -1 / q);
      let sum = 0;
      for (let m = 0; m < q; m++)
        sum += weightedNorm(addScaled(multiply(L, n, flowPart(gap, m)), volume), perStorage) ** 2;
      return sum;
    };

    const step = (from: State, whole: Step): Advance => {
      const size = whole.size / q;
      const { solve, water, weights } = inverseFor(size);
      const { final, impulse: moved } = loadsOf(system, { ...from, impulse: undefined }, whole, 1);
      const loads = Array.from({ length: q }, (_, m) =>
        m === q - 1 ? final : system.load(from.time + (m + 1) * size, 'before'),
      );
      const rightOf = (m: number, z: Float64Array): Float64Array => {
        const [right, given] = [loads[m].slice(u.size), new Float64Array(n)];
        outflow.multiplyAdd(right, z, -1);
        if (moved) addScaled(given, moved.subarray(u.size), 1 / q);
        if (from.impulse && m === 0) addScaled(given, from.impulse.subarray(u.size));
        const [rows, extra] = [right, given].map((vector) => splitVector(flow, vector));
        for (const field of flow)
          if (!field.isAlgebraic)
            scaleBy(addScaled(scaleBy(rows[field.name], size), extra[field.name]), signOf(system, field));
        return right;
      };
      const gaps: number[] = [];
      const sweep: Sweeping['sweep'] = (x, count) => {
        const [result, z, shift] = [x.slice(), from.z.slice(), new Float64Array(n)];
        let [largest, peak] = [0, Math.max(SPENT * typical, Number.MIN_VALUE)];
        for (let m = 0; m < q; m++) {
          const right = rightOf(m, z);
          water.multiplyAdd(right, changeIn(x, m), -1);
          const correction = solve(right);
          addScaled(flowPart(result, m), correction);
          addScaled(z, changeIn(result, m));
          largest = Math.max(largest, largestOf(addScaled(shift, correction)));
          peak = Math.max(peak, largestOf(z.subarray(u.size)));
        }
        const unbalanced = final.slice(0, u.size);
        forces.multiplyAdd(unbalanced, z, -1);
        addScaled(result.subarray(0, u.size), solid.solve(unbalanced));
        gaps.push(stressGap(addScaled(result.slice(), x, -1)));
        const terms = [multiply(L, n, z.subarray(u.size)), multiply(swelling, n, z.subarray(0, u.size))];
        const stress = Math.max(...terms.map((term) => weightedNorm(term, perStorage)));
        if (options.anderson === 0 && gaps[count - 1] > (ROUND_OFF * stress) ** 2)
          solves.measure(STRESS_CONTRACTION, gaps[count] / gaps[count - 1]);
        // A new load reaches the flow only in the second sweep.
        return { result, error: largest / peak, isMet: count > 0 && largest <= options.tolerance * peak };
      };
      const sweeping = {
        name: 'the fixed-stress split',
        measure: 'the change in pressure',
        remedy: 'Set anderson to 10, lower flowSteps, raise maxIterations or choose the monolithic scheme.',
        weights,
        sweep,
      };
      const x = sweepUntilMet(new Float64Array(weights.length), sweeping, options, solves);
      solves.measure(MOST_FLOW_STEPS, covered, Math.min);
      let { z } = from;
      const legs = loads.map((meanLoad, m) => {
        z = addScaled(changeIn(x, m), z);
        return { duration: size, z, mean: z, meanLoad };
      });
      return { time: whole.end, z, legs };
    };
    return { order: 1, dampsFully: true, step };
  };

export const multirateFixedStress: SchemeMethod<Own> = {
  id: 'multirate-fixed-stress',
  title: 'Multirate fixed stress, cell by cell',
  summary: 'Stabilises each cell by its own stiffness, and takes several steps of flow to one solve of the skeleton.',
  citation: 'Almani, Kumar and Wheeler (2023)',
  options: {
    flowSteps: {
      label: 'Flow steps',
      description: 'The steps of flow within each step of the stage; by default as many as the proof covers, up to 4.',
      type: 'integer',
      default: ({ soils }) => Math.min(MOST_BY_DEFAULT, Math.floor(mostFlowSteps(soils) + 1e-9)),
      range: [1, 64],
    },
    ...STABILISED_OPTIONS,
  },
  needs: ['blocks', 'no-inertia', 'solid-and-flow'],
  formulation: 'u-q-p',
  check(model, options) {
    const [verdict, covered] = [judgeStabilisation(model, options, 'monolithic'), mostFlowSteps(model.soils)];
    if (verdict.refusal || options.flowSteps <= covered + 1e-9) return verdict;
    const beyond =
      `The soil's storage supports ${formatNumber(covered)} flow steps, not ${options.flowSteps}. More take further ` +
      'sweeps, which may not converge, and add little to the accuracy of the whole step. Lower flowSteps.';
    return { warnings: [...(verdict.warnings ?? []), beyond] };
  },
  create: multirate,
};
