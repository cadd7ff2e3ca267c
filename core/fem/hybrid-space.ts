// A pressure of each cell's own, followed by one of each face's own: a constant, or a value at each of its corners.
import { CELLS, nodesOf, nodesPerCell } from '../mesh/cells.ts';
import { type Faces, numberFaces } from '../mesh/faces.ts';
import { type Mesh, pointOf } from '../mesh/mesh.ts';
import type { Indexed } from './assembler.ts';
import type { Station } from './facet-stations.ts';
import { shapesAt } from './reference.ts';
import { type FieldSpace, type Trace, valuesOf } from './space.ts';

export class HybridSpace implements FieldSpace {
  readonly components = 1;
  readonly mesh: Mesh;
  readonly degree: number;
  readonly nodes: Int32Array;
  readonly faces: Faces;
  /** For each cell, its own places and then those of its faces. */
  readonly withFaces: Indexed;
  private readonly cells: FieldSpace;
  /** For each face, its corners and its first place. */
  private readonly layout: { readonly corners: readonly number[]; readonly first: number }[] = [];
  private readonly points: number[][] = [];

  constructor(cells: FieldSpace) {
    const { mesh, degree } = cells;
    [this.cells, this.mesh, this.degree, this.faces] = [cells, mesh, degree, numberFaces(mesh)];
    const nodes = [...cells.nodes];
    const cornersOf = (block: number, cell: number, places: readonly number[]): number[] =>
      places
        .slice(0, nodesPerCell(CELLS[CELLS[mesh.blocks[block].type].facet].linear))
        .map((place) => nodesOf(mesh.blocks[block], cell)[place]);
    for (const [{ block, cell, places }] of this.faces.sides) {
      const corners = cornersOf(block, cell, places);
      const points = corners.map((node) => pointOf(mesh, node));
      const centre = points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
      this.layout.push({ corners, first: nodes.length });
      for (const point of degree === 0 ? [centre] : points) {
        this.points.push(point);
        nodes.push(nodesOf(mesh.blocks[block], cell)[places[places.length - 1]]);
      }
    }
    this.nodes = Int32Array.from(nodes);
    const indices = mesh.blocks.map(({ type, regions }, block) => {
      const [{ facets }, count] = [CELLS[type], cells.indices(block).length / regions.length];
      return Int32Array.from(
        [...regions.keys()].flatMap((cell) => [
          ...cells.indices(block).subarray(cell * count, (cell + 1) * count),
          ...facets.flatMap((places, k) =>
            this.placesOf(this.faces.ofCells[block][cell * facets.length + k], cornersOf(block, cell, places)),
          ),
        ]),
      );
    });
    this.withFaces = { size: nodes.length, indices: (block) => indices[block] };
  }

  get size(): number {
    return this.nodes.length;
  }

  /** In the order of the corners given. */
  placesOf(face: number, corners = this.layout[face].corners): number[] {
    const { corners: own, first } = this.layout[face];
    return this.degree === 0 ? [first] : corners.map((node) => first + own.indexOf(node));
  }

  indices(block: number): Int32Array {
    return this.cells.indices(block);
  }

  shapes(block: number, at: readonly number[]): Float64Array {
    return this.cells.shapes(block, at);
  }

  pointOf(place: number): number[] {
    return place < this.cells.size ? this.cells.pointOf(place) : this.points[place - this.cells.size];
  }

  placesOn(nodes: Iterable<number>): number[] {
    const given = new Set(nodes);
    return this.layout.flatMap(({ corners }, face) =>
      corners.every((node) => given.has(node)) ? this.placesOf(face) : [],
    );
  }

  traceAt({ type, nodes, at }: Station): Trace {
    const shapes = valuesOf(shapesAt(CELLS[type].linear, at), at);
    const places = this.placesOf(this.faces.find(type, nodes), [...nodes.subarray(0, shapes.length)]);
    return { places, shapes: this.degree === 0 ? [1] : shapes };
  }
}
