// Biot's consolidation in displacement u and excess pressure p, tension positive:
//   −div(C ε(u) − A p) = 0                    K u − Q p = f
//   A : ε(u′) + Λ p′ − div(κ ∇p) = 0          Qᵀ u′ + (S + B) p′ + H p = g
// on Taylor-Hood elements. In a step too short for water to cross a cell, the consistent storage makes the pressure
// overshoot by a quarter. B lumps as much of that storage as the step needs (Rodrigo et al. 2016): all of it at an
// instant, and none once c_v Δt ≥ h²/6. Its columns add up to zero, so it moves water but makes none.
import { lumpingGap } from '../fem/assembler.ts';
import { cornerSubspace } from '../fem/corner-subspace.ts';
import { scalar, strain } from '../fem/operands.ts';
import type { Matrix } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import type { CoarseSpace } from '../linalg/solver.ts';
import { typicalPressure } from '../model/loads.ts';
import { EARTHWORKS, EVERY_GEOMETRY, EVERY_LOAD, STATIC_STAGES } from '../model/features.ts';
import { isDynamic } from '../model/method.ts';
import { skeletonStorage } from '../model/moduli.ts';
import { AXES } from '../model/quantities.ts';
import type { Soil, Stage } from '../model/types.ts';
import type { Advance } from '../schemes/system.ts';
import { ConstrainedSystem } from './constrained-system.ts';
import { FluidBalance } from './fluid-balance.ts';
import type { Formulation, FormulationMethod, Phase, StageEquations } from './formulation.ts';
import { quasiStaticPhase, waterFlows } from './quasi-static-phase.ts';
import { regionalForms } from './regional-forms.ts';
import { cellBox, cellBoxes, consolidationCoefficient, layerStorage, leastOverCells } from './scales.ts';
import { type FlowForms, flowForms } from './seepage.ts';
import { standingForces } from './self-weight.ts';
import type { Site } from './site.ts';
import { SoftGround } from './soft-ground.ts';
import type { NodalState, PointStates, Solution } from './solution.ts';
import { Supports, timedLifts, timedLoads } from './supports.ts';

/** The storage that is lumped in a cell, for steps of a size. */
export function lumpedStorage({ model, mesh }: Site, soil: Soil, nodes: Int32Array, step: number): number {
  const { sides } = cellBox(model.geometry, mesh, soil, nodes);
  const reach = Math.min(
    ...sides.map(({ axis, length }) => (6 * consolidationCoefficient(soil, axis) * step) / length ** 2),
  );
  return Math.max(0, 1 - reach) * Math.max(...AXES[model.geometry].map((axis) => layerStorage(soil, axis)));
}

class Consolidation implements StageEquations {
  private readonly site: Site;
  private readonly stage: Stage;
  private readonly solution: Solution;
  private readonly supports: Supports;
  private readonly forms: FlowForms;
  private readonly standing?: Float64Array;
  /** The skeleton is one or the other. */
  private readonly K?: Matrix;
  private readonly soft?: SoftGround;

  constructor(site: Site, stage: Stage, solution: Solution, scope: Scope) {
    [this.site, this.stage, this.solution] = [site, stage, solution];
    this.supports = new Supports(site, stage);
    this.forms = flowForms(site, stage, scope);
    this.standing = standingForces(site, stage);
    const epsilon = strain(site.U, site.model.geometry);
    if (site.model.soils.some((soil) => soil.clay)) this.soft = new SoftGround(site, stage, scope);
    else this.K = site.forms(scope, stage)(epsilon, (soil) => soil.stiffness, epsilon);
  }

  private stabilisation(step: number, scope: Scope): Matrix {
    const { P } = this.site;
    const lumped = (soil: Soil, nodes: Int32Array): number => lumpedStorage(this.site, soil, nodes, step);
    return withScope((own) => lumpingGap(scope, this.site.forms(own, this.stage)(scalar(P), lumped, scalar(P))));
  }

  private coarseSpace(scope: Scope): CoarseSpace {
    const { space, numbering, prolongation } = cornerSubspace(this.site.U, this.supports.motion, scope);
    const epsilon = strain(space, this.site.model.geometry);
    const stiffness = this.site
      .forms(scope, this.stage)(epsilon, (soil) => soil.stiffness, epsilon)
      .renumbered(numbering, numbering);
    return { unknowns: { name: 'corners', size: numbering.size, nodeOf: numbering.nodeOf }, stiffness, prolongation };
  }

  private build(step: number, isInstant: boolean, scope: Scope): Phase {
    const { site, stage, solution, supports, forms, soft } = this;
    const flows = waterFlows(stage, isInstant);
    const drainage = supports.drainage(flows);
    const content = {
      u: forms.coupling.transposed(),
      p: forms.storage.plus(this.stabilisation(flows ? step : 0, scope)),
    };
    const pressureMass = (weight: (soil: Soil) => number, owner: Scope): Matrix =>
      site
        .forms(owner, stage)(scalar(site.P), weight, scalar(site.P))
        .renumbered(drainage.numbering, drainage.numbering);
    const system: ConstrainedSystem = new ConstrainedSystem({
      fields: [
        { name: 'u', numbering: supports.motion, isAlgebraic: true },
        { name: 'p', ...drainage, typical: typicalPressure(stage) },
      ],
      mass: { p: content },
      stiffness: { u: { u: this.K, p: forms.coupling.times(-1) }, p: { p: flows && !soft ? forms.flow : undefined } },
      symmetric: !soft || site.mesh.dimension === 1,
      loads: [...timedLoads(supports.loads, flows), { nodal: { u: this.standing }, factor: () => 1 }],
      lifts: timedLifts(supports.loads),
      operators: {
        pressureMass,
        fixedStressStorage: (owner) => pressureMass((soil) => skeletonStorage(soil, site.model.geometry), owner),
        regions: (divisions, owner) => regionalForms({ site, stage, forms, system }, divisions, owner),
        coarseSpace: (owner) => this.coarseSpace(owner),
      },
    });
    system.law = soft?.lawOn(system, flows);
    const water = new FluidBalance(system, drainage, { content, expellable: forms.expellable });
    const besides = (_: NodalState, { memory }: Advance): Partial<Solution> => ({
      points: soft?.withCornerStresses(memory as PointStates),
    });
    const phase = quasiStaticPhase({ system, water, besides }, stage, solution, isInstant);
    return {
      ...phase,
      enter: (time, isAbrupt) => ({ ...phase.enter(time, isAbrupt), memory: solution.points ?? soft?.atRest() }),
    };
  }

  phase(smallestStep: number, scope: Scope): Phase {
    return this.build(smallestStep, false, scope);
  }

  instant(scope: Scope): Phase {
    return this.build(0, true, scope);
  }
}

const discretise: Formulation = (site, stages) => {
  const sizes = stages.map((stage) => {
    const supports = new Supports(site, stage).check();
    return supports.motion.size + supports.drainage(stage.analysis === 'consolidation').numbering.size;
  });
  return {
    unknowns: Math.max(...sizes),
    quickestResponse: leastOverCells(
      cellBoxes(site.domain),
      (soil, axis, length) => length ** 2 / consolidationCoefficient(soil, axis) / 12,
    ),
    open: (stage, solution, scope) => new Consolidation(site, stage, solution, scope),
  };
};

export const consolidation: FormulationMethod = {
  id: 'u-p',
  title: 'Consolidation (u-p)',
  summary: 'Displacement and pore pressure without inertia, on stabilised Taylor-Hood elements.',
  citation: 'Biot (1941, 1955); stabilised after Rodrigo, Gaspar, Hu and Zikatanov (2016)',
  options: {},
  offers: ['blocks', 'no-inertia', 'solid-and-flow', 'taylor-hood', 'regions'],
  features: [
    ...EVERY_GEOMETRY,
    ...EVERY_LOAD,
    ...EARTHWORKS,
    ...STATIC_STAGES,
    'layers',
    'meshFile',
    'wedges',
    'anisotropy',
    'clay',
    'k0',
    'head',
    'tied',
    'dashpot',
    'damping',
    'tortuosity',
  ],
  check: (model) =>
    isDynamic(model) ? { refusal: 'it has no inertia, so it cannot run a dynamic stage. Use "u-v-w-p".' } : {},
  create: () => discretise,
};
