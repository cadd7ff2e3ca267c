// Relaxed staggering on the period of two-scale-period.ts. From v = 0, with a storage L added to the flow:
//   p = R(v),   K u = f + Q p,   v = Qᵀ (u − u⁰) − L (p − p⁰)
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { isDynamic, type Verdict } from '../model/method.ts';
import { skeletonStorage } from '../model/moduli.ts';
import type { Model, Soil } from '../model/types.ts';
import { everySoil, NO_INERTIA } from './coupling-number.ts';
import { looseToleranceWarnings, SWEEP_OPTIONS, sweepUntilMet } from './sweeps.ts';
import type { Advance, SchemeMethod, System } from './system.ts';
import { PERIOD_NEEDS, PERIOD_OPTIONS, periodIntegrator, type PeriodOptions } from './two-scale-period.ts';

type StaggeredOptions = PeriodOptions & { anderson: number; relaxation: number; rockCompressibility: number };

const REMEDY = 'Set relaxation to 1, or use "two-scale-cg" with more iterations or longer steps.';

function addedStorage(
  { operators }: System,
  { relaxation, rockCompressibility }: StaggeredOptions,
  scope: Scope,
): Matrix | undefined {
  const skeleton = relaxation > 0 ? operators.fixedStressStorage?.(scope).times(relaxation) : undefined;
  if (rockCompressibility === 0) return skeleton;
  return operators.pressureMass?.(({ porosity = 0 }) => rockCompressibility * porosity, scope).plus(skeleton);
}

function check(model: Model, options: StaggeredOptions): Verdict {
  if (isDynamic(model)) return { refusal: NO_INERTIA };
  const [soils, { relaxation, rockCompressibility }] = [everySoil(model), options];
  const lacking = rockCompressibility > 0 && soils.find(({ porosity }) => !porosity);
  if (lacking) return { refusal: `rockCompressibility needs the porosity of "${lacking.name}". Give it, as 0.4.` };
  const factorIn = (soil: Soil): number => {
    const skeleton = skeletonStorage(soil, model.geometry);
    const added = relaxation * skeleton + rockCompressibility * (soil.porosity ?? 0);
    const second = model.secondFluid ? (soil.porosity ?? 0) / model.secondFluid.bulkModulus : Infinity;
    return (skeleton - added) / (Math.min(soil.storage, second) + added);
  };
  const factor = soils.reduce((most, soil) => Math.max(most, factorIn(soil)), 0);
  if (factor === Infinity) return { refusal: `without relaxation it needs compressible water or grains. ${REMEDY}` };
  const risk = `Each sweep of the staggering can multiply the error by up to ${formatNumber(factor, 3)}, so it may diverge.`;
  return { warnings: [...(factor >= 1 ? [`${risk} ${REMEDY}`] : []), ...looseToleranceWarnings(options)] };
}

export const relaxedStaggering: SchemeMethod<StaggeredOptions> = {
  id: 'two-scale-staggered',
  title: 'Relaxed staggering on two time scales',
  summary: 'Runs the flow over several short steps and then the deformation, in turn until they agree.',
  citation: 'Daïm, Hilhorst, Laminie and Eymard (2009)',
  options: {
    ...PERIOD_OPTIONS,
    anderson: SWEEP_OPTIONS.anderson,
    rockCompressibility: {
      label: 'Rock compressibility, 1/Pa',
      description: "The paper's relaxation: this times the porosity joins the storage of the flow.",
      type: 'number',
      default: 0,
      range: [0, 1000],
    },
    relaxation: {
      label: 'Relaxation',
      description:
        "The share of the skeleton's own storage that joins the flow: 1, or 0 if a rock compressibility is given.",
      type: 'number',
      default: ({ method }) => Number(!method.scheme?.rockCompressibility),
      range: [0, 10],
    },
  },
  needs: PERIOD_NEEDS,
  check,
  create: (options) => (system, solves, scope) => {
    const relaxation = addedStorage(system, options, scope);
    const added = relaxation?.compile(scope);
    return periodIntegrator(system, { ...options, relaxation }, { solves, scope }, (period) => {
      const { start, pressureOf } = period;
      let [last, first] = [start.flow, 0];
      const closings: (() => Advance)[] = [];
      const sweep = (volumes: Float64Array, count: number): { result: Float64Array; error: number; isMet: boolean } => {
        const end = period.runs.run(volumes);
        const moved = period.solveSolid(addScaled(period.load.slice(), period.forcesOf(start.u, end.flow), -1));
        const result = period.volumesOf(moved);
        closings[0] = () => end.close(addScaled(start.u.slice(), moved), period.volumesOf(moved));
        added?.multiplyAdd(pressureOf(result), pressureOf(addScaled(end.flow.slice(), start.flow, -1)), -1);
        // The second sweep is the first to feel the load. A scale that grew beyond it would hide a divergence.
        const largest = largestOf(pressureOf(end.flow));
        if (count <= 1) first = Math.max(first, largest);
        const error = period.changeBetween(last, end.flow, Math.min(first, largest));
        last = end.flow;
        return { result, error, isMet: count > 0 && error < options.tolerance };
      };
      const sweeping = { name: 'the staggering', measure: 'the change in pressure', remedy: REMEDY, sweep };
      sweepUntilMet(new Float64Array(start.flow.length), sweeping, options, solves);
      return closings[0]();
    });
  },
};
