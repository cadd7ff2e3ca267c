// Fields on any nodal element: continuous, broken at every face, doubled along a surface or confined to a part.
import { CELLS, type CellType, nodesOf } from '../mesh/cells.ts';
import { type Faces, numberFaces } from '../mesh/faces.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { traceIn } from './cell-stations.ts';
import type { Station } from './facet-stations.ts';
import type { Element } from './lagrange.ts';
import { mapPoint, referencePoint } from './mapping.ts';
import { shapesAt } from './reference.ts';
import { type FieldSpace, type Trace, valuesOf } from './space.ts';

/** Cells share a place only within one part, and have none where it is negative. `nodes` are those around the place. */
export type PartOf = (cell: { block: number; cell: number; region: number }, nodes: readonly number[]) => number;

export class ElementSpace implements FieldSpace {
  readonly mesh: Mesh;
  readonly components: number;
  readonly nodes: Int32Array;
  readonly degree: number;
  private readonly elements: readonly Element[];
  private readonly cellValues: readonly Int32Array[];
  private readonly points: number[][] = [];
  /** For each place, the mesh's nodes on the corner, edge, face or cell inside which it lies. */
  private readonly anchors: number[][] = [];
  private faces?: Faces;

  constructor(mesh: Mesh, elementOf: (type: CellType) => Element, components: number, partOf?: PartOf | 'broken') {
    [this.mesh, this.components] = [mesh, components];
    this.elements = mesh.blocks.map(({ type }) => elementOf(type));
    this.degree = Math.max(...this.elements.map(({ degree }) => degree));
    const known = new Map<string, number>();
    this.cellValues = mesh.blocks.map((cells, block) => {
      const { linear, parents } = CELLS[cells.type];
      const layout = this.elements[block].points.map((at) => {
        const weights = valuesOf(shapesAt(linear, at), at).map((weight) => Math.round(1e6 * weight + 0.123));
        const corners = [...weights.keys()].filter((corner) => weights[corner] > 0);
        const around = [...parents.keys()].filter((node) => parents[node].every((corner) => corners.includes(corner)));
        return { at, weights, corners, around, isOwn: partOf === 'broken' || corners.length === weights.length };
      });
      const indices = new Int32Array(cells.regions.length * layout.length * components);
      let next = 0;
      cells.regions.forEach((region, cell) => {
        const nodes = nodesOf(cells, cell);
        for (const { at, weights, corners, around, isOwn } of layout) {
          const anchors = around.map((node) => nodes[node]);
          const part = typeof partOf === 'function' ? partOf({ block, cell, region }, anchors) : 0;
          const key = isOwn ? '' : `${part} ${corners.map((corner) => `${nodes[corner]}:${weights[corner]}`).sort()}`;
          let place = part < 0 ? -1 : known.get(key);
          if (place === undefined) {
            place = this.anchors.push(anchors) - 1;
            this.points.push(mapPoint(mesh, cells.type, nodes, at).point);
            if (key) known.set(key, place);
          }
          for (let c = 0; c < components; c++) indices[next++] = place < 0 ? -1 : place * components + c;
        }
      });
      return indices;
    });
    this.nodes = Int32Array.from(this.anchors, (around) => around[around.length - 1]);
  }

  get size(): number {
    return this.nodes.length * this.components;
  }

  indices(block: number): Int32Array {
    return this.cellValues[block];
  }

  shapes(block: number, at: readonly number[]): Float64Array {
    return this.elements[block].shapesAt(at);
  }

  pointOf(place: number): number[] {
    return this.points[place];
  }

  placesOn(nodes: Iterable<number>): number[] {
    const given = new Set(nodes);
    return [...this.anchors.keys()].filter((place) => this.anchors[place].every((node) => given.has(node)));
  }

  /** On an inner face, from the first of its cells that has the field. */
  traceAt({ type, nodes, point }: Station): Trace {
    const { mesh } = this;
    const faces = (this.faces ??= numberFaces(mesh));
    const traces = faces.sides[faces.find(type, nodes)].map(({ block, cell }) => {
      const cells = mesh.blocks[block];
      return traceIn(this, { block, cell, at: referencePoint(mesh, cells.type, nodesOf(cells, cell), point) });
    });
    return traces.find(({ places }) => places[0] >= 0) ?? traces[0];
  }
}
