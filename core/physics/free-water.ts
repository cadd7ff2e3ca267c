// The stages of a run on the equations of free-water-forms.ts.
import { cellStations } from '../fem/cell-stations.ts';
import { productOnce } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { splitVector } from '../linalg/solver.ts';
import { addScaled, dot, largestOf, multiplyEach, sumOf } from '../linalg/vector.ts';
import { nodesOfFacets } from '../mesh/facets.ts';
import { boundsOf } from '../mesh/mesh.ts';
import { formatNumber, formatTime } from '../model/display.ts';
import { LEAST_TYPICAL_PRESSURE, peakPressure } from '../model/loads.ts';
import type { Model, Stage } from '../model/types.ts';
import type { BedStepOperators } from '../schemes/bed-euler.ts';
import type { Advance } from '../schemes/system.ts';
import { ConstrainedSystem } from './constrained-system.ts';
import { expellableWater, FluidBalance } from './fluid-balance.ts';
import type { Formulation, FormulationMethod, Phase, StageEquations } from './formulation.ts';
import { type WaterElements, waterElementsOf, WaterUnknowns } from './free-water-elements.ts';
import { FreeWaterForms } from './free-water-forms.ts';
import { fiveFields, WaterPresenter } from './free-water-state.ts';
import { cellBoxes, consolidationCoefficient, leastOverCells } from './scales.ts';
import type { Solution } from './solution.ts';

const REYNOLDS = { now: 'Reynolds number', largest: 'Largest Reynolds number', limit: 1 };
/** The step that stands for an instant is at most these shares of the quickest cell's drainage, and of the stage. */
const INSTANT = { ofDrainage: 1e-2, ofStage: 1e-6 };

interface Setting extends WaterElements {
  /** The water's volume over the area of its bed. */
  readonly depth: number;
  readonly quickestResponse: number;
}

/** Pressures and displacements far below a tenth of what the loads could cause need not be followed closely. */
function typicalSizes(
  { water, bed }: Setting,
  { loads, drainage }: WaterUnknowns,
  stage: Stage,
): { p: number; u: number } {
  const { size } = boundsOf(water.mesh);
  const spread = loads.flatMap(({ nodal: { u, v }, load }) =>
    [u, v].map((own) =>
      own ? (load.history.peak * sumOf(own.map(Math.abs))) / size ** (water.mesh.dimension - 1) : 0,
    ),
  );
  const p = 0.1 * Math.max(peakPressure(stage), largestOf(drainage.held), ...spread) || LEAST_TYPICAL_PRESSURE;
  return { p, u: (p * size) / bed[0].soil.stiffness[2][2] };
}

function noteReynolds({ water, depth }: Setting, solution: Solution, time: number): void {
  const [{ stream }, { density, viscosity }, d] = [solution.nodal, water.model.water, water.mesh.dimension];
  let speed = 0;
  for (let i = 0; i < stream.length; i += d) speed = Math.max(speed, Math.hypot(...stream.subarray(i, i + d)));
  const [now, before] = [(density * speed * depth) / viscosity, solution.measures?.[REYNOLDS.largest] ?? 0];
  solution.measures = { ...solution.measures, [REYNOLDS.now]: now, [REYNOLDS.largest]: Math.max(now, before) };
  if (now <= Math.max(before, REYNOLDS.limit)) return;
  solution.warnings = [
    `The Reynolds number of the free water reaches ${formatNumber(now, 2)} at ${formatTime(time)} ` +
      `(${formatNumber(speed, 2)} m/s over a depth of ${formatNumber(depth, 2)} m). Creeping flow leaves out inertia, so ` +
      'above about 1 it holds only where the flow is straight, steady and laminar. Do not rely on the velocities or the bed shear.',
  ];
}

function open(setting: Setting, stage: Stage, solution: Solution, scope: Scope): StageEquations {
  const [unknowns, forms] = [new WaterUnknowns(setting, stage), new FreeWaterForms(setting, stage, scope)];
  const [{ numberings, drainage, loads }, { site }] = [unknowns, setting.ground];
  const [presenter, typical] = [new WaterPresenter(setting, scope), typicalSizes(setting, unknowns, stage)];
  const operators: BedStepOperators = {
    ...forms.operators(numberings),
    pockets: unknowns.pockets(),
    instant: Math.min(INSTANT.ofDrainage * setting.quickestResponse, INSTANT.ofStage * (stage.duration || Infinity)),
  };
  const system = new ConstrainedSystem({
    ...forms.equations,
    fields: [
      { name: 'v', numbering: numberings.v, isAlgebraic: true },
      { name: 'u', numbering: numberings.u, typical: typical.u },
      { name: 'pf', numbering: numberings.pf, typical: typical.p },
      { name: 'xi', numbering: numberings.xi, isAlgebraic: true },
      { name: 'p', ...drainage, typical: typical.p },
    ],
    loads,
    operators,
  });
  if (!solution.nodal.stream) solution.nodal = solution.settled = presenter.nodal(system.leave(system.collect({})));
  solution.shown = presenter.shown(solution.nodal);

  // The balance is the ground's.
  const expellable = expellableWater(site, stage);
  const balance = new FluidBalance(system, drainage, { ...forms.ground.water(forms.ground.S), expellable });
  const ones = new Float64Array(site.P.size).fill(1);
  const [byWater, byGround] = [forms.crossing.v, forms.crossing.u].map((E) => productOnce(E.transposed(), ones));
  const seepsIn = numberings.v.collect(byWater);

  const preview: Phase['preview'] = ({ z }) => presenter.nodal(system.leave(z));
  const accept = (advance: Advance, isInstant: boolean): void => {
    const [before, after] = [solution.nodal, preview(advance)];
    // In an instant the water only follows the ground's jump, at a speed that means nothing.
    const nodal = isInstant ? { ...after, stream: before.stream } : after;
    const passed = new Float64Array(seepsIn.length);
    for (const { duration, mean } of advance.legs) addScaled(passed, splitVector(system.fields, mean).v, duration);
    const seeped = sumOf(multiplyEach(passed, seepsIn)) + dot(byGround, before.moved) - dot(byGround, after.moved);
    // Water that seeps in at one place and out at another leaves no trace in the terms, but sets their round-off.
    const exchanged = (solution.totals.exchanged ?? 0) + sumOf(passed.map(Math.abs));
    const totals = { ...solution.totals, drained: (solution.totals.drained ?? 0) - seeped };
    const books = { ...solution, totals, nodal, settled: before };
    balance.record(books, advance.legs, false);
    Object.assign(solution, {
      nodal,
      settled: nodal,
      shown: presenter.shown(nodal),
      totals: { ...books.totals, exchanged },
    });
    solution.balance = { ...books.balance, scale: Math.max(books.balance.scale, exchanged) };
    noteReynolds(setting, solution, advance.time);
  };
  const enter: Phase['enter'] = (time, isAbrupt) => {
    const given = fiveFields(solution.nodal);
    const z = system.enter(given);
    return { time, z, isAbrupt, impulse: system.contentLost(given, system.leave(z)) };
  };
  const phase = (isInstant: boolean) => (): Phase => ({
    system,
    preview,
    enter,
    accept: (own) => accept(own, isInstant),
  });
  return { phase: phase(false), instant: phase(true) };
}

/** The bed drains the ground as a drained face does, and as poorly until water has crossed its first cell. */
function coarseBedWarnings({ output, stages }: Model, crossing: number): string[] {
  const starts = stages.filter(({ index, loads }) => loads.some(({ path }) => path.startsWith(`stages[${index}]`)));
  const times = output.times ?? stages.map(({ start, duration }) => start + duration / (output.frames ?? 1));
  const early = times.find((time) => starts.some(({ start }) => time >= start && time < start + crossing));
  if (early === undefined) return [];
  return [
    `Water takes ${formatTime(crossing)} to cross the first cell under the bed, so settlement and pressure near it ` +
      `are not resolved at ${formatTime(early)}. Use smaller cells there.`,
  ];
}

/** However slowly it flows, water needs time to take up the drag of its bed. */
function startUpWarnings({ stages, water }: Model, depth: number): string[] {
  const time = (water.density * depth ** 2) / water.viscosity;
  const brief = stages.find(({ duration }) => duration < time);
  if (!brief) return [];
  return [
    `Stage "${brief.name}" is shorter than the ${formatTime(time)} that ${formatNumber(depth, 2)} m of free water takes ` +
      'to settle into its flow. Creeping flow has no inertia and does so at once, so currents along the bed come out too fast.',
  ];
}

const discretise: Formulation = (usual, stages) => {
  const elements = waterElementsOf(usual);
  const sizes = stages.map((stage) =>
    Object.values(new WaterUnknowns(elements, stage).check().numberings).reduce((sum, { size }) => sum + size, 0),
  );
  const [{ mesh, model }, facets] = [usual, elements.bed.flatMap((reach) => reach.facets)];
  const [boxes, onBed] = [
    [...cellBoxes(usual.domain)].filter(({ soil }) => !soil.freeWater),
    new Set(nodesOfFacets(facets)),
  ];
  const drainage: Parameters<typeof leastOverCells>[1] = (soil, axis, length) =>
    length ** 2 / consolidationCoefficient(soil, axis);
  const crossing = boxes
    .filter(({ nodes }) => nodes.some((node) => onBed.has(node)))
    .reduce((most, box) => Math.max(most, leastOverCells([box], drainage)), 0);
  const volume = cellStations(mesh, 2).reduce((sum, at) => sum + (model.soils[at.region].freeWater ? at.volume : 0), 0);
  const area = usual.stations(facets).reduce((sum, at) => sum + Math.hypot(...at.area), 0);
  const setting = { ...elements, depth: volume / area, quickestResponse: leastOverCells(boxes, drainage) / 12 };
  return {
    unknowns: Math.max(...sizes),
    quickestResponse: setting.quickestResponse,
    warnings: [...coarseBedWarnings(model, crossing), ...startUpWarnings(model, setting.depth)],
    open: (stage, solution, scope) => open(setting, stage, solution, scope),
  };
};

export const stokesBiot: FormulationMethod = {
  id: 'stokes-biot',
  title: 'Free water over ground (Stokes-Biot)',
  summary: 'Creeping flow of open water, coupled to the seepage and deformation of its bed.',
  citation:
    'Boon, Hornkjøl, Kuchta, Mardal and Ruiz-Baier (2022); slip after Beavers and Joseph (1967) and Saffman (1971)',
  options: {},
  offers: ['free-water'],
  features: [
    'freeWater',
    'plane-strain',
    '3d',
    'consolidation',
    'stages',
    'layers',
    'meshFile',
    'anisotropy',
    'k0',
    'head',
    'tied',
    'inflow',
    'source',
    'bodyForce',
  ],
  scheme: 'bed-euler',
  bulk: 1.5,
  check({ soils, stages, boundaries, initialStress }) {
    if (!soils.some(({ freeWater }) => freeWater))
      return { refusal: 'the model has no free water. Use "u-p", or give a layer or region a freeWater material.' };
    if (soils.every(({ freeWater }) => freeWater))
      return { refusal: 'the free water has no bed. Add a soil beside it.' };
    const isReleased = stages.some((stage) =>
      Object.entries(stage.boundaries).some(([name, { support }]) => support !== boundaries[name].support),
    );
    return isReleased && initialStress === 'k0'
      ? {
          refusal:
            'it cannot release the initial stress where a support changes. Keep the supports, or set initialStress to "none".',
        }
      : {};
  },
  create: () => discretise,
};
