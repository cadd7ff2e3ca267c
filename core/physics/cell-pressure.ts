// What formulations with a pressure of each cell's own share. They give the flow matrix H of
//   K u − Q p = f,   Qᵀ u′ + S p′ + H p = g
// and this gives the rest: supports and loads on their elements, the state between stages, frames and the balance.
// The pressure's space may have places beyond those of its cells, such as values on faces.
import { Numbering } from '../fem/constraints.ts';
import { ElementSpace } from '../fem/element-space.ts';
import { lagrange } from '../fem/lagrange.ts';
import { scalar, strain } from '../fem/operands.ts';
import type { FieldSpace } from '../fem/space.ts';
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { nodesOf, nodesPerCell } from '../mesh/cells.ts';
import type { Faces } from '../mesh/faces.ts';
import type { CellBlock, Mesh } from '../mesh/mesh.ts';
import { refuse } from '../model/errors.ts';
import { typicalPressure } from '../model/loads.ts';
import { skeletonStorage } from '../model/moduli.ts';
import type { Soil, Stage } from '../model/types.ts';
import { commonView } from './cell-pressure-view.ts';
import { ConstrainedSystem } from './constrained-system.ts';
import { expellableWater, FluidBalance } from './fluid-balance.ts';
import type { Phase, StageEquations } from './formulation.ts';
import { quasiStaticPhase, waterFlows } from './quasi-static-phase.ts';
import { standingForces } from './self-weight.ts';
import { type AnySite, isPresent, type Site } from './site.ts';
import type { NodalState, Solution } from './solution.ts';
import { type Drainage, Supports, timedLifts, timedLoads } from './supports.ts';

export const displacementSpace = (mesh: Mesh, degree: number): ElementSpace =>
  new ElementSpace(mesh, (type) => lagrange(type, degree), mesh.dimension);

export const cellSpace = (mesh: Mesh, degree = 0): ElementSpace =>
  new ElementSpace(mesh, (type) => lagrange(type, degree), 1, 'broken');

export interface CellFlow {
  readonly drainage: Drainage;
  readonly storage: Matrix;
  /** Absent where no water flows. */
  readonly flow?: Matrix;
  /** Steady inflow that the flow matrix does not give, as from heads that are no places of the pressure. */
  readonly supply?: Float64Array;
  /** Along the coordinates, at each cell's own corners. */
  readonly flux: (pressure: Float64Array) => Float64Array;
  /** Where the displacement is more than its space shows, or the forms are not the plain ones. */
  readonly stiffness?: Matrix;
  readonly coupling?: Matrix;
}

/** Some splits factor the storage alone, so places that store nothing get this share of what the least cell does. */
const TOKEN_SHARE = 1e-11;

function tokenStorage(capacities: Float64Array, scope: Scope): Matrix {
  const places = Int32Array.from(capacities.keys()).filter((place) => capacities[place] === 0);
  const least = capacities.reduce((all, own) => (own > 0 ? Math.min(all, own) : all), Infinity);
  if (places.length === 0) return new Matrix(capacities.length, capacities.length);
  const [{ matrices }] = Matrix.dense(scope, [[TOKEN_SHARE * least]]).terms;
  const cells = { classOf: new Int32Array(places.length), matrices, rows: places, columns: places };
  return Matrix.fromCells([capacities.length, capacities.length], cells);
}

/** One stage on a formulation's own elements. `site` is the standard one, and `own` is `site.on(U, P)`. */
export class CellStage {
  readonly site: Site;
  readonly own: AnySite;
  readonly stage: Stage;
  readonly supports: Supports;
  readonly motion: Numbering;

  /** Throws `InputError` unless the stage has one answer. */
  constructor(site: Site, own: AnySite, stage: Stage) {
    if (site.model.stages.some(({ analysis }) => analysis === 'dynamic'))
      refuse('method.formulation', 'a cell-wise pressure cannot be passed to or from a dynamic stage. Use "u-p".');
    new Supports(site, stage).check();
    [this.site, this.own, this.stage, this.supports] = [site, own, stage, new Supports(own, stage)];
    // Places inside dug cells are not among the mesh's lost nodes.
    const { to, first, nodeOf } = this.supports.motion;
    const isThere = new Set(this.valuesIn(own.U, (soil) => isPresent(soil, stage.index)));
    const kept = Int32Array.from(first.keys()).filter((unknown) => isThere.has(first[unknown]));
    const renumbered = new Map(Array.from(kept, (unknown, i) => [unknown, i]));
    this.motion = new Numbering(
      to.map((unknown) => renumbered.get(unknown) ?? -1),
      kept.map((unknown) => first[unknown]),
      kept.map((unknown) => nodeOf[unknown]),
    );
  }

  /** The indices of a field's values in the cells that pass a test. */
  valuesIn(space: Pick<FieldSpace, 'indices'>, test: (soil: Soil, nodes: Int32Array) => boolean): number[] {
    return this.site.mesh.blocks.flatMap((cells, block) => {
      const [indices, count] = [space.indices(block), space.indices(block).length / cells.regions.length];
      return [...cells.regions].flatMap((region, cell) =>
        test(this.site.model.soils[region], nodesOf(cells, cell))
          ? [...indices.subarray(cell * count, (cell + 1) * count)]
          : [],
      );
    });
  }

  /** Whether a cell has no excess pressure: it lies above the water table, or the stage is drained. */
  readonly isDry = (nodes: Int32Array): boolean => {
    const [{ site }, { analysis, waterLevel }] = [this, this.stage];
    const middle = nodes.reduce((sum, node) => sum + site.elevationOf(node), 0) / nodes.length;
    return analysis === 'drained' || (waterLevel < 0 && middle > waterLevel);
  };

  /** The outer faces that drain, each with its excess pressure by elevation. */
  drainedFaces(faces: Faces): Map<number, (elevation: number) => number> {
    const { site, stage } = this;
    const [{ boundaries, cuts }, drained] = [site.faces(stage), new Map<number, (elevation: number) => number>()];
    const open = (facets: CellBlock, head = stage.waterLevel): void => {
      const pressure = (elevation: number): number =>
        site.model.water.unitWeight * (Math.max(0, head - elevation) - Math.max(0, stage.waterLevel - elevation));
      for (let i = 0; i < facets.nodes.length / nodesPerCell(facets.type); i++)
        drained.set(faces.find(facets.type, nodesOf(facets, i)), pressure);
    };
    for (const [name, { flow, head }] of Object.entries(stage.boundaries))
      if (flow === 'drained') for (const facets of boundaries[name]) open(facets, head);
    for (const { facet, isFlooded } of cuts) open(facet, isFlooded ? undefined : -Infinity);
    return drained;
  }

  /** `flowOf` is told whether water flows, and the shortest step; zero if that is not known. */
  open(
    solution: Solution,
    scope: Scope,
    flowOf: (flows: boolean, step: number, scope: Scope) => CellFlow,
  ): StageEquations {
    const { site, own, stage, supports } = this;
    const [form, q, epsilon] = [own.forms(scope, stage), scalar(own.P), strain(own.U, site.model.geometry)];
    const plain = {
      stiffness: form(epsilon, (soil) => soil.stiffness, epsilon),
      coupling: form(epsilon, (soil) => soil.biot.map((alpha) => [alpha]), q),
    };
    const expellable = expellableWater(own, stage);
    // Weight and initial stress vary within a cell, so they take the continuous pressure's shapes.
    const standing = standingForces(site.on<FieldSpace>(own.U, site.P), stage);
    const onFaces = tokenStorage(expellable, scope);
    const view = commonView(site, own, stage);

    const build = (step: number, isInstant: boolean, owner: Scope): Phase => {
      const flows = waterFlows(stage, isInstant);
      const { drainage, storage, flow, supply, flux, stiffness, coupling } = {
        ...plain,
        ...flowOf(flows, step, owner),
      };
      const content = { u: coupling.transposed(), p: storage.plus(onFaces) };
      const pressureMass = (weight: (soil: Soil) => number, holder: Scope): Matrix =>
        own.forms(holder, stage)(q, weight, q).renumbered(drainage.numbering, drainage.numbering);
      const system = new ConstrainedSystem({
        fields: [
          { name: 'u', numbering: this.motion, isAlgebraic: true },
          { name: 'p', ...drainage, typical: typicalPressure(stage) },
        ],
        mass: { p: content },
        stiffness: { u: { u: stiffness, p: coupling.times(-1) }, p: { p: flow } },
        symmetric: true,
        loads: [...timedLoads(supports.loads, flows), { nodal: { u: standing, p: supply }, factor: () => 1 }],
        lifts: timedLifts(supports.loads),
        operators: {
          pressureMass,
          fixedStressStorage: (holder) => pressureMass((soil) => skeletonStorage(soil, site.model.geometry), holder),
        },
      });
      const water = new FluidBalance(system, drainage, { content, expellable, counted: view.own });
      const besides = ({ cellPressure }: NodalState): Partial<Solution> => ({
        shown: {
          excessPressure: { on: 'cells', components: 1, values: view.inCells(cellPressure) },
          darcyFlux: { on: 'cells', components: site.mesh.dimension, values: flux(cellPressure) },
        },
      });
      return quasiStaticPhase({ system, water, view, besides }, stage, solution, isInstant);
    };
    return { phase: (step, owner) => build(step, false, owner), instant: (owner) => build(0, true, owner) };
  }
}
