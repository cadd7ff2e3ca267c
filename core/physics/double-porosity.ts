// Consolidation with one pressure in the pores (l = 1) and another in the fractures (l = 2), tension positive:
//   −div(C ε(u) − A₁ p₁ − A₂ p₂) = 0
//   A_l : ε(u′) + β_l p_l′ − div(κ_l ∇p_l) + γ (p_l − p_other) = 0
// on Taylor-Hood elements, stabilised as in consolidation.ts. The system's one field p holds both pressures, so it has
// the form of the single porosity and takes the same schemes.
import { strain } from '../fem/operands.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinVectors } from '../linalg/solver.ts';
import { EVERY_GEOMETRY, STATIC_STAGES } from '../model/features.ts';
import { networksOf } from '../model/fractures.ts';
import { typicalPressure } from '../model/loads.ts';
import { skeletonStorage } from '../model/moduli.ts';
import type { Soil, Stage } from '../model/types.ts';
import { ConstrainedSystem } from './constrained-system.ts';
import { biotRatio, DoubleForms, loadedNetworks } from './double-porosity-forms.ts';
import { FluidBalance } from './fluid-balance.ts';
import type { FormulationMethod, Phase, StageEquations } from './formulation.ts';
import { type FieldView, quasiStaticPhase, waterFlows } from './quasi-static-phase.ts';
import { cellBoxes, consolidationCoefficient, leastOverCells } from './scales.ts';
import type { Site } from './site.ts';
import type { NodalState, Solution } from './solution.ts';
import { Supports, timedLifts, timedLoads } from './supports.ts';

/** The solution keeps the two pressures apart. */
const view: FieldView = {
  own: ({ u, p, fracturePressure = p }) => ({ u, p: joinVectors([p, fracturePressure]) }),
  kept: ({ u, p }) => ({ u, p: p.slice(0, p.length / 2), fracturePressure: p.slice(p.length / 2) }),
};

const besides = ({ fracturePressure }: NodalState): Partial<Solution> => ({
  shown: { fracturePressure: { on: 'corners', components: 1, values: fracturePressure } },
});

function open(site: Site, stage: Stage, solution: Solution, stabilised: boolean, kept: Scope): StageEquations {
  const [supports, forms, epsilon] = [
    new Supports(site, stage),
    new DoubleForms(site, stage),
    strain(site.U, site.model.geometry),
  ];
  const K = site.forms(kept, stage)(epsilon, (soil) => soil.stiffness, epsilon);
  const storage = forms.mass((soil) => networksOf(soil).map((network) => network.storage), kept);
  const [Q, flow, expellable] = [forms.coupling(kept), forms.flow(stabilised, kept), forms.expellable()];

  const build = (step: number, isInstant: boolean, scope: Scope): Phase => {
    const flows = waterFlows(stage, isInstant);
    const { parts, ...drainage } = forms.drainage(supports.drainage(flows));
    const content = {
      u: Q.transposed(),
      p: stabilised ? storage.plus(forms.stabilisation(flows ? step : 0, scope)) : storage,
    };
    const onUnknowns = (matrix: Matrix): Matrix => matrix.renumbered(drainage.numbering, drainage.numbering);
    // By Cauchy's inequality, these shares of a weight bound the skeleton's mass with it.
    const shares = (soil: Soil): number[] => [1, biotRatio(soil)].map((share) => share * (1 + biotRatio(soil)));
    const system = new ConstrainedSystem({
      fields: [
        { name: 'u', numbering: supports.motion, isAlgebraic: true },
        { name: 'p', ...drainage, typical: typicalPressure(stage) },
      ],
      mass: { p: content },
      stiffness: { u: { u: K, p: Q.times(-1) }, p: { p: flows ? flow : undefined } },
      symmetric: true,
      loads: timedLoads(supports.loads, flows),
      lifts: timedLifts(supports.loads),
      operators: {
        pressureParts: parts,
        pressureMass: (weight, owner) =>
          onUnknowns(forms.mass((soil) => shares(soil).map((share) => share * weight(soil)), owner)),
        fixedStressStorage: (owner) =>
          onUnknowns(forms.skeletonMass((soil) => skeletonStorage(soil, site.model.geometry), owner)),
      },
    });
    const water = new FluidBalance(system, drainage, { content, expellable, counted: view.own });
    return quasiStaticPhase({ system, water, view, besides }, stage, solution, isInstant);
  };
  return { phase: (step, scope) => build(step, false, scope), instant: (scope) => build(0, true, scope) };
}

export const doublePorosity: FormulationMethod<{ stabilised: boolean }> = {
  id: 'double-porosity',
  title: 'Double porosity (u-p₁-p₂)',
  summary: 'Fissured clay or rock, with one pressure in the pores and another in the fractures.',
  citation: 'Wilson and Aifantis (1982); elements after Kolesov and Vabishchevich',
  options: {
    stabilised: {
      label: 'Stabilised',
      description:
        'Keeps the pressures from overshooting in short steps. Turn it off only to repeat published figures.',
      type: 'boolean',
      default: true,
    },
  },
  offers: ['blocks', 'no-inertia', 'solid-and-flow'],
  features: [
    ...EVERY_GEOMETRY,
    'fractures',
    ...STATIC_STAGES,
    'layers',
    'anisotropy',
    'meshFile',
    'head',
    'tied',
    'plate',
    'displacement',
    'pointLoad',
    'bodyForce',
  ],
  bulk: 1.5,
  check: ({ soils }, { stabilised }) =>
    soils.some(({ fractures }) => fractures)
      ? {
          warnings: stabilised ? [] : ['Without stabilisation, pressures near drained faces overshoot in short steps.'],
        }
      : { refusal: 'no material has "fractures". Give them, or use "u-p".' },
  create:
    ({ stabilised }) =>
    (site, stages) => {
      const sizes = stages.map((stage) => {
        const supports = new Supports(site, stage).check();
        const { numbering } = new DoubleForms(site, stage).drainage(
          supports.drainage(stage.analysis === 'consolidation'),
        );
        return supports.motion.size + numbering.size;
      });
      const fastest = (soil: Soil, axis: number): number =>
        Math.max(...loadedNetworks(soil).map((network) => consolidationCoefficient(network, axis)));
      return {
        unknowns: Math.max(...sizes),
        quickestResponse: leastOverCells(
          cellBoxes(site.domain),
          (soil, axis, length) => length ** 2 / fastest(soil, axis) / 12,
        ),
        quantities: ['fracturePressure'],
        open: (stage, solution, scope) => open(site, stage, solution, stabilised, scope),
      };
    },
};
