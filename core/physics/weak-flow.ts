// Darcy flow with a weak Galerkin pressure, which needs no stabiliser: H = (K ∇w p, ∇w q), and storage in the cells
// alone. A cell's row is its own balance of water, and a face's row makes the flux through it the same from both sides.
import type { CellMatrix, Indexed } from '../fem/assembler.ts';
import { Constraints } from '../fem/constraints.ts';
import { scalar } from '../fem/operands.ts';
import { type WeakCell, weakCell } from '../fem/weak-cell.ts';
import type { WeakSpace } from '../fem/weak-space.ts';
import { conjugateGradients } from '../linalg/cg.ts';
import { type Matrix, multiply, productOnce, unitScaling } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { splitVector } from '../linalg/solver.ts';
import { addScaled, multiplyEach } from '../linalg/vector.ts';
import { CELLS } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { diagonal, pick } from '../model/dense.ts';
import { AXES } from '../model/quantities.ts';
import type { Rows, Soil, Stage } from '../model/types.ts';
import type { State, System } from '../schemes/system.ts';
import type { CellFlow, CellStage } from './cell-pressure.ts';
import { cellBox, layerStorage } from './scales.ts';
import { uptakeOf } from './seepage.ts';
import { type AnySite, isPresent } from './site.ts';
import type { Drainage } from './supports.ts';

/**
 * Without flow the faces have no equation, and with incompressible water the cells have no pivot. So water is then let
 * through as in this share of the time that it takes to cross each cell.
 */
const INSTANT_SHARE = 1e-6;

type Cell = Parameters<CellMatrix>[0];
export type CellRows = (weak: WeakCell, soil: Soil, cell: Cell) => Rows;

/** Values at each cell's own corners, cell after cell. */
export function cellCorners({ blocks }: Mesh, components: number): Indexed {
  let size = 0;
  const indices = blocks.map(({ type, regions }) =>
    new Int32Array(regions.length * CELLS[CELLS[type].linear].points.length * components).map(() => size++),
  );
  return { size, indices: (block) => indices[block] };
}

export const cornersOf = ({ blocks }: Mesh, { block }: Cell): Rows => CELLS[CELLS[blocks[block].type].linear].points;

/** Matrices from those of the cells that are there in a stage. */
export class WeakForms {
  readonly site: AnySite;
  readonly P: WeakSpace;
  private readonly known: WeakCell[][];

  constructor(site: AnySite, P: WeakSpace) {
    [this.site, this.P, this.known] = [site, P, site.mesh.blocks.map(() => [])];
  }

  over(scope: Scope, { index }: Pick<Stage, 'index'>, test: Indexed, rowsOf: CellRows, trial: Indexed): Matrix {
    const { mesh, model, assembler } = this.site;
    const matrixOf: CellMatrix = (own) => {
      const [{ block, cell, nodes }, soil] = [own, model.soils[own.region]];
      if (!isPresent(soil, index)) return undefined;
      return rowsOf((this.known[block][cell] ??= weakCell(mesh, mesh.blocks[block].type, nodes)), soil, own);
    };
    return assembler.cellwise(scope, test, matrixOf, trial);
  }

  /** ∫ weight · p° q° */
  mass(scope: Scope, stage: Stage, weight: (soil: Soil) => number): Matrix {
    return this.site.forms(scope, stage)(scalar(this.P), weight, scalar(this.P));
  }

  private mobility({ mobility }: Soil): Rows {
    return pick(mobility, AXES[this.site.model.geometry]);
  }

  flow(scope: Scope, stage: Stage): Matrix {
    const darcy = this.over(scope, stage, this.P, (weak, soil) => weak.conduction(this.mobility(soil)), this.P);
    return darcy.plus(this.mass(scope, stage, (soil) => uptakeOf(soil, stage.index)));
  }

  private drainage(cells: CellStage, flows: boolean): Drainage {
    const { P } = this;
    const isThere = new Set(cells.valuesIn(P, (soil) => isPresent(soil, cells.stage.index)));
    const constraints = new Constraints(P)
      .holdIndices([...P.nodes.keys()].filter((place) => !isThere.has(place)))
      .holdIndices(cells.valuesIn(P, (soil, nodes) => isPresent(soil, cells.stage.index) && cells.isDry(nodes)));
    const held = new Float64Array(P.size);
    for (const [face, pressureAt] of flows || cells.supports.isLockedIn ? cells.drainedFaces(P.faces) : []) {
      constraints.holdIndices([P.cells + face]);
      held[P.cells + face] = pressureAt(P.pointOf(P.cells + face)[P.mesh.dimension - 1]);
    }
    return { numbering: constraints.number(), held };
  }

  unknowns(cells: CellStage): number {
    return this.drainage(cells, cells.stage.analysis === 'consolidation').numbering.size;
  }

  cellFlow(cells: CellStage, flows: boolean, scope: Scope): CellFlow {
    const [{ P, site }, { stage }] = [this, cells];
    const [drainage, corners] = [this.drainage(cells, flows), cellCorners(P.mesh, P.mesh.dimension)];
    const storage = this.mass(scope, stage, (soil) => soil.storage);
    if (!flows) {
      const leak: CellRows = (weak, soil, { nodes }) => {
        const { sides } = cellBox(site.model.geometry, P.mesh, soil, nodes);
        const shortest = Math.min(...sides.map(({ length }) => length));
        return weak.conduction(diagonal(sides.map(({ axis }) => layerStorage(soil, axis) * shortest ** 2)));
      };
      const leaking = storage.plus(this.over(scope, stage, P, leak, P), INSTANT_SHARE);
      return { drainage, storage: leaking, flux: () => new Float64Array(corners.size) };
    }
    const atCorners: CellRows = (weak, soil, cell) => weak.fluxes(this.mobility(soil), cornersOf(P.mesh, cell));
    const fluxes = this.over(scope, stage, corners, atCorners, P).compile(scope);
    return { drainage, storage, flow: this.flow(scope, stage), flux: (p) => multiply(fluxes, corners.size, p) };
  }
}

/** The faces store nothing, so they follow a jump at once. A scheme that reads the old flow needs them to have done so. */
export function balanceFaces(system: System, isFace: (unknown: number) => boolean, { z, time }: State): void {
  const [flow, { p }] = [system.stiffness.p?.p, splitVector(system.fields, z)];
  if (!flow) return;
  const gap = addScaled(splitVector(system.fields, system.load(time, 'after')).p, productOnce(flow, p), -1);
  withScope((scope) => {
    const [matrix, change] = [flow.compile(scope), new Float64Array(p.length)];
    const weights = unitScaling(matrix, p.length).map((factor, i) => (isFace(i) ? factor ** 2 : 0));
    const onFaces = (to: Float64Array, r: Float64Array): void => to.set(multiplyEach(r.slice(), weights));
    conjugateGradients(matrix, onFaces, change, gap, { tolerance: 1e-12, maxIterations: 1000 });
    addScaled(p, change);
  });
}
