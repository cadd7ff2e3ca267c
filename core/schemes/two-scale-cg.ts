// Conjugate gradients on the period of two-scale-period.ts, preconditioned by the stiffness K. With the residual
// r = f − K u + Q R(Qᵀ (u − u⁰)), each iteration takes
//   z = K⁻¹ r,   d = z + β d,   y = K d − Q R′ Qᵀ d,   u += d (r, d)/(y, d)
// The paper has (r, z) there, which is the same for linear flow but can diverge on the round-off of two-phase flow.
import { addScaled, dot, largestOf, scaleBy } from '../linalg/vector.ts';
import { isDynamic, type Verdict } from '../model/method.ts';
import type { Model } from '../model/types.ts';
import { everySoil, NO_INERTIA } from './coupling-number.ts';
import type { Solves } from './solves.ts';
import { looseToleranceWarnings, sweepUntilMet } from './sweeps.ts';
import type { Advance, SchemeMethod } from './system.ts';
import { type Period, PERIOD_NEEDS, PERIOD_OPTIONS, periodIntegrator, type PeriodOptions } from './two-scale-period.ts';

function advance(period: Period, options: PeriodOptions, solves: Solves): Advance {
  const { runs, start } = period;
  const [moved, direction] = [new Float64Array(start.u.length), new Float64Array(start.u.length)];
  let volumes = period.volumesOf(moved);
  let end = runs.run(volumes);
  let { flow } = end;
  let energy = Infinity;
  const residual = (): Float64Array =>
    addScaled(period.load.slice(), period.forcesOf(addScaled(start.u.slice(), moved), flow), -1);
  let r = residual();

  const sweep = (_: Float64Array, count: number): { result: Float64Array; error: number; isMet: boolean } => {
    const z = period.solveSolid(r);
    const before = energy;
    energy = dot(r, z);
    if (energy === 0) return { result: moved, error: 0, isMet: true };
    const probe = (beta: number): Float64Array[] => {
      addScaled(scaleBy(direction, beta), z);
      const slope = runs.slope(period.volumesOf(direction), volumes, flow);
      return [slope, period.forcesOf(direction, slope)];
    };
    let [slope, y] = probe(energy / before);
    if (!(dot(y, direction) > 0)) [slope, y] = probe(0);
    const [length, old] = [dot(r, direction) / dot(y, direction), flow];
    volumes = period.volumesOf(addScaled(moved, direction, length));
    flow = runs.isLinear ? addScaled(flow.slice(), slope, length) : (end = runs.run(volumes)).flow;
    r = runs.isLinear ? addScaled(r, y, -length) : residual();
    const error = period.changeBetween(old, flow, largestOf(period.pressureOf(flow)));
    return { result: moved, error, isMet: count > 0 && error < options.tolerance };
  };
  const remedy = 'Raise maxIterations, take longer steps or use "two-scale-staggered".';
  const sweeping = { name: 'the conjugate gradients', measure: 'the change in pressure', remedy, sweep };
  sweepUntilMet(moved, sweeping, { ...options, anderson: 0 }, solves);
  return (runs.isLinear ? runs.run(volumes) : end).close(addScaled(start.u.slice(), moved), volumes);
}

function check(model: Model, options: PeriodOptions): Verdict {
  if (isDynamic(model)) return { refusal: NO_INERTIA };
  const warnings = looseToleranceWarnings({ ...options, anderson: 0 });
  if (model.secondFluid || everySoil(model).some(({ storage }) => storage > 0)) return { warnings };
  const sealed = model.stages.find(
    ({ analysis, waterLevel, boundaries }) =>
      analysis === 'consolidation' &&
      waterLevel >= 0 &&
      Object.values(boundaries).every(({ flow }) => flow === 'sealed'),
  );
  return sealed
    ? {
        refusal: `stage "${sealed.name}" is sealed and incompressible, so the flow alone has no answer. Use "two-scale-staggered".`,
      }
    : { warnings };
}

export const twoScaleCg: SchemeMethod<PeriodOptions> = {
  id: 'two-scale-cg',
  title: 'Conjugate gradients on two time scales',
  summary:
    'Couples separate flow and deformation solves by conjugate gradients, which converge where staggering does not.',
  citation: 'Daïm, Hilhorst, Laminie and Eymard (2009)',
  options: PERIOD_OPTIONS,
  needs: PERIOD_NEEDS,
  check,
  create: (options) => (system, solves, scope) =>
    periodIntegrator(system, options, { solves, scope }, (period) => advance(period, options, solves)),
};
