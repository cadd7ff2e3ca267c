import { adviseOn } from './advice.ts';
import { initialConditions } from './conditions.ts';
import { formatTime } from './display.ts';
import { mapChecked, refuse } from './errors.ts';
import { parseWith } from './fields.ts';
import { withGridFiles } from './file-grids.ts';
import { withHistoryFiles } from './file-histories.ts';
import { type ModelFiles, namedFiles } from './file-references.ts';
import { resolveGround } from './ground.ts';
import { resolveMembranes } from './membranes.ts';
import { AXES } from './quantities.ts';
import { type MaterialData, type ModelData, modelSchema } from './schema.ts';
import { resolveSoil } from './soil.ts';
import { resolveStages } from './stages.ts';
import type { MethodChoice, Model, Probe, Soil, Stage, Uses, Water } from './types.ts';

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

function resolveOutput({ output = {} }: ModelData, stages: readonly Stage[]): Omit<Model['output'], 'envelopes'> {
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

function requireInitialStress({ initialStress = 'none', ground, stages }: ModelData, soils: readonly Soil[]): void {
  const clay = soils.find((soil) => soil.clay);
  if (clay && initialStress !== 'k0') {
    refuse(
      'initialStress',
      `the stiffness of soft clay "${clay.name}" depends on its stress. Set initialStress to "k0".`,
    );
  }
  const needs = ground?.surcharge ? 'ground.surcharge' : stages.some((stage) => stage.excavate) && 'an excavation';
  if (needs && initialStress === 'none')
    refuse('initialStress', `${needs} needs the stress in the ground. Set it to "k0".`);
}

/** Checks a model as written and resolves it to SI units. Throws `InputError`. Without `files`, those it names are not read. */
export function parseModel(input: unknown, files?: ModelFiles): Model {
  const histories = withHistoryFiles(parseWith(modelSchema, input), files);
  const { data, grids } = withGridFiles(histories.data, files);
  const { geometry, initialStress = 'none' } = data;
  const water = resolveWater(data);
  const inertia = data.stages.some((stage) => stage.analysis === 'dynamic');
  const uses: Uses = { inertia, weight: initialStress !== 'none', geometry };
  const toSoil = (name: string, material: MaterialData): Soil => resolveSoil(name, material, water, uses);
  const { materials, ...ground } = resolveGround(data, toSoil, grids, files);
  const everySoil = mapChecked(Object.entries(data.materials), ([name, material]) =>
    resolveSoil(name, material, water, materials.includes(name) ? uses : {}),
  );
  const soils = materials.flatMap((name) => everySoil.filter((soil) => soil.name === name));
  requireInitialStress(data, soils);
  const boundaries = initialConditions(data, everySoil, ground);
  const restage = (durations: readonly number[]): Stage[] =>
    resolveStages(data, { ground, water, boundaries, everySoil, materials }, durations);
  const stages = restage([]);
  return {
    title: data.title ?? 'Untitled model',
    geometry,
    initialStress,
    boundaries,
    restage,
    ground,
    soils,
    membranes: resolveMembranes(data.membranes, { ground, water, materials }),
    water,
    secondFluid: data.secondFluid,
    stages,
    probes: resolveProbes(data),
    output: { ...resolveOutput(data, stages), envelopes: inertia && (data.output?.envelopes ?? geometry !== '3d') },
    method: resolveMethod(data),
    warnings: [...histories.warnings, ...(ground.meshFile?.warnings ?? []), ...adviseOn(data, soils, water, stages)],
    unreadFile: files ? undefined : [...namedFiles(input).values()][0],
  };
}
