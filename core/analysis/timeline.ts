// The times that a run must hit: outputs, jumps in the load and, where they are prescribed, the steps themselves.
import { formatTime } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import { chordError } from '../model/history.ts';
import { historiesOf } from '../model/loads.ts';
import { MOST_STEPS } from '../model/schema.ts';
import type { Model, Stage } from '../model/types.ts';

export interface Stop {
  readonly time: number;
  readonly isOutput: boolean;
  /** A load jumps here, after any output is written. */
  readonly isJump: boolean;
  /** The step that ends here, where steps are prescribed. */
  readonly size?: number;
  /** The slope of a load changes here. */
  readonly isCorner?: boolean;
}

export interface StagePlan {
  readonly stage: Stage;

  /** Whether the forces on the body change at once as the stage begins. */
  readonly startsWithJump: boolean;
  readonly startsAbruptly: boolean;
  readonly outputAtStart: boolean;
  readonly stops: readonly Stop[];
  /** The size of its equal steps; absent where the error controls them. */
  readonly equalStep?: number;
  /** Controlled steps are this times a power of two, so that they land on the frames. */
  readonly ladder: number;
}

const DEFAULT_DYNAMIC_FRAMES = 50;
/** Frames of a consolidation stage start at its duration halved this often, and come two to each doubling. */
const DEFAULT_HALVINGS = 10;
/** A stage that waits for a goal may be far shorter than its duration; its frames start this soon. */
const FIRST_FRAME_OF_A_WAIT = 6 * 3600;
/** Straight lines between automatic dynamic steps follow each load to this share of its peak. */
const DYNAMIC_LOAD_ERROR = 2e-3;

const endOf = (stage: Stage): number => stage.start + stage.duration;

export function worstChordError(stage: Stage, from: number, to: number): number {
  return Math.max(0, ...historiesOf(stage).map((history) => chordError(history, from, to)));
}

/** How far the loads stray from straight lines between equal steps, leaving out the steps that a jump splits. */
export function loadSamplingError(stage: Stage, steps: number): number {
  const jumps = historiesOf(stage).flatMap((history) => history.jumps);
  const timeAt = (step: number): number => stage.start + (stage.duration * step) / steps;
  let worst = 0;
  for (let step = 0; step < steps; step++) {
    const [from, to, margin] = [timeAt(step), timeAt(step + 1), 1e-6 * (stage.duration / steps)];
    if (!jumps.some((time) => time > from - margin && time < to + margin))
      worst = Math.max(worst, worstChordError(stage, from, to));
  }
  return worst;
}

/** Waves need equal steps: two for the crossing of the smallest cell, and enough to follow the loads. */
function dynamicSteps(stage: Stage, index: number, crossing: number, frames: number): number {
  let steps = frames * Math.ceil(Math.max(200, (2 * stage.duration) / crossing) / frames);
  while (steps <= MOST_STEPS && loadSamplingError(stage, steps) > DYNAMIC_LOAD_ERROR) steps *= 2;
  if (steps <= MOST_STEPS) return steps;
  refuse(
    `stages[${index}]`,
    `following waves for ${formatTime(stage.duration)} would take over ${MOST_STEPS} steps. Shorten the stage or give its steps.`,
  );
}

/** The output times wanted in a stage, its start included only where the state there is the stage's own. */
function wantedTimes({ output, stages }: Model, index: number, steps: number | undefined): number[] {
  const stage = stages[index];
  const [end, total] = [endOf(stage), endOf(stages[stages.length - 1])];
  const slack = 4e-15 * total;
  // A time at which several stages end belongs to the last of them.
  const isOwn = (time: number): boolean =>
    stages.findLastIndex(
      (s, i) =>
        time <= endOf(s) + slack &&
        (time > s.start + slack || (time >= s.start - slack && (s.duration === 0 || i === 0))),
    ) === index;
  if (output.times) return output.times.filter(isOwn);
  const snapped = (times: number[]): number[] => {
    const size = stage.duration / (steps ?? Infinity);
    return size === 0
      ? times
      : times.map((t) => stage.start + size * Math.max(1, Math.round((t - stage.start) / size)));
  };
  const evenly = (count: number, from: number, span: number): number[] =>
    Array.from({ length: count }, (_, i) => from + (span * (i + 1)) / count);
  if (output.frames && total > 0) return snapped(evenly(output.frames, 0, total).filter(isOwn));
  if (stage.duration === 0) return [end];
  if (stage.analysis === 'dynamic') return snapped(evenly(DEFAULT_DYNAMIC_FRAMES, stage.start, stage.duration));
  const halvings = Math.max(DEFAULT_HALVINGS, stage.until ? Math.log2(stage.duration / FIRST_FRAME_OF_A_WAIT) : 0);
  const shares = Array.from({ length: halvings }, (_, k) => [2 ** -k, 0.75 * 2 ** -k]).flat();
  return [...(index === 0 ? [0] : []), ...snapped(shares.map((share) => stage.start + share * stage.duration))];
}

function mergeStops(stage: Stage, outputs: readonly number[], steps: number | undefined): Stop[] {
  const equalStep = steps && stage.duration / steps;
  const slack = Math.max(4e-15 * endOf(stage), equalStep ? 1e-9 * equalStep : 0);
  const isInside = (time: number): boolean => time > stage.start + slack && time < endOf(stage) - slack;
  const marked = (times: readonly number[], marks: Partial<Stop> = {}): Stop[] =>
    times.map((time) => ({ time, isOutput: false, isJump: false, ...marks }));
  const grid = Array.from(
    { length: (steps ?? 1) - 1 },
    (_, i) => stage.start + (stage.duration * (i + 1)) / (steps ?? 1),
  );
  const all = [
    ...marked([...grid, endOf(stage)]),
    ...marked(
      steps
        ? []
        : historiesOf(stage)
            .flatMap((history) => history.corners)
            .filter(isInside),
      { isCorner: true },
    ),
    ...marked(
      outputs.filter((time) => time > stage.start),
      { isOutput: true },
    ),
    ...marked(
      historiesOf(stage)
        .flatMap((history) => history.jumps)
        .filter(isInside),
      { isJump: true },
    ),
  ].sort((a, b) => a.time - b.time);

  // Of times that all but coincide, a jump's is kept to the last bit, or else an output's.
  const stops: Stop[] = [];
  for (const stop of all) {
    const last = stops.at(-1);
    if (!last || stop.time - last.time > slack) stops.push(stop);
    else {
      const time = stop.isJump || (stop.isOutput && !last.isJump) ? stop.time : last.time;
      stops[stops.length - 1] = {
        time,
        isOutput: stop.isOutput || last.isOutput,
        isJump: stop.isJump || last.isJump,
        isCorner: stop.isCorner || last.isCorner,
      };
    }
  }
  if (!equalStep) return stops;
  return stops.map((stop, i) => {
    const size = stop.time - (stops[i - 1]?.time ?? stage.start);
    return { ...stop, size: Math.abs(size - equalStep) <= 4 * slack ? equalStep : size };
  });
}

function changesAtStart(stage: Stage, { stages, ground, boundaries }: Model): { forces: boolean; drainage: boolean } {
  const previous: Stage | undefined = stages[stage.index - 1];
  const differs = (key: 'support' | 'flow' | 'head'): boolean =>
    Object.entries(stage.boundaries).some(
      ([name, now]) => now[key] !== (previous?.boundaries ?? boundaries)[name][key],
    );
  const margin = 4e-15 * endOf(stage);
  const jumps = stage.loads.some(
    ({ history }) =>
      Math.abs(history.at(stage.start, 'after') - history.at(stage.start, 'before')) > 1e-6 * history.peak ||
      history.jumps.some((time) => Math.abs(time - stage.start) <= margin),
  );
  const removes = previous?.loads.some((load) => !stage.loads.includes(load)) ?? false;
  const works = stage.pits.at(-1)?.stage === stage.index || stage.waterLevel !== (previous ?? ground).waterLevel;
  const stops = previous?.analysis === 'dynamic' && stage.analysis !== 'dynamic';
  const opens =
    stage.index === 0
      ? Object.values(stage.boundaries).some(({ head }) => head !== undefined)
      : differs('flow') || differs('head');
  return {
    forces: jumps || removes || works || stops || differs('support'),
    drainage: opens || stage.drains.at(-1)?.stage === stage.index || stage.analysis !== (previous ?? stage).analysis,
  };
}

/** `quickestResponse` is the time in which a wave crosses the smallest cell, for a dynamic stage. */
export function planStage(model: Model, index: number, quickestResponse: number, schemeSteps?: number): StagePlan {
  const [{ stages, output }, stage] = [model, model.stages[index]];
  if (output.frames && stage.until)
    refuse(
      'output.frames',
      'equal frames need a known end, which a stage with "until" lacks. Give times, or no output.',
    );
  const frames = (stages.length === 1 && output.frames) || DEFAULT_DYNAMIC_FRAMES;
  const steps =
    stage.steps ??
    schemeSteps ??
    (stage.analysis === 'dynamic' ? dynamicSteps(stage, index, quickestResponse, frames) : undefined);
  const outputs = wantedTimes(model, index, steps);
  const changes = changesAtStart(stage, model);
  return {
    stage,
    startsWithJump: changes.forces || stage.analysis === 'drained' || stage.duration === 0,
    startsAbruptly: changes.forces || changes.drainage,
    outputAtStart: outputs.some((time) => time <= stage.start || stage.duration === 0),
    stops: stage.duration > 0 ? mergeStops(stage, outputs, steps) : [],
    equalStep: steps && stage.duration / steps,
    ladder: output.frames ? endOf(stages[stages.length - 1]) / output.frames : stage.duration,
  };
}

export function outputTimes(plans: readonly StagePlan[]): number[] {
  return plans.flatMap(({ stage, outputAtStart, stops }) => [
    ...(outputAtStart ? [stage.start] : []),
    ...stops.flatMap((stop) => (stop.isOutput ? stop.time : [])),
  ]);
}
