// The formulation of an incompressible mixture, with both velocities on Taylor-Hood's or on MINI elements.
import { MiniSpace } from '../fem/mini.ts';
import { scalar } from '../fem/operands.ts';
import { productOnce } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { dot, sumOf } from '../linalg/vector.ts';
import { CELLS, isSimplex } from '../mesh/cells.ts';
import { refuse } from '../model/errors.ts';
import { EVERY_GEOMETRY } from '../model/features.ts';
import { VOIGT_IDENTITY } from '../model/tensors.ts';
import type { Model, Stage } from '../model/types.ts';
import { nodalValues } from '../results/sampler.ts';
import { MIXTURE_PAPER } from '../schemes/projection-methods.ts';
import type { State } from '../schemes/system.ts';
import { expellableWater } from './fluid-balance.ts';
import type { Discretisation, FormulationMethod, Phase } from './formulation.ts';
import { energyBooks, waterBooks } from './mixture-balance.ts';
import { mixtureOf, mixtureUnknowns } from './mixture-system.ts';
import { cellBoxes, leastOverCells } from './scales.ts';
import type { AnySite, Site } from './site.ts';
import { type NodalState, type Solution, trackAccelerations, trackPeaks } from './solution.ts';
import { Supports } from './supports.ts';
import type { HeavySoil } from './wave-blocks.ts';

/** Between the mixture's own elements and the state that all formulations share. */
interface Elements {
  readonly site: AnySite;
  own(nodal: NodalState): NodalState;
  shared(own: NodalState): NodalState;
}

function elementsOf(site: Site, id: string): Elements {
  const [{ mesh, P, domain }, d] = [site, site.mesh.dimension];
  const mini = id === 'mini' ? new MiniSpace(mesh) : undefined;
  const toNodes = (values: Float64Array): Float64Array => nodalValues(domain, { on: 'corners', components: d, values });
  const toCorners = (values: Float64Array): Float64Array =>
    mini?.atCorners(values, P.nodes) ??
    new Float64Array(P.size * d).map((_, i) => values[P.nodes[Math.floor(i / d)] * d + (i % d)]);
  const prefix = `${id} `;
  return {
    site: mini ? site.on<AnySite['U']>(mini, P) : site,
    own: ({ u, v, w, p, ...rest }) => {
      const kept = Object.entries(rest).flatMap(([key, x]) =>
        key.startsWith(prefix) ? [[key.slice(prefix.length), x]] : [],
      );
      const given = Object.entries({ u, v, w: w && toNodes(w) }).map(([key, x]) => [
        key,
        x && mini ? mini.fromNodes(x) : x,
      ]);
      return Object.fromEntries([...given, ...kept, ['p', p]]);
    },
    shared: ({ p, ...own }) => {
      const [u, v] = [own.u, own.v].map((values) => (mini ? toNodes(toCorners(values)) : values));
      const kept = Object.entries(own).map(([key, values]) => [prefix + key, values]);
      return { ...Object.fromEntries(kept), u, v, w: toCorners(own.w), p };
    },
  };
}

const isAllDynamic = ({ stages }: Model): boolean => stages.every(({ analysis }) => analysis === 'dynamic');

function mixturePhase(
  site: Site,
  elements: Elements,
  viscosity: number,
  stage: Stage,
  solution: Solution,
  scope: Scope,
): Phase {
  const { system, blocks, drainage, isEnclosed } = mixtureOf(elements.site, stage, viscosity, scope);
  const q = scalar(site.P);
  const volumes = productOnce(
    site.forms(scope, stage)(q, () => 1, q),
    new Float64Array(site.P.size).fill(1),
  );
  const expellable = expellableWater(site, stage);
  const books = isAllDynamic(site.model)
    ? energyBooks(system, blocks, solution, scope)
    : waterBooks(system, blocks, { drainage, expellable }, solution, scope);
  const pressureBefore = solution.nodal.p;
  const lowered = (state: NodalState, level: number): NodalState => ({ ...state, p: state.p.map((p) => p - level) });
  const meanOf = (p: Float64Array): number => dot(volumes, p) / sumOf(volumes);
  const leave = ({ z }: State): NodalState => {
    const state = system.leave(z);
    return isEnclosed ? lowered(state, meanOf(state.p) - meanOf(pressureBefore)) : state;
  };
  return {
    system,
    preview: (state) => elements.shared(leave(state)),
    enter: (time, isAbrupt) => {
      const own = elements.own(solution.nodal);
      const z = system.enter(isEnclosed ? lowered(own, own.p[0]) : own);
      books.begin?.(system.leave(z));
      return { time, z, isAbrupt };
    },
    accept: (advance) => {
      const [before, own] = [solution.nodal, leave(advance)];
      solution.nodal = elements.shared(own);
      trackAccelerations(site, solution, before, advance);
      books.record(advance.legs, own);
      solution.settled = solution.nodal;
      if (site.model.output.envelopes) trackPeaks(site, solution, advance.time, pressureBefore);
    },
  };
}

function requireMiniFit({ mesh, model }: Site): void {
  const path = 'method.formulation.element';
  if (mesh.dimension > 1 && !mesh.blocks.every(({ type }) => isSimplex(CELLS[type].shape)))
    refuse(path, 'MINI needs triangles or tetrahedra. Set ground.cells to "tri6" or "tet10", or use "taylor-hood".');
  if (!isAllDynamic(model))
    refuse(path, 'ground that other stages leave at rest is out of balance on MINI elements. Use "taylor-hood".');
}

/** An enclosed mixture has an answer, but for the level of its pressure. Returns the number of unknowns. */
function checkStage(site: AnySite, stage: Stage, isViscous: boolean, warnings: string[]): number {
  const { supports, water, drainage, isEnclosed } = mixtureUnknowns(site, stage, isViscous);
  if (isEnclosed) {
    const source = supports.loads.find(({ sources }) => sources);
    if (source)
      refuse(
        source.load.path,
        'sealed, incompressible ground that is held all round has no room for this water. Drain a boundary.',
      );
    const drained = Object.entries(stage.boundaries).map(([name, at]) => [name, { ...at, flow: 'drained' }]);
    new Supports(site, { ...stage, boundaries: Object.fromEntries(drained) }).check();
    warnings.push(
      `In stage "${stage.name}" the ground is sealed and held all round, so only differences of pore pressure are ` +
        'determined. Its mean is kept as it was.',
    );
  } else supports.check();
  return supports.motion.size + water.size + drainage.numbering.size;
}

type MixtureOptions = { element: string; viscous: boolean };

function discretise(site: Site, stages: readonly Stage[], { element, viscous }: MixtureOptions): Discretisation {
  if (element === 'mini') requireMiniFit(site);
  const [elements, warnings] = [elementsOf(site, element), [] as string[]];
  const viscosity = viscous ? site.model.water.viscosity : 0;
  return {
    unknowns: Math.max(...stages.map((stage) => checkStage(elements.site, stage, viscous, warnings))),
    warnings,
    quickestResponse: leastOverCells(
      cellBoxes(site.domain),
      (soil, axis, length) => length / Math.sqrt(soil.stiffness[axis][axis] / (soil as HeavySoil).density),
    ),
    open: (stage, solution) => ({
      phase: (_, scope) => mixturePhase(site, elements, viscosity, stage, solution, scope),
    }),
  };
}

function refusalOf(model: Model): string | undefined {
  if (!isAllDynamic(model)) return 'it runs only dynamic stages. For consolidation use "u-p".';
  const soft = model.soils.find(
    ({ storage, biot }) => storage > 0 || biot.some((x, i) => Math.abs(x - VOIGT_IDENTITY[i]) > 1e-9),
  );
  return (
    soft &&
    `the water or grains of "${soft.name}" are compressible. Set water.bulkModulus and the grains to "incompressible", or use "u-v-w-p".`
  );
}

export const mixture: FormulationMethod<MixtureOptions> = {
  id: 'incompressible-mixture',
  title: 'Incompressible mixture',
  summary: 'Dynamics of incompressible grains and water, each with its own velocity, for the projection schemes.',
  citation: MIXTURE_PAPER,
  options: {
    element: {
      label: 'Element',
      description:
        'Quadratic velocities, or linear ones with a bubble, which need triangles or tetrahedra and a finer mesh.',
      type: 'choice',
      choices: ['taylor-hood', 'mini'],
      default: 'taylor-hood',
    },
    viscous: {
      label: 'Viscous water',
      description:
        "Adds the water's own shear stress (Brinkman), and makes it stick to fixed, sealed walls. In soil it is negligible.",
      type: 'boolean',
      default: false,
    },
  },
  offers: ['mixture'],
  scheme: 'projection',
  bulk: 1.5,
  features: [
    ...EVERY_GEOMETRY,
    ...(['dynamic', 'stages', 'layers', 'meshFile', 'anisotropy', 'k0', 'tied', 'dryGround'] as const),
    ...(['plate', 'inflow', 'well', 'pointLoad', 'source', 'bodyForce'] as const),
  ],
  check: (model) => ({ refusal: refusalOf(model) }),
  create: (options) => (site, stages) => discretise(site, stages, options),
};
