// The equations of cell-pressure.ts with linear displacements, one pressure in each control volume and two-point fluxes.
import { scalar } from '../fem/operands.ts';
import type { Matrix } from '../linalg/matrix.ts';
import { sumOfPatches } from '../linalg/patches.ts';
import { controlVolumes } from '../fem/control-volumes.ts';
import { tabulate } from '../model/dense.ts';
import { formatNumber } from '../model/display.ts';
import { EVERY_GEOMETRY, EVERY_LOAD, STATIC_STAGES } from '../model/features.ts';
import type { Model, Soil, Stage } from '../model/types.ts';
import type { Scope } from '../linalg/scope.ts';
import { couplingNumber } from '../schemes/coupling-number.ts';
import { type CellFlow, cellSpace, CellStage, displacementSpace } from './cell-pressure.ts';
import { lowestOrder } from './field-sizes.ts';
import type { Discretisation, FormulationMethod, StageEquations } from './formulation.ts';
import { cellBoxes, consolidationCoefficient, layerStorage, leastOverCells } from './scales.ts';
import type { Site } from './site.ts';
import type { Solution } from './solution.ts';
import { dropAlong, requireOrthogonal, TwoPointFlow } from './two-point-flow.ts';

export interface VolumeStage {
  readonly cells: CellStage;
  readonly network: TwoPointFlow;
}

/** Throws `InputError` unless the grid is orthogonal and each stage has one answer. */
export function onVolumes(
  site: Site,
  stages: readonly Stage[],
  open: (stage: VolumeStage, solution: Solution, scope: Scope) => StageEquations,
): Discretisation {
  const grid = controlVolumes(site.mesh, site.isAxisymmetric);
  requireOrthogonal(site, grid);
  const own = site.on(displacementSpace(site.mesh, 1), cellSpace(site.mesh));
  const prepared = new Map(stages.map((stage) => [stage, new CellStage(site, own, stage)]));
  return {
    unknowns: Math.max(...prepared.values().map(({ motion }) => motion.size)) + grid.volumes.length,
    quickestResponse: leastOverCells(
      cellBoxes(site.domain),
      (soil, axis, length) => length ** 2 / consolidationCoefficient(soil, axis) / 12,
    ),
    open(stage, solution, scope) {
      const cells = prepared.get(stage) ?? new CellStage(site, own, stage);
      return open({ cells, network: new TwoPointFlow(cells, grid) }, solution, scope);
    },
  };
}

/** As a share of the skeleton's. With none at all, the undrained equations could not be factored without pivoting. */
const LEAST_STORAGE = 1e-8;

export function cellFlowOf({ cells: { own, stage }, network }: VolumeStage, flows: boolean, scope: Scope): CellFlow {
  const [{ numbering }, supply] = [network, new Float64Array(own.P.size)];
  for (const { from, to, outside, transmissibility } of flows ? network.links : [])
    if (to < 0) supply[numbering.first[from]] += transmissibility * outside;
  const linked = (share: number): Matrix => {
    const patches = network.links.map(({ from, to, transmissibility }) => ({
      places: [numbering.first[from], numbering.first[to] ?? -1],
      values: tabulate(2, 2, (i, j) => (i === j ? share : -share) * transmissibility),
    }));
    return sumOfPatches(scope, own.P.size, patches);
  };
  const stored = (soil: Soil): number => Math.max(soil.storage, LEAST_STORAGE * layerStorage(soil, 2));
  const storage = own.forms(scope, stage)(scalar(own.P), stored, scalar(own.P));
  return {
    drainage: { numbering, held: new Float64Array(own.P.size) },
    // With the links as zeros, an instant has the pattern of a step, and the solver orders the unknowns only once.
    storage: storage.plus(linked(0)),
    flow: flows ? linked(1) : undefined,
    supply,
    flux(pressure) {
      const p = numbering.pick(pressure);
      return network.fluxOf((link) => (flows || link.to >= 0 ? link.transmissibility * dropAlong(link, p) : 0));
    },
  };
}

/** Above this coupling number, the storage no longer damps the pressure's chequered modes. */
const WEAK_STORAGE = 10;

export function oscillationWarnings(model: Model): string[] {
  const number = couplingNumber(model);
  if (model.geometry === 'column' || number <= WEAK_STORAGE) return [];
  return [
    `The coupling number α²M/K is ${Number.isFinite(number) ? formatNumber(number, 2) : 'infinite'}. Until the ground ` +
      'drains, linear displacements with cell pressures can then lock and give a chequered pressure. Compare with "u-p".',
  ];
}

export const finiteVolume: FormulationMethod = {
  id: 'finite-volume',
  title: 'Finite volumes for the flow',
  summary: 'Linear displacements and one pressure in each cell, with two-point fluxes on an orthogonal grid.',
  citation: 'Daïm, Hilhorst, Laminie and Eymard (2009)',
  options: {},
  offers: ['blocks', 'no-inertia', 'solid-and-flow'],
  features: [
    ...EVERY_GEOMETRY,
    ...EVERY_LOAD,
    ...STATIC_STAGES,
    'layers',
    'meshFile',
    'anisotropy',
    'k0',
    'head',
    'dryGround',
  ],
  fieldSizes: lowestOrder,
  check: (model) => ({ warnings: oscillationWarnings(model) }),
  create: () => (site, stages) =>
    onVolumes(site, stages, (own, solution, scope) =>
      own.cells.open(solution, scope, (flows, _, owner) => cellFlowOf(own, flows, owner)),
    ),
};
