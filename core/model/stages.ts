// Stages as written hold what changes; resolved, each holds everything that acts in it.
import { changeConditions } from './conditions.ts';
import { resolveDrains } from './drains.ts';
import { mapChecked, refuse } from './errors.ts';
import { depthOf, resolveRanges } from './ground.ts';
import { resolveHistory } from './history.ts';
import { resolveLoad } from './loads.ts';
import { resolveMotion } from './motion.ts';
import { unknownName } from './nearest.ts';
import type { ModelData, StageData } from './schema.ts';
import type { Goal, Ground, Load, Patch, Soil, Stage, Water } from './types.ts';
import { YEAR } from './units.ts';

/** How long a stage may look for its goal when it gives no duration. */
const LONGEST_WAIT = 1000 * YEAR;

export interface Setting {
  readonly ground: Ground;
  readonly water: Water;
  readonly boundaries: Stage['boundaries'];
  readonly everySoil: readonly Soil[];
  /** The names of those that the ground is made of. */
  readonly materials: readonly string[];
}

function resolveDuration({ analysis = 'consolidation', duration, steps, until }: StageData, i: number): number {
  if (duration) return duration;
  if (until && !steps) return LONGEST_WAIT;
  if (analysis === 'consolidation' || analysis === 'dynamic') {
    refuse(`stages[${i}].duration`, `a ${analysis} stage needs a duration above zero, such as "30 d" or "0.5 s".`);
  }
  if ((steps ?? 1) > 1) refuse(`stages[${i}].steps`, 'a stage without a duration has no steps. Remove them.');
  return 0;
}

function resolveGoal(
  { until, analysis = 'consolidation' }: StageData,
  { probes = [], materials }: ModelData,
  { materials: used }: Setting,
  path: string,
): Goal | undefined {
  if (!until) return undefined;
  if (analysis !== 'consolidation') refuse(path, 'only a consolidation stage can run until a goal.');
  const kinds = ['degreeBySettlement', 'degreeByPressure', 'excessPressure'] as const;
  const [kind, another] = kinds.filter((key) => until[key] !== undefined);
  if (!kind || another) refuse(path, `give one of ${kinds.join(', ')}.`);
  const value = until[kind] ?? 0;
  if (kind === 'degreeBySettlement' && used.some((name) => materials[name].Calpha)) {
    refuse(
      `${path}.${kind}`,
      'creep never ends, so there is no final settlement to take a share of. Use degreeByPressure.',
    );
  }
  if (until.probe === undefined) return { kind, value };
  if (kind !== 'degreeBySettlement')
    refuse(`${path}.probe`, 'pressures are judged by their peak anywhere. Remove the probe.');
  const names = probes.map(({ name }) => name);
  if (!names.includes(until.probe)) refuse(`${path}.probe`, unknownName('probe', until.probe, names));
  return { kind, value, probe: names.indexOf(until.probe) };
}

function resolveLoads(
  data: ModelData,
  index: number,
  kept: readonly Load[],
  starts: readonly number[],
  ground: Ground,
): Load[] {
  const { remove = [], loads = [] } = data.stages[index];
  const names = kept.flatMap((load) => load.name ?? []);
  remove.forEach(
    (name, i) => names.includes(name) || refuse(`stages[${index}].remove[${i}]`, unknownName('load', name, names)),
  );
  const added = mapChecked(loads, (load, i) => {
    const path = `stages[${index}].loads[${i}]`;
    const removal = data.stages.findIndex((later, j) => j > index && later.remove?.some((name) => name === load.name));
    const ends = starts.slice(index + 1, removal < 0 ? undefined : removal + 1);
    return resolveLoad(load, resolveHistory(load.history, starts[index], ends, `${path}.history`), {
      geometry: data.geometry,
      ground,
      path,
    });
  });
  return [...kept.filter(({ name }) => !remove.some((removed) => removed === name)), ...added];
}

function requireSlowWorks({ analysis, excavate, waterTable }: StageData, loads: readonly Load[], path: string): void {
  if (analysis === 'dynamic' && (excavate || waterTable !== undefined)) {
    refuse(path, 'digging or moving the water table takes longer than a dynamic stage. Give it a stage of its own.');
  }
  const misfit = loads.find(
    ({ kind, path: own }) => own.startsWith(path) && analysis === 'dynamic' && kind === 'displacement',
  );
  if (misfit) refuse(misfit.path, 'a dynamic stage takes no prescribed displacement. Give the base a motion instead.');
  const flow = loads.find(({ kind }) => kind === 'well' || kind === 'inflow' || kind === 'source');
  if (flow && analysis === 'drained') {
    refuse(
      flow.path,
      'a drained stage has no excess pressure, so it cannot show steady flow. Use a long consolidation stage.',
    );
  }
}

/** `known` are durations that take the place of the first stages' own. */
export function resolveStages(data: ModelData, setting: Setting, known: readonly number[]): Stage[] {
  const { ground, water, everySoil: soils } = setting;
  const durations = mapChecked(data.stages, resolveDuration).map((duration, i) => known[i] ?? duration);
  const starts = durations.reduce((times, duration) => [...times, times[times.length - 1] + duration], [0]);
  const hasDatum = data.stages.some((stage) => stage.datum);
  let before: Pick<Stage, 'loads' | 'pits' | 'drains' | 'boundaries' | 'waterLevel'> = {
    ...{ loads: [], pits: [], drains: [] },
    boundaries: setting.boundaries,
    waterLevel: ground.waterLevel,
  };
  return data.stages.map((stage, index) => {
    const path = `stages[${index}]`;
    const { name = `Stage ${index + 1}`, analysis = 'consolidation', excavate, waterTable, motion } = stage;
    const patchOf = (own: { depth: number; x?: number[]; y?: number[] }, place: string, reach: number): Patch => {
      if (own.depth > reach * depthOf(ground))
        refuse(`${place}.depth`, `the ground is only ${depthOf(ground)} m deep.`);
      return { path: place, stage: index, depth: own.depth, ranges: resolveRanges(own, ground, place) };
    };
    const pits = excavate
      ? [{ ...patchOf(excavate, `${path}.excavate`, 1 - 1e-9), isFlooded: excavate.flooded ?? false }]
      : [];
    const drains = (stage.drains ?? []).map((own, i) =>
      resolveDrains(own, patchOf(own, `${path}.drains[${i}]`, 1 + 1e-9), water),
    );
    before = {
      loads: resolveLoads(data, index, before.loads, starts, ground),
      pits: [...before.pits, ...pits],
      drains: [...before.drains, ...drains],
      boundaries: changeConditions(
        before.boundaries,
        stage.boundaries ?? {},
        { geometry: data.geometry, ground, soils },
        `${path}.boundaries`,
      ),
      waterLevel: waterTable === undefined ? before.waterLevel : 0 - waterTable,
    };
    requireSlowWorks(stage, before.loads, path);
    const timed = {
      ...before,
      index,
      name,
      analysis,
      start: starts[index],
      duration: durations[index],
      steps: stage.steps,
    };
    return {
      ...timed,
      until: resolveGoal(stage, data, setting, `${path}.until`),
      motion: motion && resolveMotion(motion, timed, data.geometry, `${path}.motion`),
      isDatum: hasDatum ? !!stage.datum : true,
    };
  });
}
