// The three ways through a stage: equal steps, step doubling, and steps sized by how well the last ones foresee them.
import { splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import { historiesOf } from '../model/loads.ts';
import type { Memories } from '../schemes/memories.ts';
import type { Advance, Integrator, State, System } from '../schemes/system.ts';
import { StepController } from './step-control.ts';
import { type StagePlan, type Stop, worstChordError } from './timeline.ts';

export interface Marcher {
  /** After a jump. */
  restart(): void;
  march(from: State, stop: Pick<Stop, 'time' | 'size' | 'isCorner'>): Iterable<{ advance: Advance; isLast: boolean }>;
}

export interface Marching {
  readonly plan: StagePlan;
  readonly system: System;
  readonly integrator: Integrator;
  readonly tolerance: number;
  readonly quickestResponse: number;
  readonly onRejection: () => void;
  readonly memories: Memories;
}

interface Foresight {
  readonly peaks: number[];
  wanted: number;
  slope?: { readonly z: Float64Array; readonly size: number };
}

/** The gap to the straight line is the error of backward Euler, and θ near a half has a tenth of that. */
const FORESIGHT_ALLOWANCE = 4;
/** Plastic strains depend on the path, so no step changes a load by more than this share of its peak. */
const LARGEST_LOAD_CHANGE = 0.05;
const LARGEST_GROWTH = 1.6;

/** Where each step is a Newton iteration, no factor can be reused and doubling would treble the work. */
function foresightMarcher({
  plan: { stage },
  system: { fields },
  integrator,
  tolerance,
  quickestResponse,
  onRejection,
  memories,
}: Marching): Marcher {
  const first =
    stage.analysis === 'consolidation' ? Math.max(quickestResponse / 4, 1e-9 * stage.start) : stage.duration;
  const pace = memories.ofStage<Foresight>('foresight', {
    peaks: fields.map(({ typical = 0 }) => typical),
    wanted: first,
  });
  const changesLittle = (from: number, to: number): boolean =>
    worstChordError(stage, from, to) <= LARGEST_LOAD_CHANGE / 2 &&
    historiesOf(stage).every(
      ({ at, peak }) => Math.abs(at(to, 'before') - at(from, 'after')) <= LARGEST_LOAD_CHANGE * peak,
    );
  const excessOf = (z: Float64Array, change: Float64Array, size: number): number => {
    const { slope, peaks } = pace;
    if (!slope) return 0;
    const [values, gaps] = [z, addScaled(change.slice(), slope.z, -size / slope.size)].map((own) =>
      splitVector(fields, own),
    );
    const errors = fields.map(({ name, isAlgebraic }, i) =>
      isAlgebraic ? 0 : largestOf(gaps[name]) / (peaks[i] = Math.max(peaks[i], largestOf(values[name]))),
    );
    return (Math.max(...errors) * size) / (size + slope.size) / (FORESIGHT_ALLOWANCE * tolerance);
  };
  return {
    restart: () => void ([pace.wanted, pace.slope] = [first, undefined]),
    *march(start, { time: end, isCorner }) {
      for (let state = start, isLast = false; !isLast;) {
        const [left, { wanted, slope }] = [end - state.time, pace];
        const size = wanted >= left ? left : Math.min(wanted, left / 2);
        const step = { size, end: size === left ? end : state.time + size };
        const isTiny = size <= 1e-3 * first || size < 1e-12 * end;
        if (!changesLittle(state.time, step.end) && !isTiny) {
          pace.wanted = 0.7 * size;
          continue;
        }
        const advance = integrator.step({ ...state, isAbrupt: state.isAbrupt || !slope }, step);
        const change = addScaled(advance.z.slice(), state.z, -1);
        const excess = excessOf(advance.z, change, size);
        const room = Math.min(LARGEST_GROWTH, 0.85 / Math.sqrt(excess));
        if (excess > 1 && !isTiny) {
          onRejection();
          pace.wanted = size * Math.max(0.2, room);
          continue;
        }
        pace.wanted = size < wanted && room > 1 ? wanted : size * room;
        // The step after a jump says nothing of the slope that follows it.
        [pace.slope, state, isLast] = [
          state.impulse ? { z: change.fill(0), size: 1e3 * size } : { z: change, size },
          advance,
          size === left,
        ];
        yield { advance, isLast };
      }
      if (isCorner) [pace.wanted, pace.slope] = [pace.wanted / 10, undefined];
    },
  };
}

export function marcherFor(marching: Marching): Marcher {
  const { plan, system, integrator, quickestResponse } = marching;
  if (plan.equalStep) {
    const march: Marcher['march'] = (from, { time, size = time - from.time }) => [
      { advance: integrator.step(from, { size, end: time, usual: plan.equalStep }), isLast: true },
    ];
    return { restart: () => {}, march };
  }
  if (system.law) return foresightMarcher(marching);
  const controller = new StepController({
    ...marching,
    fields: system.fields,
    ladder: plan.ladder,
    firstStep: plan.stage.analysis === 'consolidation' ? quickestResponse / 4 : plan.ladder,
    loadError: (from, to) => worstChordError(plan.stage, from, to),
  });
  return { restart: () => controller.restart(), march: (from, { time }) => controller.march(from, time) };
}
