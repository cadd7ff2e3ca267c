// The state of a run. It lives on the nodes, so that it passes from stage to stage whatever is held or solved for in
// each, and it is plain data, so that it can be stored and continued. Its arrays are replaced, never written to.
import { addScaled, scaleBy } from '../linalg/vector.ts';
import type { Stage } from '../model/types.ts';
import type { Frame, NodalField } from '../results/types.ts';
import type { Advance } from '../schemes/system.ts';
import type { Site } from './site.ts';

/**
 * Each field's values at all of its nodes: u and p, and with inertia v and w. Whatever its elements, a formulation gives
 * u on the mesh's nodes and p on its corners, and keeps its own fields under other names.
 */
export type NodalState = Readonly<Record<string, Float64Array>>;

/** Point after point. Strains and tangents are on the rows that the geometry has; stresses on all six. */
export interface PointStates {
  readonly stresses: Float64Array;
  readonly strains: Float64Array;
  readonly tangents: Float64Array;
  readonly hardening: Float64Array;
  /** Of the volumetric strain, in the last step. */
  readonly rates: Float64Array;
  readonly cornerStresses?: Float64Array;
}

export interface Balance {
  readonly terms: readonly number[];
  /** The size against which a gap between the terms is judged. */
  readonly scale: number;
}

export interface Solution {
  nodal: NodalState;
  /** The state before any jump that no step has followed yet. The next step starts from its water content. */
  settled: NodalState;
  /** The level from whose hydrostatic pressure p counts. */
  waterLevel: number;
  balance: Balance;
  /** The sums behind the balance. */
  totals: Record<string, number>;
  points?: PointStates;
  /** The forces that supports exerted when dashpots took their place. */
  reactions?: Float64Array;
  /** The displacement under gravity, before the run; and when the datum stage began. */
  initial?: Float64Array;
  datum?: Float64Array;
  /** At each corner: three peaks, each with its time. */
  envelope?: Float64Array;
  /** The rates of w, and of v where there is tortuosity: at the end of the last step, and as means over it. */
  accelerations?: { readonly now: NodalState; readonly mean: NodalState; readonly step: number };
  /** Fields of the frames that a formulation gives itself, in place of the usual ones or besides them. */
  shown?: Frame['fields'];
  /** Figures of the run so far, by their names for people. */
  measures?: Readonly<Record<string, number>>;
  /** What a formulation has to say of the run so far. */
  warnings?: readonly string[];
}

export function atRest({ U, P, model }: Site, terms: number, initial?: Float64Array): Solution {
  const nodal = { u: initial ?? new Float64Array(U.size), p: new Float64Array(P.size) };
  const balance = { terms: new Array<number>(terms).fill(0), scale: 0 };
  return { nodal, settled: nodal, waterLevel: model.ground.waterLevel, balance, totals: {}, initial };
}

export function beginStage(site: Site, solution: Solution, { waterLevel, isDatum, index }: Stage): void {
  // The stage may have another formulation than the one that left these.
  solution.shown = undefined;
  if (isDatum && index > 0) solution.datum = solution.nodal.u;
  if (waterLevel === solution.waterLevel) return;
  // The pore pressure stays as it is, so its excess takes up the change in the hydrostatic one.
  const shift = addScaled(site.hydrostatic(solution.waterLevel), site.hydrostatic(waterLevel), -1);
  const shifted = (state: NodalState): NodalState => ({ ...state, p: addScaled(state.p.slice(), shift) });
  Object.assign(solution, { waterLevel, nodal: shifted(solution.nodal), settled: shifted(solution.settled) });
}

/** Raises the peaks to the present state. The pressure counts from `pressureBefore`. */
export function trackPeaks({ P, U }: Site, solution: Solution, time: number, pressureBefore: Float64Array): void {
  const [{ u, v, p }, d] = [solution.nodal, U.components];
  const peaks = solution.envelope?.slice() ?? new Float64Array(6 * P.size);
  const from = solution.datum ?? solution.initial;
  P.nodes.forEach((node, i) => {
    let [moved, speed] = [0, 0];
    for (let k = node * d; k < (node + 1) * d; k++) {
      moved += (u[k] - (from?.[k] ?? 0)) ** 2;
      speed += v[k] ** 2;
    }
    [Math.sqrt(moved), Math.sqrt(speed), Math.abs(p[i] - pressureBefore[i])].forEach((size, k) => {
      if (size > peaks[6 * i + 2 * k]) peaks.set([size, time], 6 * i + 2 * k);
    });
  });
  solution.envelope = peaks;
}

/** A step's mean acceleration belongs to its middle, so it is carried on to the end from the mean before it. */
export function trackAccelerations({ model }: Site, solution: Solution, before: NodalState, { legs }: Advance): void {
  const [step, old] = [legs.reduce((sum, leg) => sum + leg.duration, 0), solution.accelerations];
  const [now, mean]: Record<string, Float64Array>[] = [{}, {}];
  for (const name of model.soils.some(({ tortuosity = 1 }) => tortuosity > 1) ? ['w', 'v'] : ['w']) {
    const change = solution.nodal[name].slice();
    mean[name] = scaleBy(before[name] ? addScaled(change, before[name], -1) : change, 1 / step);
    const share = old ? step / (step + old.step) : 0;
    now[name] = old ? addScaled(scaleBy(mean[name].slice(), 1 + share), old.mean[name], -share) : mean[name];
  }
  solution.accelerations = { now, mean, step };
}

export function fieldsOf({ U }: Site, solution: Solution): Frame['fields'] {
  const { nodal, initial, datum, envelope, points, accelerations, shown } = solution;
  const field = (on: NodalField['on'], components: number, values?: Float64Array): NodalField | undefined =>
    values && { on, components, values };
  const sinceStart = (u?: Float64Array): Float64Array | undefined =>
    u && initial ? addScaled(u.slice(), initial, -1) : u;
  const fields = {
    displacement: field('nodes', U.components, sinceStart(nodal.u)),
    excessPressure: field('corners', 1, nodal.p),
    velocity: field('nodes', U.components, nodal.v),
    fluidVelocity: field('corners', U.components, nodal.w),
    fluidAcceleration: field('corners', U.components, accelerations?.now.w),
    acceleration: field('nodes', U.components, accelerations?.now.v),
    datumDisplacement: field('nodes', U.components, sinceStart(datum)),
    initialDisplacement: field('nodes', U.components, initial),
    envelope: field('corners', 6, envelope),
    effectiveStress: field('cells', 6, points?.cornerStresses),
    ...shown,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, own]) => own));
}
