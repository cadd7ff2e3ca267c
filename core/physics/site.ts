// The meshed ground, as it stands in each stage.
import { Assembler } from '../fem/assembler.ts';
import { facetStations, type Outline, type Station } from '../fem/facet-stations.ts';
import type { Operand } from '../fem/operands.ts';
import { Space } from '../fem/space.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { CELLS, nodesOf } from '../mesh/cells.ts';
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

export class Site {
  /** Its soils are those of the mesh's regions. */
  readonly model: Model;
  readonly domain: Domain;
  readonly mesh: Mesh;
  readonly U: Space;
  readonly P: Space;
  readonly beforeStart: Moment;
  private assembler?: Assembler;
  private readonly facesByPits = new Map<number, Faces>();

  constructor(model: Model, domain: Domain) {
    this.model = { ...model, soils: domain.soils };
    this.domain = domain;
    this.mesh = domain.mesh;
    this.U = new Space(this.mesh, 'nodes', this.mesh.dimension);
    this.P = new Space(this.mesh, 'corners', 1);
    this.beforeStart = { index: -1, pits: [], waterLevel: model.ground.waterLevel, boundaries: model.boundaries };
  }

  get isAxisymmetric(): boolean {
    return this.model.geometry === 'axisymmetric';
  }

  elevationOf(node: number): number {
    return this.mesh.coordinates[(node + 1) * this.mesh.dimension - 1];
  }

  /** At the corners. */
  hydrostatic(waterLevel: number): Float64Array {
    return Float64Array.from(
      this.P.nodes,
      (node) => this.model.water.unitWeight * Math.max(0, waterLevel - this.elevationOf(node)),
    );
  }

  stations(facets: readonly CellBlock[], outline?: Outline): Generator<Station> {
    return facetStations(this.mesh, this.isAxisymmetric, facets, outline);
  }

  /** The weak forms over the ground that is there. `nodes` are those of one of the cells that share a matrix. */
  forms(
    scope: Scope,
    { index }: Moment,
  ): (test: Operand, coefficient: (soil: Soil, nodes: Int32Array) => number | Rows, trial: Operand) => Matrix {
    const assembler = (this.assembler ??= new Assembler(this.mesh, this.isAxisymmetric));
    const { soils } = this.model;
    return (test, coefficient, trial) =>
      assembler.form(
        scope,
        test,
        (region, nodes) => (isPresent(soils[region], index) ? coefficient(soils[region], nodes) : 0),
        trial,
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
