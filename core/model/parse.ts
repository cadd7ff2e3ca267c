import { adviseOn } from './advice.ts';
import { formatTime } from './display.ts';
import { mapChecked, refuse } from './errors.ts';
import { parseWith } from './fields.ts';
import { resolveGround } from './ground.ts';
import { AXES } from './quantities.ts';
import { type ModelData, modelSchema } from './schema.ts';
import { resolveSoil } from './soil.ts';
import { resolveStages } from './stages.ts';
import type { MethodChoice, Model, Probe, Stage, Water } from './types.ts';

const DEFAULT_STEP_TOLERANCE = 1e-3;

function resolveWater({ water = {}, g = 9.81 }: ModelData): Water {
  const { density = 1000, bulkModulus = 2.2e9, viscosity = 1e-3 } = water;
  const compressibility = bulkModulus === 'incompressible' ? 0 : 1 / bulkModulus;
  return { density, compressibility, viscosity, unitWeight: density * g };
}

function resolveProbes({ probes = [], geometry }: ModelData): Probe[] {
  const coordinates = AXES[geometry].map((axis) => ['x', 'y', 'elevation'][axis]);
  return mapChecked(probes, (probe, i) => {
    if (probe.at.length !== coordinates.length) {
      refuse(`probes[${i}].at`, `a point of a ${geometry} model is [${coordinates.join(', ')}].`);
    }
    if (probes.findIndex(({ name }) => name === probe.name) < i) {
      refuse(`probes[${i}].name`, `another probe is called "${probe.name}". Give each its own name.`);
    }
    return probe;
  });
}

function resolveOutput({ output = {} }: ModelData, stages: readonly Stage[]): Model['output'] {
  if (!output.times) return output;
  if (output.frames) refuse('output', 'times and frames both state the output. Keep one.');
  const end = stages.reduce((sum, stage) => sum + stage.duration, 0);
  const times = mapChecked(output.times, (time, i) =>
    time <= end * (1 + 1e-12)
      ? time
      : refuse(
          `output.times[${i}]`,
          `${formatTime(time)} lies after the last stage ends, at ${formatTime(end)}. Remove it or lengthen a stage.`,
        ),
  );
  return { times: [...new Set(times)].sort((a, b) => a - b) };
}

function resolveMethod({ method = {} }: ModelData): Model['method'] {
  const choice = (given?: string | MethodChoice): MethodChoice | undefined =>
    typeof given === 'string' ? { id: given } : given;
  return {
    formulation: choice(method.formulation),
    scheme: choice(method.scheme),
    solver: choice(method.solver),
    stepTolerance: method.stepTolerance ?? DEFAULT_STEP_TOLERANCE,
  };
}

/** Checks a model as written and resolves it to SI units. Throws `InputError`. */
export function parseModel(input: unknown): Model {
  const data = parseWith(modelSchema, input);
  if ((data.initialStress ?? 'none') !== 'none') {
    refuse('initialStress', 'this version computes only the changes that loads cause. Use "none".');
  }
  const water = resolveWater(data);
  const { materials, ...ground } = resolveGround(data);
  const hasInertia = data.stages.some((stage) => stage.analysis === 'dynamic');
  const everySoil = mapChecked(Object.entries(data.materials), ([name, material]) =>
    resolveSoil(name, material, water, hasInertia && materials.includes(name)),
  );
  const soils = materials.flatMap((name) => everySoil.filter((soil) => soil.name === name));
  const stages = resolveStages(data, ground);
  return {
    title: data.title ?? 'Untitled model',
    geometry: data.geometry,
    ground,
    soils,
    water,
    stages,
    probes: resolveProbes(data),
    output: resolveOutput(data, stages),
    method: resolveMethod(data),
    warnings: adviseOn(data, soils, water, stages),
  };
}
