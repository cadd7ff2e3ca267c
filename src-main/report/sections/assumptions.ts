import { formatNumber } from '../../../core/model/display.ts';
import type { Geometry, Model } from '../../../core/model/types.ts';
import { stressNotice } from '../../results/describe.ts';
import { loadModel } from '../../system/load-model.ts';
import type { Subject } from '../subject.ts';

/** False where it does not apply. */
type Statement = string | false;

const GEOMETRY: Readonly<Record<Geometry, Statement>> = {
  column: 'In a column, the ground and the water move only vertically, as under a load of unlimited extent.',
  'plane-strain': 'In plane strain, nothing varies or moves along y.',
  axisymmetric: 'With axial symmetry, x is the radius and yy is the hoop direction.',
  '3d': false,
};

const ERROR_BOUND =
  'The error bound limits the residual of both equations over the whole run, in the dual of the energy norm. It does not ' +
  'bound a settlement or a pressure at a point. It leaves out the immediate response to a jump, the change of a load within ' +
  'a step, what coarsening loses, and every error in the model itself. The error maps show where it comes from.';

function onGround({ geometry, ground, soils, stages, initialStress }: Model): Statement[] {
  const clays = soils.flatMap(({ clay }) => clay ?? []);
  const law =
    geometry === 'column'
      ? 'the oedometer law, with Cr up to the preconsolidation pressure and Cc beyond'
      : 'Modified Cam-Clay';
  return [
    'Strains are small, and the mesh does not move. These results are no check of stability or bearing capacity.',
    clays.length < soils.length &&
      `The skeleton${clays.length > 0 ? ' of soils other than soft clay' : ''} is linear elastic: it does not yield, creep or fail.`,
    clays.length > 0 &&
      `Soft clay follows ${law}. ${clays.some(({ creep }) => creep > 0) ? 'It creeps where Cα is given.' : 'It does not creep.'}`,
    `Water flows by Darcy's law. Permeability ${clays.some(({ clogging }) => clogging > 0) ? 'falls with the void ratio where Ck is given' : 'stays constant'}.`,
    ground.waterLevel < 0 || stages.some(({ waterLevel }) => waterLevel < 0)
      ? 'The ground is saturated below the water table and drained above it, without suction. The water table is an input: flow does not move it.'
      : 'The ground is fully saturated.',
    soils.some(({ fractures }) => fractures) &&
      'Fractures have a pressure of their own, and exchange water with the pores in proportion to the difference. Pore pressures and derived properties are those of the pores; the flux is that of both.',
    initialStress === 'k0' &&
      'The initial vertical stress is the weight above. The horizontal effective stress is K0 times the vertical one; without K0, it follows from φ′ and the overconsolidation where φ′ is given, and is otherwise that of ground which cannot spread.',
    initialStress === 'gravity' &&
      'The initial stress comes from applying the weight to drained ground. The displacement that this causes is not counted.',
    ground.layers.some(({ soilAt }) => soilAt) &&
      'Properties that vary with depth are constant within each row of cells.',
    !!ground.grids?.size && 'Where a file gives properties on a grid, each cell takes those at its centre.',
    GEOMETRY[geometry],
  ];
}

function onFluids({ soils, membranes, secondFluid }: Model): Statement[] {
  return [
    membranes.length > 0 &&
      'A membrane has no stiffness or storage, and the ground does not slide on it. Its osmotic pressure is given, and does not change.',
    soils.some(({ freeWater }) => freeWater) &&
      'Free water creeps: it has no inertia, no turbulence and no moving surface. Its velocity is given as the Darcy flux. Nothing follows about scour.',
    !!secondFluid &&
      "Water and the second fluid share one pressure, and flow with Corey's relative permeabilities, without gravity.",
  ];
}

function onWorks({ stages }: Model, { input }: Subject): Statement[] {
  const written = input.stages.flatMap(({ loads = [] }) => loads);
  const drains = stages.flatMap((stage) => stage.drains);
  return [
    written.some(({ embankment }) => embankment) &&
      'An embankment is a flexible vertical load, with no stiffness or sideways thrust of its own. Its weight stays the same as it settles.',
    drains.length > 0 &&
      "Vertical drains are spread over their region by Hansbo's unit cell, so a pore pressure there is the mean between drains.",
    drains.some(({ hasWellResistance }) => !hasWellResistance) &&
      'Drains without a discharge capacity have no well resistance.',
    stages.some(({ pits }) => pits.length > 0) &&
      'An excavation removes its cells with their weight and stress. No wall or prop holds its sides.',
    written.some(({ well }) => well) && 'A well pumps its given rate, whatever the drawdown.',
  ];
}

function onDynamics({ stages, soils }: Model): Statement[] {
  const dynamic = stages.filter(({ analysis }) => analysis === 'dynamic');
  if (dynamic.length === 0) return ['Inertia is neglected.'];
  const hasDashpots = dynamic.some(({ boundaries }) =>
    Object.values(boundaries).some(({ support }) => support === 'dashpot'),
  );
  return [
    'Dynamic stages include inertia. Shaking builds up no lasting pore pressure by cyclic compaction, so liquefaction is not assessed.',
    hasDashpots
      ? 'Dashpots absorb waves that meet them square on, and reflect part of oblique and surface waves. Fixed, roller and free boundaries reflect waves.'
      : 'No boundary absorbs waves.',
    soils.some(({ damping }) => damping)
      ? 'Rayleigh damping has its given ratio at the two frequencies, less between them and more outside. It does not change with strain.'
      : 'The skeleton has no damping of its own.',
    stages.some(({ motion }) => motion?.isWithin) && 'A motion labelled within is imposed on a rigid base.',
    stages.some(({ motion }) => motion && !motion.isWithin) &&
      'An outcrop or upward motion enters through a compliant base. An outcrop moves twice as much as the upward wave.',
  ];
}

export function assumptionsOf(subject: Subject): string[] {
  const model = loadModel(subject.input);
  const hasAutomaticSteps =
    !subject.run.setup.adapts &&
    !subject.run.setup.hasEqualSteps &&
    model.stages.some(({ steps, duration, analysis }) => steps === undefined && duration > 0 && analysis !== 'dynamic');
  return [
    ...onGround(model),
    stressNotice(subject.input),
    ...onFluids(model),
    ...onWorks(model, subject),
    ...onDynamics(model),
    hasAutomaticSteps && `Automatic time steps use a step tolerance of ${formatNumber(model.method.stepTolerance)}.`,
    subject.run.setup.quantities.includes('stressError')
      ? ERROR_BOUND
      : 'The error of the mesh is not estimated. Compare with a run on a finer mesh.',
  ].filter((statement) => typeof statement === 'string');
}
