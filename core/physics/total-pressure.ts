// The stages of a run on the equations of total-pressure-forms.ts.
import { strain } from '../fem/operands.ts';
import { together } from '../linalg/footprint.ts';
import { productOnce } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { addScaled } from '../linalg/vector.ts';
import { EARTHWORKS, EVERY_GEOMETRY, EVERY_LOAD, STATIC_STAGES } from '../model/features.ts';
import { typicalPressure } from '../model/loads.ts';
import { isDynamic } from '../model/method.ts';
import type { Stage } from '../model/types.ts';
import { consolidation } from './consolidation.ts';
import { ConstrainedSystem } from './constrained-system.ts';
import { ofDegree, onNodes } from './field-sizes.ts';
import { expellableWater, FluidBalance } from './fluid-balance.ts';
import type { Formulation, FormulationMethod, Phase, StageEquations } from './formulation.ts';
import { checkBesideMembranes, refusalOfMembranes } from './membrane-conditions.ts';
import type { Membranes } from './membranes.ts';
import { type FieldView, quasiStaticPhase, waterFlows } from './quasi-static-phase.ts';
import { settleUnderGravity, standingForces } from './self-weight.ts';
import type { NodalState, Solution } from './solution.ts';
import { timedLifts, timedLoads } from './supports.ts';
import { type Elements, elementsOf, StageUnknowns, type TotalPressureOptions } from './total-pressure-elements.ts';
import { TotalPressureForms } from './total-pressure-forms.ts';
import { adopt, ownFields, Presenter } from './total-pressure-state.ts';

/** The displacement counts from the one by which gravity settled the ground, so what that one carries is taken off. */
function forcesBesidesLoads({ site, usual }: Elements, stage: Stage, initial?: Float64Array): Float64Array | undefined {
  const forces = standingForces(site, stage);
  if (!forces || !initial) return forces;
  const [epsilon, settled] = [
    strain(site.U, site.model.geometry),
    site.U === usual.U ? initial : settleUnderGravity(site),
  ];
  return withScope((scope) =>
    addScaled(
      forces,
      productOnce(
        site.forms(scope, stage)(epsilon, (soil) => soil.stiffness, epsilon),
        settled,
      ),
      -1,
    ),
  );
}

class TotalPressure implements StageEquations {
  private readonly stage: Stage;
  private readonly solution: Solution;
  private readonly unknowns: StageUnknowns;
  private readonly forms: TotalPressureForms;
  private readonly presenter: Presenter;
  private readonly standing?: Float64Array;
  private readonly membranes?: Membranes;
  private readonly expellable: Float64Array;

  constructor(elements: Elements, stage: Stage, solution: Solution, scope: Scope) {
    [this.stage, this.solution] = [stage, solution];
    this.membranes = elements.membranes;
    this.unknowns = new StageUnknowns(elements, stage);
    this.forms = new TotalPressureForms(elements, stage, scope);
    this.presenter = new Presenter(elements, solution.initial, scope);
    this.standing = forcesBesidesLoads(elements, stage, solution.initial);
    this.expellable = expellableWater(elements.site, stage);
    adopt(elements, this.forms, this.unknowns.total, stage, solution);
    solution.shown = this.presenter.shown(solution.nodal);
  }

  private build(step: number, isInstant: boolean, scope: Scope): Phase {
    const { stage, solution, unknowns, forms, presenter, expellable, membranes } = this;
    const flows = waterFlows(stage, isInstant);
    const [drainage, storage] = [unknowns.drainage(flows), forms.storage(flows ? step : undefined, scope)];
    const system = new ConstrainedSystem({
      ...forms.equations(storage, flows, unknowns),
      fields: [
        { name: 'u', numbering: unknowns.motion, isAlgebraic: true },
        { name: 'xi', numbering: unknowns.total, isAlgebraic: true },
        { name: 'p', ...drainage, typical: typicalPressure(stage) },
      ],
      loads: [
        ...timedLoads(unknowns.loads, flows),
        { nodal: { u: this.standing, p: flows ? membranes?.sources : undefined }, factor: () => 1 },
      ],
      lifts: timedLifts(unknowns.loads),
    });
    const water = new FluidBalance(system, drainage, { ...forms.water(storage), expellable });
    const gauges = flows ? membranes?.gauges(drainage.numbering) : undefined;
    const view: FieldView = { own: ownFields, kept: (own) => presenter.nodal(own) };
    const besides = (nodal: NodalState): Partial<Solution> => ({
      shown: presenter.shown(nodal),
      measures: gauges?.(nodal.pore),
    });
    return quasiStaticPhase({ system, water, view, besides }, stage, solution, isInstant);
  }

  phase(smallestStep: number, scope: Scope): Phase {
    return this.build(smallestStep, false, scope);
  }

  instant(scope: Scope): Phase {
    return this.build(0, true, scope);
  }
}

const discretise =
  (options: TotalPressureOptions): Formulation =>
  (usual, stages) => {
    // The same supports must hold the body, and the same cells drain first.
    const { quickestResponse } = consolidation.create({})(usual, stages);
    const elements = elementsOf(usual, options);
    const sizes = stages.map((stage) => {
      const own = new StageUnknowns(elements, stage);
      return own.motion.size + own.total.size + own.drainage(stage.analysis === 'consolidation').numbering.size;
    });
    return {
      unknowns: Math.max(...sizes),
      quickestResponse,
      warnings: elements.membranes && checkBesideMembranes(elements.site, elements.membranes.faces, stages),
      open: (stage, solution, scope) => new TotalPressure(elements, stage, solution, scope),
    };
  };

/** The last three matter only to the dynamic stages of the same run. */
const GROUND = ['layers', 'meshFile', 'wedges', 'anisotropy', 'k0', 'dashpot', 'damping', 'tortuosity'] as const;

export const totalPressure: FormulationMethod<TotalPressureOptions> = {
  id: 'total-pressure',
  title: 'Total pressure (u-ξ-p)',
  summary:
    'Adds the total pressure as a third field, so that a nearly incompressible skeleton does not lock. Models membranes.',
  citation: 'Oyarzúa and Ruiz-Baier (2016); Gu, Cai, Li and Ju (2023)',
  options: {
    degree: {
      label: 'Degree of the displacement',
      description: '2 or 3. The total pressure has one less. Degree 3 takes several times the memory.',
      type: 'integer',
      default: 2,
      range: [2, 3],
    },
    pressureDegree: {
      label: 'Degree of the pore pressure',
      description: '1 or 2; by default one less than that of the displacement.',
      type: 'integer',
      default: ({ method }) => (method.formulation?.degree === 3 ? 2 : 1),
      range: [1, 2],
    },
    stabilised: {
      label: 'Stabilised',
      description: 'Lumps the storage in short steps, so that a linear pore pressure does not overshoot.',
      type: 'boolean',
      default: ({ method: { formulation: own } }) => (own?.pressureDegree ?? (own?.degree === 3 ? 2 : 1)) === 1,
    },
  },
  offers: ['blocks', 'no-inertia', 'total-pressure'],
  features: [...EVERY_GEOMETRY, ...EVERY_LOAD, ...EARTHWORKS, ...STATIC_STAGES, ...GROUND, 'head', 'tied', 'membranes'],
  fieldSizes: (mesh, { degree, pressureDegree }) => ({
    solid: degree === 2 ? onNodes(mesh) : ofDegree(mesh, degree),
    fluid: together(ofDegree(mesh, degree - 1), ofDegree(mesh, pressureDegree)),
  }),
  check(model, { degree, pressureDegree, stabilised }) {
    if (isDynamic(model)) return consolidation.check(model, {});
    if (stabilised && pressureDegree > 1)
      return {
        refusal: 'only a linear pore pressure can be stabilised. Set stabilised to false, or pressureDegree to 1.',
      };
    const isTied = model.stages.some(({ boundaries }) => Object.values(boundaries).some((at) => at.support === 'tied'));
    const plain = isTied ? 'tied sides' : model.ground.meshFile?.hasWedges && 'wedge cells';
    if (plain && degree + pressureDegree > 3)
      return { refusal: `${plain} take only degree 2 with a linear pore pressure.` };
    const overshoot =
      'The pore pressure is not stabilised, so beside a drained face it overshoots by up to a quarter ' +
      'until water has crossed the first cell.';
    return { refusal: refusalOfMembranes(model), warnings: stabilised ? [] : [overshoot] };
  },
  create: discretise,
};
