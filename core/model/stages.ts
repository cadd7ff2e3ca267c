// Stages as written hold what changes; resolved, each holds every load and condition that acts in it.
import { mapChecked, refuse } from './errors.ts';
import { resolveHistory } from './history.ts';
import { unknownName } from './nearest.ts';
import type { BoundariesData, LoadData, ModelData } from './schema.ts';
import type { Condition, Geometry, Ground, Load, Stage } from './types.ts';

/** The vertical boundaries that `sides` stands for. The axis of an axisymmetric model is not a side. */
const SIDES: Readonly<Record<Geometry, readonly string[]>> = {
  column: [],
  'plane-strain': ['left', 'right'],
  axisymmetric: ['right'],
  '3d': ['left', 'right', 'front', 'back'],
};
const WALL: Condition = { support: 'roller', flow: 'sealed' };

type Conditions = Stage['boundaries'];

function defaultConditions(geometry: Geometry): Conditions {
  const walls = geometry === 'axisymmetric' ? ['left', 'right'] : SIDES[geometry];
  return {
    top: { support: 'free', flow: 'drained' },
    bottom: { support: 'fixed', flow: 'sealed' },
    ...Object.fromEntries(walls.map((name) => [name, WALL])),
  };
}

function expandBoundary(name: string, geometry: Geometry, path: string): readonly string[] {
  const known = [...Object.keys(defaultConditions(geometry)), ...(geometry === 'column' ? [] : ['sides'])];
  if (!known.includes(name)) refuse(path, unknownName('boundary', name, known));
  return name === 'sides' ? SIDES[geometry] : [name];
}

function changeConditions(old: Conditions, given: BoundariesData, geometry: Geometry, path: string): Conditions {
  const conditions = { ...old };
  // A side named by itself overrules `sides`, whichever is written first.
  for (const name of Object.keys(given).sort((a, b) => Number(b === 'sides') - Number(a === 'sides'))) {
    for (const boundary of expandBoundary(name, geometry, `${path}.${name}`)) {
      const { support = conditions[boundary].support, flow = conditions[boundary].flow } = given[name];
      if (geometry === 'axisymmetric' && boundary === 'left' && (support !== WALL.support || flow !== WALL.flow)) {
        refuse(`${path}.left`, 'this is the axis of symmetry, always a sealed roller. The outer side is "right".');
      }
      conditions[boundary] = { support, flow };
    }
  }
  return conditions;
}

function resolvePlace(data: LoadData, geometry: Geometry, ground: Ground, path: string): Pick<Load, 'on' | 'ranges'> {
  const ranges = (['x', 'y'] as const).map((axis, i) => {
    const [range, size] = [data[axis], ground.plan[i]];
    if (!range) return undefined;
    if (size === undefined) refuse(`${path}.${axis}`, `a ${geometry} model has no ${axis} range. Remove it.`);
    if (range[0] < -1e-9 * size || range[1] > size * (1 + 1e-9)) {
      refuse(`${path}.${axis}`, `the patch reaches outside the ground. Keep ${axis} from 0 to ${size} m.`);
    }
    return [range[0], range[1]] as const;
  });
  ranges.length = ground.plan.length;
  if (typeof data.on === 'string') return { on: expandBoundary(data.on, geometry, `${path}.on`), ranges };
  const depth = ground.layers.reduce((sum, layer) => sum + layer.thickness, 0);
  if (data.on.elevation > 0 || data.on.elevation <= -depth * (1 - 1e-9)) {
    refuse(`${path}.on.elevation`, `this plane is not inside the ground, which reaches from 0 down to ${-depth} m.`);
  }
  return { on: data.on.elevation === 0 ? ['top'] : data.on, ranges };
}

function resolveDuration({ analysis = 'consolidation', duration, steps }: ModelData['stages'][0], i: number): number {
  if (duration) return duration;
  if (analysis === 'consolidation' || analysis === 'dynamic') {
    refuse(`stages[${i}].duration`, `a ${analysis} stage needs a duration above zero, such as "30 d" or "0.5 s".`);
  }
  if ((steps ?? 1) > 1) refuse(`stages[${i}].steps`, 'a stage without a duration has no steps. Remove them.');
  return 0;
}

export function resolveStages(data: ModelData, ground: Ground): Stage[] {
  const { geometry } = data;
  const durations = mapChecked(data.stages, resolveDuration);
  const starts = durations.reduce((times, duration) => [...times, times[times.length - 1] + duration], [0]);
  let boundaries = changeConditions(defaultConditions(geometry), data.boundaries ?? {}, geometry, 'boundaries');
  let loads: readonly Load[] = [];
  return data.stages.map((stage, index) => {
    const path = `stages[${index}]`;
    boundaries = changeConditions(boundaries, stage.boundaries ?? {}, geometry, `${path}.boundaries`);
    for (const [i, name] of (stage.remove ?? []).entries()) {
      const names = loads.flatMap((load) => load.name ?? []);
      if (!names.includes(name)) refuse(`${path}.remove[${i}]`, unknownName('load', name, names));
      loads = loads.filter((load) => load.name !== name);
    }
    const added = mapChecked(stage.loads ?? [], (load, i): Load => {
      const place = `${path}.loads[${i}]`;
      const removal = data.stages.findIndex((later, j) => j > index && later.remove?.some((n) => n === load.name));
      const ends = starts.slice(index + 1, removal < 0 ? undefined : removal + 1);
      return {
        path: place,
        name: load.name,
        ...resolvePlace(load, geometry, ground, place),
        pressure: load.pressure,
        plate: load.plate ?? false,
        history: resolveHistory(load.history, starts[index], ends, `${place}.history`),
      };
    });
    loads = [...loads, ...added];
    const { name = `Stage ${index + 1}`, analysis = 'consolidation', steps } = stage;
    return { name, analysis, start: starts[index], duration: durations[index], steps, loads, boundaries };
  });
}
