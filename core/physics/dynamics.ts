// The dynamic formulation: the blocks of wave-blocks.ts with a stage's supports, loads and ground motion.
import type { Numbering } from '../fem/constraints.ts';
import { Space } from '../fem/space.ts';
import { productOnce } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Blocks } from '../linalg/solver.ts';
import { addScaled } from '../linalg/vector.ts';
import { refusalOfClay } from '../model/clay.ts';
import { EARTHWORKS, EVERY_GEOMETRY, EVERY_LOAD } from '../model/features.ts';
import type { Stage } from '../model/types.ts';
import { ConstrainedSystem, type NodalEquations, type Timed } from './constrained-system.ts';
import { dashpotsOn } from './dashpots.ts';
import { EnergyBalance } from './energy-balance.ts';
import { FluidBalance } from './fluid-balance.ts';
import type { Formulation, FormulationMethod, Phase } from './formulation.ts';
import { cellBoxes, leastOverCells } from './scales.ts';
import { flowForms } from './seepage.ts';
import { standingForces } from './self-weight.ts';
import type { Site } from './site.ts';
import { type Solution, trackAccelerations, trackPeaks } from './solution.ts';
import { constrain, type Drainage, Supports } from './supports.ts';
import { type HeavySoil, waveBlocks } from './wave-blocks.ts';

export const waveFields = (
  motion: Numbering,
  fluid: Numbering,
  pressure: Partial<Drainage> & Pick<Drainage, 'numbering'>,
): NodalEquations['fields'] => [
  { name: 'u', numbering: motion, rate: 'v' },
  { name: 'v', numbering: motion },
  { name: 'w', numbering: fluid },
  { name: 'p', ...pressure },
];

/** Water cannot cross a wall. At a sealed face that moves, the flow equation alone keeps it in. */
const fluidUnknowns = (site: Site, W: Space, stage: Stage): Numbering =>
  constrain(site, W, stage, ({ support, flow }) =>
    (support === 'roller' || support === 'fixed') && flow === 'sealed' ? 'normal' : undefined,
  ).number();

const uniform = ({ size, components }: Space, coordinate: number): Float64Array =>
  new Float64Array(size).map((_, i) => Number(i % components === coordinate));

/** Where dashpots take the place of supports, what those supports carried goes on acting. */
function reactionsOf(
  supports: Supports,
  stiffness: Blocks,
  forces: readonly Timed[],
  { nodal }: Solution,
  time: number,
): Float64Array {
  const left = new Float64Array(nodal.u.length);
  if (supports.motion === supports.motionAtRest) return left;
  for (const name of ['u', 'p']) if (stiffness.v?.[name]) addScaled(left, productOnce(stiffness.v[name], nodal[name]));
  for (const {
    nodal: { v },
    factor,
  } of forces)
    if (v) addScaled(left, v, -factor(time, 'before'));
  return left.map((force, i) => (supports.motionAtRest.to[i] < 0 ? force : 0));
}

function wavePhase(site: Site, W: Space, stage: Stage, solution: Solution, scope: Scope): Phase {
  const [supports, forms, { motion }] = [new Supports(site, stage), flowForms(site, stage, scope), stage];
  const [drainage, blocks] = [supports.drainage(true), waveBlocks(site, W, stage, forms, scope)];
  const dashpots = new Map(Object.keys(stage.boundaries).map((name) => [name, dashpotsOn(site, stage, name, scope)]));
  const damping = [...dashpots.values()].reduce((sum, matrix) => sum.plus(matrix)).plus(blocks.stiffness.v?.v);
  const stiffness = { ...blocks.stiffness, v: { ...blocks.stiffness.v, v: damping } };
  const loads: Timed[] = supports.loads.map(({ forces, sources, load }) => ({
    nodal: { v: forces, p: sources },
    factor: load.history.at,
  }));
  loads.push({ nodal: { v: standingForces(site, stage) }, factor: () => 1 });
  solution.reactions ??= reactionsOf(supports, stiffness, loads, solution, stage.start);
  loads.push({ nodal: { v: solution.reactions }, factor: () => 1 });

  // A rigid base carries the whole body along, and the unknowns are the motion relative to it.
  const carried = motion && { v: uniform(site.U, motion.coordinate), w: uniform(W, motion.coordinate) };
  const base = dashpots.get('bottom');
  if (carried && base && !motion.isWithin)
    loads.push({ nodal: { v: productOnce(base, carried.v) }, factor: motion.velocity.at });
  const lifts =
    motion?.isWithin && carried
      ? [
          { nodal: { u: carried.v }, factor: motion.displacement.at },
          { nodal: carried, factor: motion.velocity.at },
        ]
      : [];
  const fields = waveFields(supports.motion, fluidUnknowns(site, W, stage), drainage);
  const system = new ConstrainedSystem({
    fields,
    mass: blocks.mass,
    stiffness,
    symmetric: false,
    loads,
    lifts: lifts.map((lift) => ({ ...lift, isRigid: true })),
  });

  const isAlone = site.model.stages.every(({ analysis }) => analysis === 'dynamic');
  const energy = isAlone && new EnergyBalance(system, { ...blocks, damping, carried: lifts[1] }, solution, scope);
  const content = { ...blocks.mass.p, u: forms.coupling.transposed() };
  const water = !isAlone && new FluidBalance(system, drainage, { content, expellable: forms.expellable });
  const pressureBefore = solution.nodal.p;
  const preview: Phase['preview'] = ({ z, time }) => system.leave(z, time);
  return {
    system,
    preview,
    enter: (time, isAbrupt) => {
      const z = system.enter(solution.nodal, time, 'before');
      if (energy) energy.begin(z, time);
      return { time, z, isAbrupt };
    },
    accept: (advance) => {
      const before = solution.nodal;
      solution.nodal = preview(advance);
      trackAccelerations(site, solution, before, advance);
      if (energy) energy.record(advance, solution.nodal);
      if (water) water.record(solution, advance.legs, false);
      solution.settled = solution.nodal;
      if (site.model.output.envelopes) trackPeaks(site, solution, advance.time, pressureBefore);
    },
  };
}

const discretise: Formulation = (site, stages) => {
  const W = new Space(site.mesh, 'corners', site.mesh.dimension);
  const sizes = stages.map((stage) => {
    const supports = new Supports(site, stage).check();
    return supports.motion.size + fluidUnknowns(site, W, stage).size + supports.drainage(true).numbering.size;
  });
  return {
    unknowns: Math.max(...sizes),
    quickestResponse: leastOverCells(
      cellBoxes(site.domain),
      (soil, axis, length) => length / Math.sqrt(soil.stiffness[axis][axis] / (soil as HeavySoil).density),
    ),
    open: (stage, solution) => ({ phase: (_, scope) => wavePhase(site, W, stage, solution, scope) }),
  };
};

export const dynamics: FormulationMethod = {
  id: 'u-v-w-p',
  title: 'Dynamics (u-v-w-p)',
  summary: 'Waves in saturated anisotropic ground, with the inertia of both the skeleton and the water.',
  citation: 'De Marchi, Xotta, Ferronato and Salomoni (2024), J. Comput. Phys. 510, 113082',
  options: {},
  offers: ['blocks', 'waves'],
  features: [
    ...EVERY_GEOMETRY,
    ...EVERY_LOAD,
    ...EARTHWORKS,
    'dynamic',
    'stages',
    'layers',
    'meshFile',
    'wedges',
    'anisotropy',
    'k0',
    'head',
    'tied',
    'dashpot',
    'motion',
    'damping',
    'tortuosity',
  ],
  check: ({ stages, soils }) => ({
    refusal: stages.every((stage) => stage.analysis === 'dynamic')
      ? refusalOfClay(soils, 'Give it a small-strain stiffness, such as Vs.')
      : 'it runs only dynamic stages. For consolidation use "u-p".',
  }),
  create: () => discretise,
};
