// Everything that can be settled or refused before the first solve.
import type { Location } from '../fem/mapping.ts';
import { meshGround } from '../mesh/ground.ts';
import { importedMesh } from '../mesh/imported/fit.ts';
import { type Mesh, nodeCount } from '../mesh/mesh.ts';
import { type MeshSize, sizeOfMesh } from '../mesh/size.ts';
import { gridWarnings } from '../mesh/soil-grids.ts';
import { overburdenOf, zoneMesh } from '../mesh/zones.ts';
import { refuse } from '../model/errors.ts';
import { quantitiesOf } from '../model/quantities.ts';
import type { Model, Stage } from '../model/types.ts';
import { energyBalanceKind } from '../physics/energy-balance.ts';
import { fluidBalanceKind } from '../physics/fluid-balance.ts';
import type { Discretisation } from '../physics/formulation.ts';
import { initialImbalance } from '../physics/self-weight.ts';
import { Site } from '../physics/site.ts';
import type { Checkpoint, Domain, ResolvedMethod, RunSetup, StageTimes } from '../results/types.ts';
import { monolithic } from '../schemes/monolithic.ts';
import { pickSolver } from './auto-solver.ts';
import { diskBytes, peakMemory, problemSize, requireFit } from './estimate.ts';
import { describeGoal } from './goal.ts';
import { placeProbes, soilOf } from './probes.ts';
import { chooseMethod, type ChosenMethod, solversFor, splitByInertia } from './registry.ts';
import { resolutionWarnings } from './resolution.ts';
import { setupWarnings } from './setup-warnings.ts';
import { outputTimes, planStage, type StagePlan } from './timeline.ts';

/** The methods of the dynamic stages, or of the others. */
export interface Family {
  readonly isDynamic: boolean;
  readonly method: ResolvedMethod;
  readonly warnings: readonly string[];
  readonly discretisation: Discretisation;
  readonly scheme: ChosenMethod<'scheme'>['product'];
  /** For jumps, stages without flow and steady states. */
  readonly settling: ChosenMethod<'scheme'>['product'];
  readonly solver: ChosenMethod<'solver'>['product'];
  readonly plan: (model: Model, stage: number) => StagePlan;
}

export interface Analysis {
  readonly model: Model;
  readonly site: Site;
  readonly domain: Domain;
  readonly setup: RunSetup;
  readonly families: readonly Family[];
  readonly probePlaces: readonly (readonly Location[])[];
  readonly from?: Checkpoint;
}

export const familyOf = ({ families }: Pick<Analysis, 'families'>, { analysis }: Stage): Family =>
  families.find(({ isDynamic }) => isDynamic === (analysis === 'dynamic')) ?? families[0];

/** Whether time itself matters in it, so that the chosen scheme advances it. */
export const isStepped = ({ analysis }: Stage): boolean => analysis === 'consolidation' || analysis === 'dynamic';

export function stageTimes({ name, analysis, start, duration, until }: Stage, model: Model): StageTimes {
  return { name, analysis, start, duration, goal: until && describeGoal(until, model) };
}

function continued(model: Model, { durations }: Checkpoint): Model {
  if (model.stages.length <= durations.length)
    refuse('stages', `the stored run has done ${durations.length} stages. Add a further one.`);
  const isAllDynamic = (stages: readonly Stage[]): boolean => stages.every(({ analysis }) => analysis === 'dynamic');
  if (isAllDynamic(model.stages.slice(0, durations.length)) && !isAllDynamic(model.stages)) {
    refuse(
      'stages',
      'a run of dynamic stages alone keeps no balance of water to go on from. Run the whole model from its start.',
    );
  }
  return { ...model, stages: model.restage(durations) };
}

function siteOf(model: Model, layered: Mesh): Site {
  const overburden = overburdenOf(model, layered);
  const initial = {
    stress: model.initialStress,
    waterLevel: model.ground.waterLevel,
    waterWeight: model.water.unitWeight,
    overburden,
  };
  return Site.of(model, {
    geometry: model.geometry,
    ...zoneMesh(model, layered, overburden),
    initial,
    waterDensity: model.water.density,
  });
}

/**
 * Throws `InputError`. A `mesh` takes the place of the model's own, with the same names for its boundaries.
 * With `from`, only the stages after those of that run are prepared.
 */
export function prepareAnalysis(
  given: Model,
  { mesh: other, from }: { mesh?: Mesh; from?: Checkpoint } = {},
): Analysis {
  if (given.unreadFile) refuse(given.unreadFile, 'this file was not read, so the model cannot be solved.');
  const model = from ? continued(given, from) : given;
  const stages = model.stages.slice(from?.durations.length ?? 0);
  const parts = splitByInertia({ ...model, stages }).map((part) => ({
    part,
    formulation: chooseMethod('formulation', part),
    scheme: chooseMethod('scheme', part),
  }));
  const solverFor = (part: Model, size: MeshSize): ChosenMethod<'solver'> =>
    chooseMethod('solver', part, pickSolver(part, problemSize(part, size), solversFor(part)));
  const memoryOf = (size: MeshSize): number =>
    Math.max(
      ...parts.map(({ part, ...methods }) => peakMemory(part, size, { ...methods, solver: solverFor(part, size) })),
    );
  const approved: MeshSize[] = [];
  const approve = (size: MeshSize): void => requireFit(model, (approved[0] = size), memoryOf);
  const ready = other ?? importedMesh(model);
  if (ready) approve(sizeOfMesh(ready));
  const mesh = ready ?? meshGround(model, approve, from?.meshedStages);
  const site = siteOf(model, mesh);
  if (from && from.nodes !== nodeCount(site.mesh))
    refuse('ground', "this is not the stored run's mesh. Run the whole model from its start.");

  const probePlaces = placeProbes(site);
  const families = parts.map(({ part, formulation, scheme }): Family => {
    const [solver, discretisation] = [solverFor(part, approved[0]), formulation.product(site, part.stages)];
    const { quickestResponse } = discretisation;
    return {
      isDynamic: part.stages[0].analysis === 'dynamic',
      method: { formulation: formulation.choice, scheme: scheme.choice, solver: solver.choice },
      warnings: [formulation, discretisation, scheme, solver].flatMap(({ warnings = [] }) => warnings),
      discretisation,
      scheme: scheme.product,
      settling: scheme.method.takesAnyStep ? scheme.product : monolithic.create({ theta: 1 }),
      solver: solver.product,
      plan: (now, index) => {
        const setting = { model: now, stage: now.stages[index], quickestResponse };
        const steps = isStepped(setting.stage) ? scheme.method.equalSteps?.(setting, scheme.options) : undefined;
        return planStage(now, index, quickestResponse, steps);
      },
    };
  });
  const plans = stages.map((stage) => familyOf({ families }, stage).plan(model, stage.index));
  const times = outputTimes(plans);
  const adapts = families.some(({ discretisation }) => discretisation.adaptivity) || undefined;
  const imbalance = model.initialStress === 'none' ? undefined : initialImbalance(site);
  const setup: RunSetup = {
    method: families[0].method,
    otherMethod: families[1]?.method,
    initialImbalance: imbalance,
    adapts,
    hasEqualSteps: plans.every(({ equalStep, stops }) => equalStep || stops.length === 0),
    hasFreeWater: model.soils.some(({ freeWater }) => freeWater) || undefined,
    unknowns: Math.max(...families.map(({ discretisation }) => discretisation.unknowns)),
    nodes: nodeCount(site.mesh),
    cells: Object.fromEntries(site.mesh.blocks.map(({ type, regions }) => [type, regions.length])),
    stages: stages.map((stage) => stageTimes(stage, model)),
    outputTimes: times,
    estimate: {
      memoryBytes: Math.round(memoryOf(approved[0])),
      diskBytes: Math.round(diskBytes(problemSize(model, approved[0]), times.length)),
    },
    probes: model.probes.map((probe, i) =>
      soilOf(site, probePlaces[i][0]).freeWater ? { ...probe, isInWater: true } : probe,
    ),
    quantities: [...quantitiesOf(model), ...families.flatMap(({ discretisation }) => discretisation.quantities ?? [])],
    balance: (model.stages.every(({ analysis }) => analysis === 'dynamic') ? energyBalanceKind : fluidBalanceKind)(
      model.geometry,
    ),
    warnings: [
      ...model.warnings,
      ...gridWarnings(model, mesh),
      ...families.flatMap(({ warnings }) => warnings),
      ...setupWarnings(site, probePlaces, imbalance, from ? Infinity : times.length),
      ...(adapts ? [] : resolutionWarnings(site, plans)),
    ],
  };
  return { model, site, domain: site.domain, setup, families, probePlaces, from };
}
