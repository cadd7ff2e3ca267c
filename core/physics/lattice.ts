// Biot's consolidation on a lattice of square cells (Lunowa and Wohlmuth), for one isotropic soil with storage c > 0:
//   −div(λ div u I + 2G ε(u)) + α ∇p = f,    (c p + α div u)′ − κ Δp = s
// The model's mesh only carries the results, which are interpolated between the centres of the cells.
import { type Continuation, latticeReader, type LatticeShape, type Walls } from '../fem/lattice.ts';
import { sizeOf } from '../linalg/solver.ts';
import { addScaled, scaleBy, sumOf } from '../linalg/vector.ts';
import { refuse } from '../model/errors.ts';
import { isDynamic } from '../model/method.ts';
import type { Stage } from '../model/types.ts';
import { LATTICE_PAPER } from '../schemes/lattice-boltzmann.ts';
import type { Lattice, LatticeState } from '../schemes/lattice-system.ts';
import type { Discretisation, FormulationMethod, Phase } from './formulation.ts';
import { judgeLattice, LATTICE_FEATURES, type Layout, layoutOf, usualRows } from './lattice-fit.ts';
import { latticeSystem, shapeOf } from './lattice-system.ts';
import { layerStorage } from './scales.ts';
import type { Site } from './site.ts';
import type { Balance, NodalState, Solution } from './solution.ts';
import { Supports } from './supports.ts';

/** The fields of a state on the mesh. */
function presenter(
  { U, P, mesh }: Site,
  shape: LatticeShape,
  { spacing, bulk, shear }: Lattice,
): (state: LatticeState) => NodalState {
  const [cells, isColumn] = [shape.columns * shape.rows, mesh.dimension === 1];
  const [atNodes, atCorners] = [U, P].map((space) => {
    const points = Array.from(space.nodes, (_, place) => space.pointOf(place).map((x) => x / spacing));
    return latticeReader(
      shape,
      points.map((point) => [isColumn ? 0.5 : point[0], point[mesh.dimension - 1] + shape.rows]),
    );
  });
  const walls = (sides: Continuation, rule: (wall: LatticeShape['walls'][0]) => Continuation): Walls => [
    sides,
    rule(shape.walls[0]),
    rule(shape.walls[1]),
  ];
  const sideways = walls('odd', ({ isFixed, isFree }) => (isFixed ? 'odd' : isFree ? 'curved' : 'even'));
  const upward = walls('even', ({ isFree }) => (isFree ? 'curved' : 'odd'));
  const pressure = walls('even', ({ isDrained }) => (isDrained ? 'odd' : 'even'));
  const [normal, shearing] = [
    walls('even', () => 'straight'),
    walls('odd', ({ isFixed }) => (isFixed ? 'straight' : 'odd')),
  ];
  return ({ u, p, strain, deviator }) => {
    const stress = (ofStrain: number, sign: number): [Float64Array, Walls] => [
      addScaled(scaleBy(strain.slice(), ofStrain), deviator.subarray(0, cells), sign),
      normal,
    ];
    const motion = [[u.subarray(0, cells), sideways] as const, [u.subarray(cells), upward] as const];
    return {
      u: atNodes(motion.slice(isColumn ? 1 : 0)),
      p: atCorners([[p, pressure]]),
      stress: atCorners([
        stress(bulk, 1),
        stress(bulk - shear, 0),
        stress(bulk, -1),
        undefined,
        [deviator.subarray(cells), shearing],
        undefined,
      ]),
    };
  };
}

/** The water that crossed drained walls, against the fields. The pore volume is the one that the flow has felt. */
function balanceOf(
  { model }: Site,
  { spacing, alpha, storage }: Lattice,
  { tally, feltStrain, p }: LatticeState,
): Balance {
  const volume = model.geometry === 'column' ? spacing : spacing ** 2;
  const terms = [tally[0], -alpha * sumOf(feltStrain), -storage * sumOf(p)].map((term) => volume * term);
  const expellable = volume * layerStorage(model.soils[0], 2) * p.reduce((sum, own) => sum + Math.abs(own), 0);
  return { terms, scale: Math.max(expellable, ...terms.map(Math.abs)) };
}

function phaseOf(site: Site, stage: Stage, layout: Layout, solution: Solution, isInstant: boolean): Phase {
  const system = latticeSystem(site.model, stage, layout);
  const [{ lattice }, size] = [system, sizeOf(system.fields)];
  if (stage.index > 0 && solution.nodal.lattice?.length !== size)
    refuse(
      'method.formulation',
      'a lattice can only go on from a run on the same lattice. Run the whole model from its start.',
    );
  const present = presenter(site, shapeOf(stage, layout, isInstant), lattice);
  return {
    system,
    enter: (time, isAbrupt) => ({ time, isAbrupt, z: solution.nodal.lattice ?? new Float64Array(size) }),
    preview: ({ z }) => present(lattice.view(z)),
    accept: ({ z }) => {
      const state = lattice.view(z);
      const { u, p, stress } = present(state);
      solution.settled = solution.nodal = { u, p, lattice: z };
      solution.shown = { stressChange: { on: 'corners', components: 6, values: stress } };
      solution.balance = balanceOf(site, lattice, state);
      const [drained, volume, expansion] = solution.balance.terms;
      solution.totals = { drained, volume, expansion };
    },
  };
}

function discretise(site: Site, stages: readonly Stage[], rows: number): Discretisation {
  if (isDynamic(site.model))
    refuse('method.formulation', 'a lattice cannot share a run with dynamic stages. Use "u-p".');
  for (const stage of stages) new Supports(site, stage).check();
  const layout = layoutOf(site.model, rows);
  return {
    unknowns: (site.mesh.dimension + 1) * rows * layout.columns,
    quickestResponse: layout.usualStep,
    open: (stage, solution) => ({
      phase: () => phaseOf(site, stage, layout, solution, false),
      instant: () => phaseOf(site, stage, layout, solution, true),
    }),
  };
}

/** A few states of 26 numbers each, with the loads. */
const BYTES_PER_CELL = 850;

export const lattice: FormulationMethod<{ rows: number }> = {
  id: 'lattice',
  title: 'Lattice',
  summary:
    'A column or a rectangle of one isotropic, compressible soil as square cells, for the lattice Boltzmann scheme.',
  citation: LATTICE_PAPER,
  options: {
    rows: {
      label: 'Rows',
      description:
        "Square cells over the depth; the width must be a whole number of them. By default, about the model's own cells.",
      type: 'integer',
      default: usualRows,
      range: [4, 1e5],
    },
  },
  offers: ['lattice'],
  scheme: 'lattice-boltzmann',
  features: LATTICE_FEATURES,
  ownMemory: (model, { rows }) => BYTES_PER_CELL * rows * layoutOf(model, rows).columns,
  check: (model, { rows }) => judgeLattice(model, rows),
  create:
    ({ rows }) =>
    (site, stages) =>
      discretise(site, stages, rows),
};
