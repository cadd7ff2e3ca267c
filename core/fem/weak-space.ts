// The lowest weak Galerkin space: one constant inside each cell, and one on each face.
import { CELLS, nodesOf } from '../mesh/cells.ts';
import { type Faces, numberFaces } from '../mesh/faces.ts';
import { cellCount, type Mesh, pointOf } from '../mesh/mesh.ts';
import type { Station } from './facet-stations.ts';
import type { FieldSpace, Trace } from './space.ts';

/** The cells' places come first, then the faces'. Within a cell, its own comes before those of its faces. */
export class WeakSpace implements FieldSpace {
  readonly mesh: Mesh;
  readonly components: number;
  readonly faces: Faces;
  readonly cells: number;
  readonly nodes: Int32Array;
  readonly degree = 0;
  private readonly cellValues: readonly Int32Array[];

  constructor(mesh: Mesh, components: number, faces = numberFaces(mesh)) {
    [this.mesh, this.components, this.faces, this.cells] = [mesh, components, faces, cellCount(mesh)];
    this.nodes = new Int32Array(this.cells + faces.sides.length).map((_, place) => this.around(place).at(-1) ?? 0);
    let next = 0;
    this.cellValues = mesh.blocks.map(({ type, regions }, block) => {
      const count = CELLS[type].facets.length;
      const places = new Int32Array(regions.length * (1 + count)).map((_, i) => {
        const [cell, own] = [Math.floor(i / (1 + count)), i % (1 + count)];
        return own === 0 ? next++ : this.cells + faces.ofCells[block][cell * count + own - 1];
      });
      return new Int32Array(places.length * components).map(
        (_, i) => places[Math.floor(i / components)] * components + (i % components),
      );
    });
  }

  /** The mesh's nodes of a place's cell or face, corners first. */
  around(place: number): Int32Array {
    const { blocks } = this.mesh;
    if (place >= this.cells) {
      const [{ block, cell, places }] = this.faces.sides[place - this.cells];
      const nodes = nodesOf(blocks[block], cell);
      return Int32Array.from(places, (own) => nodes[own]);
    }
    let [block, cell] = [0, place];
    while (cell >= blocks[block].regions.length) cell -= blocks[block++].regions.length;
    return nodesOf(blocks[block], cell);
  }

  get size(): number {
    return this.nodes.length * this.components;
  }

  indices(block: number): Int32Array {
    return this.cellValues[block];
  }

  /** Inside a cell only its own value shows; derivatives are the business of `weakCell`. */
  shapes(block: number, at: readonly number[]): Float64Array {
    return new Float64Array((1 + CELLS[this.mesh.blocks[block].type].facets.length) * (at.length + 1)).fill(1, 0, 1);
  }

  pointOf(place: number): number[] {
    const points = Array.from(this.around(place), (node) => pointOf(this.mesh, node));
    return points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  }

  placesOn(nodes: Iterable<number>): number[] {
    const given = new Set(nodes);
    return [...this.nodes.keys()].filter(
      (place) =>
        place >= this.cells && given.has(this.nodes[place]) && this.around(place).every((node) => given.has(node)),
    );
  }

  traceAt({ type, nodes }: Station): Trace {
    return { places: [this.cells + this.faces.find(type, nodes)], shapes: [1] };
  }
}
