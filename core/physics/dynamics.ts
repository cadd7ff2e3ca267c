// Biot's dynamics in displacement u, its velocity v, the absolute fluid velocity w and excess pressure p, after
// De Marchi et al. (2024). Tension is positive, κ is the mobility and D = φ κ⁻¹ the drag:
//   ρˢ v′ + φ ρ_F w′ − div(C ε(u) − A p) = 0
//   ρ_F w′ + D (w − v) + ∇p = 0
//   Λ p′ + A : ε(v) − div κ (∇p + ρ_F w′) = 0
// u and v are quadratic; w and p are linear and continuous. The paper prints the term in w′ of the last equation
// with the other sign, which puts the pressure of a column out by 43 %.
import { Assembler } from '../fem/assembler.ts';
import type { Numbering } from '../fem/constraints.ts';
import { gradient, type Operand, scalar, strain, vector } from '../fem/operands.ts';
import { Space } from '../fem/space.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { invert, pick, scale, tabulate } from '../model/dense.ts';
import type { Method } from '../model/method.ts';
import { AXES } from '../model/quantities.ts';
import type { Model, Rows, Soil, Stage } from '../model/types.ts';
import { ConstrainedSystem, type NodalEquations, type NodalState } from './constrained-system.ts';
import { EnergyBalance, energyBalanceKind, type EnergyForms } from './energy-balance.ts';
import type { Discretisation, Formulation, Simulation } from './formulation.ts';
import { cellBoxes, leastOverCells } from './scales.ts';
import { drainedFaces, holdOnBoundaries, supportStages } from './supports.ts';

/** A dynamic model is refused unless its soils have these. */
type HeavySoil = Required<Soil>;

export interface WaveSpaces {
  readonly U: Space;
  readonly W: Space;
  readonly P: Space;
}

export const waveSpaces = (mesh: Mesh): WaveSpaces => ({
  U: new Space(mesh, 'nodes', mesh.dimension),
  W: new Space(mesh, 'corners', mesh.dimension),
  P: new Space(mesh, 'corners', 1),
});

/** The inverse of the mobility along the geometry's own axes, so that it agrees with the flow equation. */
function resistance({ mobility }: Soil, axes: readonly number[]): Rows {
  const inverse = invert(pick(mobility, axes));
  return tabulate(3, 3, (i, j) => inverse[axes.indexOf(i)]?.[axes.indexOf(j)] ?? 0);
}

export function waveBlocks(
  { geometry, soils, water }: Model,
  { U, W, P }: WaveSpaces,
  scope: Scope,
): Pick<NodalEquations, 'mass' | 'stiffness'> & { energy: EnergyForms } {
  const assembler = new Assembler(U.mesh, geometry === 'axisymmetric');
  const form = (test: Operand, coefficient: (soil: HeavySoil) => number | Rows, trial: Operand): Matrix => {
    const bySoil = (soils as HeavySoil[]).map(coefficient);
    return assembler.form(scope, test, (region) => bySoil[region], trial);
  };
  const [psi, epsilon, chi] = [vector(U, geometry), strain(U, geometry), vector(W, geometry)];
  const [eta, gradEta] = [scalar(P), gradient(P, geometry)];
  const rhoF = water.density;
  const drag = (soil: HeavySoil): Rows => scale(resistance(soil, AXES[geometry]), soil.porosity);

  const Mvv = form(psi, (soil) => soil.density - soil.porosity * rhoF, psi);
  const Mpw = form(gradEta, (soil) => scale(soil.mobility, rhoF), chi);
  const Mpp = form(eta, (soil) => soil.storage, eta);
  const Kvu = form(epsilon, (soil) => soil.stiffness, epsilon);
  const Kpv = form(eta, (soil) => [soil.biot], epsilon);
  const Kpp = form(gradEta, (soil) => soil.mobility, gradEta);
  return {
    mass: {
      v: { v: Mvv, w: form(psi, (soil) => soil.porosity * rhoF, chi) },
      w: { w: form(chi, () => rhoF, chi) },
      p: { w: Mpw, p: Mpp },
    },
    stiffness: {
      v: { u: Kvu, p: Kpv.transposed().times(-1) },
      w: { v: form(chi, drag, psi).times(-1), w: form(chi, drag, chi), p: form(chi, () => 1, gradEta) },
      p: { v: Kpv, p: Kpp },
    },
    energy: {
      stored: { u: Kvu, v: Mvv, w: form(chi, (soil) => soil.porosity * rhoF, chi), p: Mpp },
      seepage: { pp: Kpp, pw: Mpw, ww: form(chi, (soil) => scale(soil.mobility, rhoF ** 2), chi) },
    },
  };
}

export const waveFields = (motion: Numbering, fluid: Numbering, pressure: Numbering): NodalEquations['fields'] => [
  { name: 'u', numbering: motion, rate: 'v' },
  { name: 'v', numbering: motion },
  { name: 'w', numbering: fluid },
  { name: 'p', numbering: pressure },
];

type StageEquations = ReadonlyMap<Stage, Pick<NodalEquations, 'fields' | 'loads'>>;

function simulate(model: Model, spaces: WaveSpaces, stages: StageEquations, scope: Scope): Simulation {
  const { U, W, P } = spaces;
  const { energy: forms, ...blocks } = waveBlocks(model, spaces, scope);
  const [u, v, w, p] = [U, U, W, P].map((space) => new Float64Array(space.size));
  let state: NodalState = { u, v, w, p };
  const energy = new EnergyBalance(forms, state, scope);
  return {
    stage(stage) {
      const equations = stages.get(stage) as Pick<NodalEquations, 'fields' | 'loads'>;
      const system = new ConstrainedSystem({ ...blocks, ...equations, symmetric: false, forceRows: 'v' });
      return {
        system,
        enter: (time, isAbrupt) => {
          const z = system.enter(state);
          energy.jumpTo(system.leave(z));
          return { time, z, isAbrupt };
        },
        accept: ({ legs }) => {
          for (const leg of legs) state = energy.record(system, leg);
        },
      };
    },
    fields: () => ({
      displacement: { on: 'nodes', components: U.components, values: state.u },
      velocity: { on: 'nodes', components: U.components, values: state.v },
      fluidVelocity: { on: 'corners', components: W.components, values: state.w },
      excessPressure: { on: 'corners', components: 1, values: state.p },
    }),
    balance: () => energy.balance(),
  };
}

function discretise(model: Model, mesh: Mesh): Discretisation {
  const spaces = waveSpaces(mesh);
  const stages: StageEquations = new Map(
    [...supportStages(model, spaces.U)].map(([stage, { loads, motion }]) => {
      // Water cannot cross a wall. At a sealed face that moves, the flow equation alone keeps it in.
      const fluid = holdOnBoundaries(spaces.W, stage, (at) =>
        at.support !== 'free' && at.flow === 'sealed' ? 'normal' : undefined,
      );
      return [stage, { loads, fields: waveFields(motion, fluid.number(), drainedFaces(spaces.P, stage)) }];
    }),
  );
  const sizes = [...stages.values()].map(({ fields }) =>
    fields.reduce((sum, f) => sum + (f.rate ? 0 : f.numbering.size), 0),
  );
  return {
    unknowns: Math.max(...sizes),
    balance: energyBalanceKind(model.geometry),
    balanceTolerance: 0.05,
    quickestResponse: leastOverCells(
      cellBoxes(model.geometry, mesh, model.soils),
      (soil, axis, length) => length / Math.sqrt(soil.stiffness[axis][axis] / (soil as HeavySoil).density),
    ),
    start: (scope) => simulate(model, spaces, stages, scope),
  };
}

export const dynamics: Method<Formulation> = {
  id: 'u-v-w-p',
  title: 'Dynamics (u-v-w-p)',
  summary: 'Waves in saturated anisotropic ground, with the inertia of both the skeleton and the water.',
  citation: 'De Marchi, Xotta, Ferronato and Salomoni (2024), J. Comput. Phys. 510, 113082',
  options: {},
  check: (model) =>
    model.stages.every((stage) => stage.analysis === 'dynamic')
      ? {}
      : { refusal: 'it runs only dynamic stages. For consolidation use "u-p".' },
  create: () => discretise,
};
