// Biot's consolidation in displacement u and excess pressure p, tension positive:
//   −div(C ε(u) − A p) = 0                    K u − Q p = f
//   A : ε(u′) + Λ p′ − div(κ ∇p) = 0          Qᵀ u′ + (S + B) p′ + H p = 0
// on Taylor-Hood elements. In a step too short for water to cross a cell, the consistent storage makes the pressure
// overshoot by a quarter. B lumps as much of that storage as the step needs (Rodrigo et al. 2016): all of it at an
// instant, and none once c_v Δt ≥ h²/6. Its columns add up to zero, so it moves water but makes none.
import { Assembler, lumpingGap } from '../fem/assembler.ts';
import { Constraints, type Numbering } from '../fem/constraints.ts';
import { cornerSubspace } from '../fem/corner-subspace.ts';
import { activeRows, gradient, type Operand, scalar, strain } from '../fem/operands.ts';
import { Space } from '../fem/space.ts';
import { type Matrix, multiply } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import type { CoarseSpace } from '../linalg/solver.ts';
import { addScaled } from '../linalg/vector.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { apply, dot, invert, pick } from '../model/dense.ts';
import { isDynamic, type Method } from '../model/method.ts';
import { AXES } from '../model/quantities.ts';
import type { Model, Soil, Stage } from '../model/types.ts';
import type { Frame } from '../results/types.ts';
import { ConstrainedSystem, type NodalState } from './constrained-system.ts';
import { FluidBalance, fluidBalanceKind } from './fluid-balance.ts';
import type { Balance, Discretisation, Formulation, Phase, Simulation } from './formulation.ts';
import { cellBox, cellBoxes, consolidationCoefficient, layerStorage, leastOverCells } from './scales.ts';
import { drainedFaces, isLockedIn, supportStages } from './supports.ts';

/** Pressures below this share of the largest load are followed to the same absolute error as one of that size. */
const TYPICAL_SHARE = 0.1;

interface Layout {
  readonly model: Model;
  readonly U: Space;
  readonly P: Space;
  readonly stages: ReturnType<typeof supportStages>;
}

function pressureUnknowns(P: Space, stage: Stage, isSealed: boolean): Numbering {
  if (stage.analysis === 'drained') return new Constraints(P).hold(P.nodes).number();
  return isSealed ? new Constraints(P).number() : drainedFaces(P, stage);
}

class Consolidation implements Simulation {
  private readonly layout: Layout;
  private readonly assembler: Assembler;
  private readonly K: Matrix;
  private readonly Q: Matrix;
  private readonly S: Matrix;
  private readonly H: Matrix;
  private readonly water: FluidBalance;
  private state: NodalState;
  /** The solution before any jump that no step has followed yet. The next step starts from its water content. */
  private settled: NodalState;

  constructor(layout: Layout, scope: Scope) {
    const { model, U, P } = layout;
    this.layout = layout;
    this.assembler = new Assembler(U.mesh, model.geometry === 'axisymmetric');
    const [epsilon, q, gradQ] = [strain(U, model.geometry), scalar(P), gradient(P, model.geometry)];
    this.K = this.form(scope, epsilon, (soil) => soil.stiffness, epsilon);
    this.Q = this.form(scope, epsilon, (soil) => soil.biot.map((alpha) => [alpha]), q);
    this.S = this.form(scope, q, (soil) => soil.storage, q);
    this.H = this.form(scope, gradQ, (soil) => soil.mobility, gradQ);
    this.water = withScope(
      (s) =>
        new FluidBalance(
          this.Q,
          this.S,
          this.form(s, q, (soil) => layerStorage(soil, 2), q),
        ),
    );
    this.state = this.settled = { u: new Float64Array(U.size), p: new Float64Array(P.size) };
  }

  private form(
    scope: Scope,
    test: Operand,
    coefficient: (soil: Soil, nodes: Int32Array) => number | readonly (readonly number[])[],
    trial: Operand,
  ): Matrix {
    return this.assembler.form(
      scope,
      test,
      (region, nodes) => coefficient(this.layout.model.soils[region], nodes),
      trial,
    );
  }

  private stabilisation(step: number, scope: Scope): Matrix {
    const { model, P } = this.layout;
    const lumped = (soil: Soil, nodes: Int32Array): number => {
      const { sides } = cellBox(model.geometry, P.mesh, soil, nodes);
      const reach = Math.min(
        ...sides.map(({ axis, length }) => (6 * consolidationCoefficient(soil, axis) * step) / length ** 2),
      );
      return Math.max(0, 1 - reach) * Math.max(...AXES[model.geometry].map((axis) => layerStorage(soil, axis)));
    };
    return withScope((s) => lumpingGap(scope, this.form(s, scalar(P), lumped, scalar(P))));
  }

  /** A : C⁻¹ : A over the strains that the geometry allows. */
  private fixedStressStorage(scope: Scope): Matrix {
    const { model, U, P } = this.layout;
    const active = activeRows(strain(U, model.geometry));
    const storages = model.soils.map((soil) => {
      const biot = active.map((row) => soil.biot[row]);
      return dot(biot, apply(invert(pick(soil.stiffness, active)), biot));
    });
    return this.assembler.form(scope, scalar(P), (region) => storages[region], scalar(P));
  }

  private coarseSpace(motion: Numbering, scope: Scope): CoarseSpace {
    const { model, U } = this.layout;
    const { space, numbering, prolongation } = cornerSubspace(U, motion, scope);
    const epsilon = strain(space, model.geometry);
    const stiffness = this.form(scope, epsilon, (soil) => soil.stiffness, epsilon).renumbered(numbering, numbering);
    return { unknowns: { name: 'corners', size: numbering.size, nodeOf: numbering.nodeOf }, stiffness, prolongation };
  }

  private phase(stage: Stage, step: number, isInstant: boolean, scope: Scope): Phase {
    const { model, P, stages } = this.layout;
    const { K, Q, H } = this;
    const { loads, motion } = stages.get(stage) ?? ({} as never);
    const flows = stage.analysis === 'consolidation' && !isInstant;
    // No water leaves in an instant. Only a body that is locked in needs its drained faces to fix the pressure.
    const pressure = pressureUnknowns(P, stage, !flows && !isLockedIn(model, stage));
    const storage = this.S.plus(this.stabilisation(flows ? step : 0, scope));
    const typical =
      TYPICAL_SHARE * Math.max(0, ...stage.loads.map((load) => Math.abs(load.pressure) * load.history.peak));
    const system = new ConstrainedSystem({
      fields: [
        { name: 'u', numbering: motion, isAlgebraic: true },
        { name: 'p', numbering: pressure, typical },
      ],
      mass: { p: { u: Q.transposed(), p: storage } },
      stiffness: { u: { u: K, p: Q.times(-1) }, p: { p: flows ? H : undefined } },
      symmetric: true,
      loads,
      forceRows: 'u',
      operators: {
        fixedStressStorage: (owner) => this.fixedStressStorage(owner).renumbered(pressure, pressure),
        coarseSpace: (owner) => this.coarseSpace(motion, owner),
      },
    });
    const outflow = this.water.outflowMeter(pressure, storage, flows ? H : undefined);
    return {
      system,
      enter: (time, isAbrupt) => {
        const z = system.enter(this.state);
        const shown = system.leave(z);
        const [u, p] = ['u', 'p'].map((name) => addScaled(this.settled[name].slice(), shown[name], -1));
        const hidden = withScope((s) =>
          addScaled(multiply(Q.transposed().compile(s), P.size, u), multiply(storage.compile(s), P.size, p)),
        );
        return { time, z, isAbrupt, impulse: system.collect({ p: hidden }) };
      },
      accept: ({ z, legs }) => {
        this.state = system.leave(z);
        const means = legs.map(({ duration, mean }) => ({ duration, p: system.leave(mean).p }));
        this.water.record(this.state, outflow(this.settled, this.state, means), isInstant);
        if (!isInstant) this.settled = this.state;
      },
    };
  }

  stage(stage: Stage, smallestStep: number, scope: Scope): Phase {
    return this.phase(stage, smallestStep, false, scope);
  }

  instant(stage: Stage, scope: Scope): Phase {
    return this.phase(stage, 0, true, scope);
  }

  fields(): Frame['fields'] {
    return {
      displacement: { on: 'nodes', components: this.layout.U.components, values: this.state.u },
      excessPressure: { on: 'corners', components: 1, values: this.state.p },
    };
  }

  balance(): Balance {
    return this.water.balance;
  }
}

function discretise(model: Model, mesh: Mesh): Discretisation {
  const [U, P] = [new Space(mesh, 'nodes', mesh.dimension), new Space(mesh, 'corners', 1)];
  const stages = supportStages(model, U);
  const sizes = [...stages].map(
    ([stage, { motion }]) => motion.size + pressureUnknowns(P, stage, stage.analysis === 'undrained').size,
  );
  return {
    unknowns: Math.max(...sizes),
    balance: fluidBalanceKind(model.geometry),
    balanceTolerance: 1e-3,
    quickestResponse: leastOverCells(
      cellBoxes(model.geometry, mesh, model.soils),
      (soil, axis, length) => length ** 2 / consolidationCoefficient(soil, axis) / 12,
    ),
    start: (scope) => new Consolidation({ model, U, P, stages }, scope),
  };
}

export const consolidation: Method<Formulation> = {
  id: 'u-p',
  title: 'Consolidation (u-p)',
  summary: 'Displacement and pore pressure without inertia, on stabilised Taylor-Hood elements.',
  citation: 'Biot (1941, 1955); stabilised after Rodrigo, Gaspar, Hu and Zikatanov (2016)',
  options: {},
  check: (model) =>
    isDynamic(model) ? { refusal: 'it has no inertia, so it cannot run a dynamic stage. Use "u-v-w-p".' } : {},
  create: () => discretise,
};
