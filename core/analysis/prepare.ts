// Everything that can be settled or refused before the first solve.
import type { Location } from '../fem/mapping.ts';
import { meshGround } from '../mesh/ground.ts';
import { type Mesh, nodeCount } from '../mesh/mesh.ts';
import { type MeshSize, sizeOfMesh } from '../mesh/size.ts';
import { refuse } from '../model/errors.ts';
import { isDynamic } from '../model/method.ts';
import { quantitiesOf } from '../model/quantities.ts';
import type { Model } from '../model/types.ts';
import type { Discretisation } from '../physics/formulation.ts';
import type { Domain, RunSetup } from '../results/types.ts';
import { pickSolver } from './auto-solver.ts';
import { baseMemory, diskBytes, problemSize, requireFit } from './estimate.ts';
import { placeProbes } from './probes.ts';
import { chooseMethod, type ChosenMethod } from './registry.ts';
import { resolutionWarnings } from './resolution.ts';
import { outputTimes, planStages, type StagePlan } from './timeline.ts';

export interface Analysis {
  readonly model: Model;
  readonly domain: Domain;
  readonly setup: RunSetup;
  readonly discretisation: Discretisation;
  readonly scheme: ChosenMethod<'scheme'>['product'];
  readonly solver: ChosenMethod<'solver'>['product'];
  readonly plans: readonly StagePlan[];
  readonly probePlaces: readonly (readonly Location[])[];
}

/** Throws `InputError`. A mesh given here takes the place of the model's own, with the same names for its boundaries. */
export function prepareAnalysis(model: Model, givenMesh?: Mesh): Analysis {
  if (isDynamic(model) && model.stages.some((stage) => stage.analysis !== 'dynamic')) {
    refuse('stages', 'this version cannot mix dynamic stages with others in one run. Make two models.');
  }
  const [formulation, scheme] = [chooseMethod('formulation', model), chooseMethod('scheme', model)];
  const memoryOf = (mesh: MeshSize): number => {
    const size = problemSize(model, mesh);
    return baseMemory(size) + chooseMethod('solver', model, pickSolver(model, size)).method.memory(size);
  };
  const approved: MeshSize[] = [];
  const approve = (size: MeshSize): void => requireFit(model, (approved[0] = size), memoryOf);
  if (givenMesh) approve(sizeOfMesh(givenMesh));
  const mesh = givenMesh ?? meshGround(model, approve);
  const size = problemSize(model, approved[0]);
  const solver = chooseMethod('solver', model, pickSolver(model, size));
  const probePlaces = placeProbes(model, mesh);
  const discretisation = formulation.product(model, mesh);
  const plans = planStages(model, discretisation.quickestResponse);
  const times = outputTimes(plans);
  const { frames = 0 } = model.output;
  const setup: RunSetup = {
    method: { formulation: formulation.choice, scheme: scheme.choice, solver: solver.choice },
    unknowns: discretisation.unknowns,
    nodes: nodeCount(mesh),
    cells: Object.fromEntries(mesh.blocks.map(({ type, regions }) => [type, regions.length])),
    stages: model.stages.map(({ name, start, duration }) => ({ name, start, duration })),
    outputTimes: times,
    estimate: { memoryBytes: Math.round(memoryOf(approved[0])), diskBytes: Math.round(diskBytes(size, times.length)) },
    probes: model.probes,
    quantities: quantitiesOf(model.geometry, isDynamic(model)),
    balance: discretisation.balance,
    warnings: [
      ...model.warnings,
      ...[formulation, scheme, solver].flatMap(({ warnings }) => warnings),
      ...resolutionWarnings(model, mesh, plans),
      ...(times.length < frames ? [`There are only steps enough for ${times.length} of the ${frames} frames.`] : []),
    ],
  };
  const domain = { geometry: model.geometry, mesh, soils: model.soils };
  return { model, domain, setup, discretisation, scheme: scheme.product, solver: solver.product, plans, probePlaces };
}
