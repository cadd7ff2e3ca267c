// How short the steps of a projection must be. Its splitting lets water through as a mobility of Δt/ρ_e would, or of
// Δt²/(ρ_e T) if it is incremental, in a process that lasts T (from Remark 3.1 of Barré et al. 2024).
import { formatNumber } from '../model/display.ts';
import { angularFrequency } from '../model/history.ts';
import { historiesOf } from '../model/loads.ts';
import { AXES } from '../model/quantities.ts';
import type { Model, Stage } from '../model/types.ts';
import type { Variant } from './projection.ts';

/** Without `incremental`, it does not split. */
export type Stepping = Omit<Variant, 'incremental'> & Partial<Variant>;

/** Shares of the true mobility, of the true mass and of a wave's energy: where to warn, and what automatic steps aim at. */
const FALSE_FLOW = { notable: 0.1, wanted: 0.02 };
const FALSE_MASS = { notable: 0.03, wanted: 0.01 };
const WANTED_DAMPING = 0.03;
const [FEWEST_STEPS, MOST_AUTOMATIC_STEPS] = [200, 20_000];

/** Each is the step at which a soil's false mobility or mass would equal the true one, or friction turn unstable. */
function timesOf({ soils, water, geometry }: Model): Record<'drag' | 'lag' | 'stable', number> {
  const all = soils.map(({ mobility, density = 0, porosity: phi = 0 }) => {
    const [k, solid] = [Math.min(...AXES[geometry].map((i) => mobility[i][i])), density - phi * water.density];
    return {
      drag: k / ((1 - phi) ** 2 / solid + phi / water.density),
      lag: (k * density) / phi ** 2,
      stable: k * Math.sqrt((water.density * solid) / (2 * phi ** 3)),
    };
  });
  const least = (key: keyof (typeof all)[0]): number => all.reduce((x, own) => Math.min(x, own[key]), Infinity);
  return { drag: least('drag'), lag: least('lag'), stable: least('stable') };
}

const frequencyOf = (stage: Stage): number => Math.max(0, ...historiesOf(stage).map(angularFrequency));

/** The stage, or its quickest pulse. */
const processTime = (stage: Stage): number => Math.min(stage.duration, Math.PI / frequencyOf(stage));

/** The steps that keep the false mobility at a share of the true one. */
function stepsForFlow(model: Model, stage: Stage, incremental: boolean, share: number): number {
  const allowed = share * timesOf(model).drag;
  return stage.duration / (incremental ? Math.sqrt(allowed * processTime(stage)) : allowed);
}

/** `crossing` is the time in which a wave crosses the smallest cell. */
export function automaticSteps(model: Model, stage: Stage, stepping: Stepping, crossing = Infinity): number {
  const { incremental, isExplicit, theta, omega } = stepping;
  const wanted = Math.max(
    incremental === undefined ? 0 : stepsForFlow(model, stage, incremental, FALSE_FLOW.wanted),
    isExplicit ? stage.duration / (FALSE_MASS.wanted * timesOf(model).lag) : 0,
    // The water's backward Euler step damps even a midpoint skeleton.
    (Math.max(0.25, theta + omega - 1) * (frequencyOf(stage) * stage.duration) ** 2) / WANTED_DAMPING,
  );
  const steps = Math.max(FEWEST_STEPS, (2 * stage.duration) / crossing, Math.min(wanted, MOST_AUTOMATIC_STEPS));
  const frames = model.output.frames ?? 50;
  return frames * Math.ceil(steps / frames);
}

export function splittingWarnings(model: Model, stepping: Variant): string[] {
  const [{ drag, lag, stable }, { incremental }] = [timesOf(model), stepping];
  return model.stages.flatMap((stage) => {
    const size = stage.duration / (stage.steps ?? automaticSteps(model, stage, stepping));
    const ratio = (size / drag) * (incremental ? size / processTime(stage) : 1);
    const warnings = [];
    if (ratio > FALSE_FLOW.notable) {
      const enough = Math.ceil(stepsForFlow(model, stage, incremental, FALSE_FLOW.notable));
      warnings.push(
        `In stage "${stage.name}" the splitting acts as a false permeability of ${formatNumber(ratio, 3)} times the true ` +
          `one, so pore pressure drains too fast. Give well over ${formatNumber(enough, 2)} steps, or use "mixture-monolithic".`,
      );
    }
    if (stepping.isExplicit && (size > FALSE_MASS.notable * lag || size > stable)) {
      warnings.push(
        `In stage "${stage.name}" explicit friction acts as a false mass of ${formatNumber(size / lag, 2)} times the ` +
          `ground's, at ${formatNumber(size / stable, 2)} times the step that is proved stable. Use "projection".`,
      );
    }
    return warnings;
  });
}

/** The reference's constraint joins velocities that lie half a step apart, so it jolts when the step changes. */
export function stepChangeWarnings({ stages, restage }: Model): string[] {
  const sizeOf = ({ duration, steps = NaN }: Stage): number => duration / steps;
  return stages.flatMap((stage) => {
    const before: Stage | undefined = restage([])[stage.index - 1];
    if (before?.analysis !== 'dynamic' || Math.abs(sizeOf(stage) / sizeOf(before) - 1) < 0.01) return [];
    return (
      `If the step changes as stage "${stage.name}" begins, the pore pressure is wrong in its first five steps, and so ` +
      'may its peak be. Give both stages steps of one size, or use "projection".'
    );
  });
}
