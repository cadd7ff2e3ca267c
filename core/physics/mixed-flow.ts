// The flow of the mixed formulation, on the pressures of cells and faces.
import type { CellMatrix, Indexed } from '../fem/assembler.ts';
import { Constraints } from '../fem/constraints.ts';
import type { HybridSpace } from '../fem/hybrid-space.ts';
import { lagrange } from '../fem/lagrange.ts';
import { scalar } from '../fem/operands.ts';
import { type HybridCell, hybridElement } from '../fem/raviart-thomas.ts';
import { type Matrix, multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { CELLS, nodesPerCell } from '../mesh/cells.ts';
import { boundsOf, type Mesh, nodeCount, pointOf } from '../mesh/mesh.ts';
import { apply, dot, invert, pick, scale, transpose } from '../model/dense.ts';
import { AXES } from '../model/quantities.ts';
import type { Rows, Soil } from '../model/types.ts';
import type { CellFlow, CellStage } from './cell-pressure.ts';
import { lumpedStorage } from './consolidation.ts';
import { type CellBox, cellBox, consolidationCoefficient, layerStorage, leastOverCells } from './scales.ts';
import { uptakeOf } from './seepage.ts';
import { isPresent, type Site } from './site.ts';
import type { Drainage } from './supports.ts';

/** The direct solver takes pivots as they come, so no cell stores less than this share of what its skeleton does. */
const LEAST_STORAGE = 1e-6;

/** In which the quickest of the cells drains. */
export const responseTime = (boxes: Iterable<CellBox>): number =>
  leastOverCells(boxes, (soil, axis, length) => length ** 2 / consolidationCoefficient(soil, axis) / 12);

/** A vector at each cell's own corners. */
function cornerVectors({ blocks, dimension }: Mesh): Indexed {
  let size = 0;
  const indices = blocks.map(({ type, regions }) =>
    Int32Array.from({ length: regions.length * nodesPerCell(CELLS[type].linear) * dimension }, () => size++),
  );
  return { size, indices: (block) => indices[block] };
}

/** The mass of what a cell's pressure has beyond a linear function of these points. Its columns add up to zero. */
function twistMass(mass: Rows, points: Rows): Rows {
  const linear = transpose(points.map((at) => [1, ...at]));
  const moments = linear.map((values) => apply(mass, values));
  const [inverse, byShape] = [invert(linear.map((values) => apply(moments, values))), transpose(moments)];
  return mass.map((row, i) => row.map((x, j) => x - dot(byShape[i], apply(inverse, byShape[j]))));
}

export function mixedDrainage(cells: CellStage, P: HybridSpace, opens: boolean): Drainage {
  const { site, stage } = cells;
  const { mesh } = site;
  const [constraints, held] = [new Constraints(P), new Float64Array(P.size)];
  const used = new Set(cells.valuesIn(opens ? P.withFaces : P, (soil) => isPresent(soil, stage.index)));
  constraints.holdIndices(held.keys().filter((place) => !used.has(place)));
  constraints.holdIndices(cells.valuesIn(P.withFaces, (_, nodes) => cells.isDry(nodes)));
  if (site.isAxisymmetric) {
    // A face on the axis has no area, and so no equation.
    const tolerance = 1e-9 * boundsOf(mesh).size;
    constraints.hold(new Int32Array(nodeCount(mesh)).keys().filter((node) => pointOf(mesh, node)[0] <= tolerance));
  }
  for (const [face, pressureAt] of opens ? cells.drainedFaces(P.faces) : []) {
    constraints.holdIndices(P.placesOf(face));
    for (const place of P.placesOf(face)) held[place] = pressureAt(P.pointOf(place)[mesh.dimension - 1]);
  }
  return { numbering: constraints.number(), held };
}

export class MixedFlow {
  private readonly site: Site;
  private readonly P: HybridSpace;
  private readonly elements: readonly ReturnType<typeof hybridElement>[];
  private readonly known: Map<number, HybridCell>[];

  constructor(site: Site, P: HybridSpace) {
    const { mesh, isAxisymmetric } = site;
    [this.site, this.P, this.known] = [site, P, mesh.blocks.map(() => new Map())];
    this.elements = mesh.blocks.map(({ type }) => hybridElement(mesh, type, lagrange(type, P.degree), isAxisymmetric));
  }

  private inCells(stage: number, matrixOf: (cell: HybridCell, soil: Soil, nodes: Int32Array) => Rows): CellMatrix {
    const { soils, geometry } = this.site.model;
    return ({ block, cell, region, nodes }) => {
      if (!isPresent(soils[region], stage)) return undefined;
      const own =
        this.known[block].get(cell) ?? this.elements[block](nodes, pick(soils[region].mobility, AXES[geometry]));
      this.known[block].set(cell, own);
      return matrixOf(own, soils[region], nodes);
    };
  }

  /** The displacement barely holds the twist of a cell's pressure, so it gets storage in steps too short for flow. */
  private twistStorage(stage: number, step: number, scope: Scope): Matrix | undefined {
    const { site, P } = this;
    if (P.degree === 0 || site.mesh.dimension === 1) return undefined;
    const { points } = lagrange(site.mesh.blocks[0].type, P.degree);
    const stored = this.inCells(stage, ({ mass }, soil, nodes) => {
      return scale(twistMass(mass, points), lumpedStorage(site, soil, nodes, step));
    });
    return site.assembler.cellwise(scope, P, stored, P);
  }

  /** A body that cannot change its volume drains a little in steps too short for flow, or its pressure has no bound. */
  private leakage(stage: number, step: number, scope: Scope): Matrix {
    const { site, P } = this;
    const leaked = this.inCells(stage, ({ flow }, soil, nodes) =>
      scale(flow, Math.max(0, responseTime([cellBox(site.model.geometry, site.mesh, soil, nodes)]) - step)),
    );
    return site.assembler.cellwise(scope, P.withFaces, leaked, P.withFaces);
  }

  open(cells: CellStage, scope: Scope): (flows: boolean, step: number, scope: Scope) => CellFlow {
    const [{ site, P }, { own, stage }] = [this, cells];
    const [form, w, corners] = [own.forms(scope, stage), scalar(P), cornerVectors(site.mesh)];
    const assemble = (rows: Indexed, part: 'flow' | 'flux'): Matrix =>
      site.assembler.cellwise(
        scope,
        rows,
        this.inCells(stage.index, (cell) => cell[part]),
        P.withFaces,
      );
    const [darcy, flux] = [assemble(P.withFaces, 'flow'), assemble(corners, 'flux').compile(scope)];
    const flow = darcy.plus(form(w, (soil) => uptakeOf(soil, stage.index), w));
    const storage = form(w, (soil) => Math.max(soil.storage, LEAST_STORAGE * layerStorage(soil, 2)), w);
    return (flows, step, owner) => {
      const [{ isLockedIn }, time] = [cells.supports, flows ? step : 0];
      return {
        drainage: mixedDrainage(cells, P, flows || isLockedIn),
        storage: storage
          .plus(this.twistStorage(stage.index, time, owner))
          .plus(isLockedIn ? this.leakage(stage.index, time, owner) : undefined),
        flow: flows ? flow : undefined,
        flux: (pressure) => (flows ? multiply(flux, corners.size, pressure) : new Float64Array(corners.size)),
      };
    };
  }
}
