// Water and a second fluid in deforming ground, on the volumes of finite-volume.ts, without buoyancy or capillarity:
//   (ρᵢ Sᵢ φ)′ − div(ρᵢ krᵢ κ/ηᵢ ∇p) = 0,      ρᵢ = ρᵢ₀ (1 + cᵢ p),      φ′ = A : ε(u′) + grain storage · p′
import { resample } from '../fem/resample.ts';
import { productOnce } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { sumOf } from '../linalg/vector.ts';
import { scalar } from '../fem/operands.ts';
import { EVERY_GEOMETRY } from '../model/features.ts';
import type { Verdict } from '../model/method.ts';
import { relativeMobilities, type SecondFluid } from '../model/second-fluid.ts';
import type { Model, Soil } from '../model/types.ts';
import { everySoil } from '../schemes/coupling-number.ts';
import { cellFlowOf, onVolumes, oscillationWarnings, type VolumeStage } from './finite-volume.ts';
import type { FormulationMethod, Phase } from './formulation.ts';
import type { Solution } from './solution.ts';
import { fillingOf, type Flooding, type Reservoir, twoPhaseRuns } from './two-phase-runs.ts';

const grainStorage = ({ storage, porosity = 0 }: Soil, { water }: Model): number =>
  storage - porosity * water.compressibility;

function reservoirOf({ cells: { own, stage }, network }: VolumeStage, fluid: SecondFluid): Reservoir {
  const { model } = own;
  const integral = (of: (soil: Soil) => number): Float64Array =>
    withScope((scope) => {
      const form = own.forms(scope, stage)(scalar(own.P), of, scalar(own.P));
      return network.numbering.collect(productOnce(form, new Float64Array(own.P.size).fill(1)));
    });
  const compressibilities = [model.water.compressibility, 1 / fluid.bulkModulus];
  return {
    links: network.links,
    fluids: relativeMobilities(fluid, model.water.viscosity).map((mobility, i) => ({
      mobility,
      compressibility: compressibilities[i],
    })),
    pores: integral(({ porosity = 0 }) => porosity),
    grainStorage: integral((soil) => grainStorage(soil, model)),
  };
}

function phaseOf(stage: VolumeStage, solution: Solution, scope: Scope): Phase {
  const { cells, network } = stage;
  const fluid = cells.site.model.secondFluid as SecondFluid;
  const reservoir = reservoirOf(stage, fluid);
  const { pores } = reservoir;
  // The blocks serve the skeleton and the loads; the flow is left to the runs.
  const blocks = cells
    .open(solution, scope, (_, __, owner) => ({ ...cellFlowOf(stage, false, owner), flux: () => new Float64Array(0) }))
    .phase(0, scope);
  const system = Object.assign(blocks.system, { flowRuns: twoPhaseRuns(reservoir, blocks.system) });
  const inCells = resample(cells.own.P, 'cells');
  const atRest: Flooding = {
    saturation: pores.map(() => fluid.initialWaterSaturation),
    swelling: new Float64Array(pores.length),
    left: new Float64Array(2),
    flows: new Float64Array(network.links.length),
  };
  const initial = fillingOf(reservoir, new Float64Array(pores.length), atRest).masses.map(sumOf);
  const show = ({ saturation }: Flooding): void => {
    const values = inCells(network.numbering.spread(new Float64Array(cells.own.P.size), saturation));
    solution.shown = { ...solution.shown, waterSaturation: { on: 'cells', components: 1, values } };
  };
  return {
    system,
    preview: blocks.preview,
    enter: (time, isAbrupt) => ({
      ...blocks.enter(time, isAbrupt),
      memory: solution.nodal.saturation ? solution.nodal : atRest,
    }),
    accept(advance) {
      blocks.accept(advance);
      const [flooding, p] = [advance.memory as Flooding, advance.z.subarray(system.fields[0].size)];
      const masses = fillingOf(reservoir, p, flooding).masses.map(sumOf);
      const [water, second] = masses.map(
        (mass, i) => Math.abs(mass + flooding.left[i] - initial[i]) / (Math.max(mass, initial[i]) || 1),
      );
      const swelling = sumOf(flooding.swelling);
      const terms = [sumOf(flooding.left), -swelling, sumOf(pores) + swelling - masses[0] - masses[1]];
      solution.nodal = solution.settled = { ...solution.nodal, ...flooding };
      solution.balance = { terms, scale: Math.max(sumOf(flooding.left.map(Math.abs)), ...terms.map(Math.abs)) };
      solution.measures = { 'Gap in the mass of water': water, 'Gap in the mass of the second fluid': second };
      const values = network.fluxOf((_, link) => flooding.flows[link]);
      solution.shown = { ...solution.shown, darcyFlux: { on: 'cells', components: cells.site.mesh.dimension, values } };
      show(flooding);
    },
  };
}

function check(model: Model): Verdict {
  if (!model.secondFluid) return { refusal: 'the model has no secondFluid. Give one, or use "finite-volume".' };
  const soils = everySoil(model);
  const lacking = soils.find(({ porosity }) => !porosity);
  if (lacking) return { refusal: `it needs the porosity of "${lacking.name}". Give it, as 0.3.` };
  const stiff = soils.find((soil) => grainStorage(soil, model) < -1e-9 * soil.storage);
  if (stiff)
    return {
      refusal: `the Biot modulus of "${stiff.name}" is stiffer than its water allows. Give grains in place of biot.`,
    };
  const open = model.stages.find(({ steps, duration }) => !steps || duration === 0);
  if (open)
    return { refusal: `the saturation moves in explicit steps. Give stage "${open.name}" a duration and its steps.` };
  const isPushed = model.stages.some(({ loads }) =>
    loads.some(({ kind }) => !['inflow', 'well', 'source'].includes(kind)),
  );
  return {
    warnings: [
      ...oscillationWarnings(model),
      ...(isPushed
        ? [
            'With two fluids, a force that is applied at once builds up over the step that follows. Keep that step short.',
          ]
        : []),
    ],
  };
}

export const twoPhase: FormulationMethod = {
  id: 'two-phase',
  title: 'Two-phase flow',
  summary: 'Water displaces a second fluid in deforming ground, on finite volumes, without buoyancy or capillarity.',
  citation: 'Daïm, Hilhorst, Laminie and Eymard (2009)',
  options: {},
  offers: ['flow-runs'],
  scheme: 'two-scale-cg',
  features: [
    ...EVERY_GEOMETRY,
    'secondFluid',
    'consolidation',
    'stages',
    'layers',
    'meshFile',
    'head',
    'inflow',
    'well',
    'source',
  ],
  check,
  create: () => (site, stages) => ({
    ...onVolumes(site, stages, (stage, solution) => ({ phase: (_, scope) => phaseOf(stage, solution, scope) })),
    shownAtRest: {
      waterSaturation: {
        on: 'corners',
        components: 1,
        values: new Float64Array(site.P.size).fill(site.model.secondFluid?.initialWaterSaturation ?? 1),
      },
    },
    quantities: ['waterSaturation'],
  }),
};
