// The meshed ground, as it stands in each stage.
import { Assembler } from '../fem/assembler.ts';
import { facetStations, type Outline, type Station } from '../fem/facet-stations.ts';
import type { Operand } from '../fem/operands.ts';
import type { Quadrature } from '../fem/quadrature.ts';
import { type FieldSpace, Space } from '../fem/space.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { CELLS, type CellType, nodesOf } from '../mesh/cells.ts';
import { nodesOfFacets, outerFacets } from '../mesh/facets.ts';
import { boundsOf, type CellBlock, type Mesh, nodeCount } from '../mesh/mesh.ts';
import type { Model, Pit, Rows, Soil, Stage } from '../model/types.ts';
import type { Domain } from '../results/types.ts';

/** As much of a stage as says what ground is left. */
export type Moment = Pick<Stage, 'index' | 'pits' | 'waterLevel' | 'boundaries'>;

export interface Faces {
  /** What is left of each boundary. */
  readonly boundaries: Mesh['boundaries'];
  /** What digging has laid bare. */
  readonly cuts: readonly { readonly facet: CellBlock; readonly isFloor: boolean; readonly isFlooded: boolean }[];
  /** The nodes that no cell holds any more. */
  readonly lost: readonly number[];
}

export const isPresent = (soil: Soil, stage: number): boolean => stage < (soil.removedIn ?? Infinity);

/** With the displacement and the pressure on any elements. */
export type AnySite = Site<FieldSpace>;

export class Site<S extends FieldSpace = Space> {
  /** Its soils are those of the mesh's regions. */
  readonly model: Model;
  readonly domain: Domain;
  readonly mesh: Mesh;
  readonly U: S;
  readonly P: S;
  readonly beforeStart: Moment;
  private shared: { assembler?: Assembler } = {};
  private readonly facesByPits = new Map<number, Faces>();

  /** On Taylor-Hood elements. */
  static of(model: Model, domain: Domain): Site {
    const { mesh } = domain;
    return new Site(model, domain, new Space(mesh, 'nodes', mesh.dimension), new Space(mesh, 'corners', 1));
  }

  private constructor(model: Model, domain: Domain, U: S, P: S) {
    this.model = { ...model, soils: domain.soils };
    this.domain = domain;
    this.mesh = domain.mesh;
    [this.U, this.P] = [U, P];
    this.beforeStart = { index: -1, pits: [], waterLevel: model.ground.waterLevel, boundaries: model.boundaries };
  }

  /** The same ground on other elements, to which its supports, loads and forms then refer. */
  on<Other extends FieldSpace>(U: Other, P: Other): Site<Other> {
    const other = new Site(this.model, this.domain, U, P);
    other.shared = this.shared;
    return other;
  }

  get assembler(): Assembler {
    return (this.shared.assembler ??= new Assembler(this.mesh, this.isAxisymmetric));
  }

  get isAxisymmetric(): boolean {
    return this.model.geometry === 'axisymmetric';
  }

  elevationOf(node: number): number {
    return this.mesh.coordinates[(node + 1) * this.mesh.dimension - 1];
  }

  /** Of each of the pressure's places. */
  get elevations(): Float64Array {
    return Float64Array.from(this.P.nodes, (_, place) => this.P.pointOf(place)[this.mesh.dimension - 1]);
  }

  hydrostatic(waterLevel: number): Float64Array {
    return this.elevations.map((elevation) => this.model.water.unitWeight * Math.max(0, waterLevel - elevation));
  }

  stations(facets: readonly CellBlock[], outline?: Outline): Generator<Station> {
    return facetStations(this.mesh, this.isAxisymmetric, facets, outline);
  }

  /** The weak forms over the ground that is there. `nodes` are those of one of the cells that share a matrix. */
  forms(
    scope: Scope,
    { index }: Moment,
  ): (
    test: Operand,
    coefficient: (soil: Soil, nodes: Int32Array) => number | Rows,
    trial: Operand,
    ruleOf?: (type: CellType) => Quadrature,
  ) => Matrix {
    const { soils } = this.model;
    return (test, coefficient, trial, ruleOf) =>
      this.assembler.form(
        scope,
        test,
        (region, nodes) => (isPresent(soils[region], index) ? coefficient(soils[region], nodes) : 0),
        trial,
        ruleOf,
      );
  }

  faces(moment: Moment): Faces {
    const faces = this.facesByPits.get(moment.pits.length) ?? this.findFaces(moment);
    this.facesByPits.set(moment.pits.length, faces);
    return faces;
  }

  private findFaces({ index, pits }: Moment): Faces {
    const { mesh } = this;
    if (pits.length === 0) return { boundaries: mesh.boundaries, cuts: [], lost: [] };
    const isHeld = new Uint8Array(nodeCount(mesh));
    const blocks = mesh.blocks.map((block) => {
      const kept = [...block.regions.keys()].filter((cell) => isPresent(this.model.soils[block.regions[cell]], index));
      const nodes = Int32Array.from(kept.flatMap((cell) => [...nodesOf(block, cell)]));
      for (const node of nodes) isHeld[node] = 1;
      return { type: block.type, nodes, regions: Int32Array.from(kept, (cell) => block.regions[cell]) };
    });
    const original = Object.entries(mesh.boundaries).map(([name, facets]) => ({
      name,
      nodes: new Set(nodesOfFacets(facets)),
      left: [] as CellBlock[],
    }));
    const tolerance = 1e-8 * boundsOf(mesh).size;
    const cuts = outerFacets({ ...mesh, blocks }).flatMap(({ block, cell, places }) => {
      const all = nodesOf(blocks[block], cell);
      const facet = { type: CELLS[blocks[block].type].facet, nodes: Int32Array.from(places, (place) => all[place]) };
      const boundary = original.find(({ nodes }) => facet.nodes.every((node) => nodes.has(node)));
      boundary?.left.push(facet);
      if (boundary) return [];
      const { low, high } = boundsOf(mesh, facet.nodes);
      const [bottom, top] = [low, high].map((corner) => corner[mesh.dimension - 1]);
      const borders = ({ ranges, depth }: Pit): boolean =>
        bottom >= -depth - tolerance &&
        ranges.every(
          (range, axis) => !range || (low[axis] >= range[0] - tolerance && high[axis] <= range[1] + tolerance),
        );
      return { facet, isFloor: top - bottom <= tolerance, isFlooded: pits.findLast(borders)?.isFlooded ?? false };
    });
    const lost = [...isHeld.keys()].filter((node) => !isHeld[node]);
    return { boundaries: Object.fromEntries(original.map(({ name, left }) => [name, left])), cuts, lost };
  }
}
