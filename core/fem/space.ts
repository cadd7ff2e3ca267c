import { CELLS, type CellType, nodesPerCell } from '../mesh/cells.ts';
import { type Mesh, nodeCount, pointOf } from '../mesh/mesh.ts';
import type { Station } from './facet-stations.ts';
import { shapesAt } from './reference.ts';

/** The shape functions that differ from zero somewhere, by the places of their values. */
export interface Trace {
  readonly places: ArrayLike<number>;
  readonly shapes: ArrayLike<number>;
}

/** A field's vector holds `components` values for one place after another. */
export interface FieldSpace {
  readonly mesh: Mesh;
  readonly components: number;
  readonly size: number;
  /** For each place, the node of the mesh at it or near it. */
  readonly nodes: Int32Array;
  /** The highest degree of its shape functions. */
  readonly degree: number;
  /** For each cell of a block, where its values lie in a field's vector, or −1. */
  indices(block: number): Int32Array;
  /** For each shape function of a cell, its value and then its reference derivatives. */
  shapes(block: number, at: readonly number[]): Float64Array;
  pointOf(place: number): number[];
  /** The places on the corners, edges and faces that these nodes of the mesh make up. */
  placesOn(nodes: Iterable<number>): number[];
  traceAt(station: Station): Trace;
}

/** Of shape functions with their derivatives. */
export const valuesOf = (shapes: Float64Array, at: readonly number[]): Float64Array =>
  shapes.filter((_, i) => i % (at.length + 1) === 0);

/** Continuous fields with `components` values at every node of the mesh, or at the cells' corners only. */
export class Space implements FieldSpace {
  readonly mesh: Mesh;
  readonly on: 'nodes' | 'corners';
  readonly components: number;
  /** The mesh's nodes that carry values, ascending. */
  readonly nodes: Int32Array;
  /** For each node of the mesh, its place in `nodes`, or −1. */
  readonly placeOf: Int32Array;
  private readonly cellValues: Int32Array[] = [];

  constructor(mesh: Mesh, on: Space['on'], components: number) {
    this.mesh = mesh;
    this.on = on;
    this.components = components;
    const isUsed = new Uint8Array(nodeCount(mesh));
    for (const [block, { type, nodes }] of mesh.blocks.entries()) {
      const [all, used] = [nodesPerCell(type), nodesPerCell(this.element(block))];
      for (let i = 0; i < nodes.length; i++) if (i % all < used) isUsed[nodes[i]] = 1;
    }
    let count = 0;
    this.placeOf = Int32Array.from(isUsed, (used) => (used ? count++ : -1));
    this.nodes = new Int32Array(count);
    this.placeOf.forEach((place, node) => place >= 0 && (this.nodes[place] = node));
  }

  /** The length of a field's vector, which holds the components of one node after another. */
  get size(): number {
    return this.nodes.length * this.components;
  }

  element(block: number): CellType {
    const { type } = this.mesh.blocks[block];
    return this.on === 'nodes' ? type : CELLS[type].linear;
  }

  get degree(): number {
    return this.on === 'nodes' ? 2 : 1;
  }

  shapes(block: number, at: readonly number[]): Float64Array {
    return shapesAt(this.element(block), at);
  }

  pointOf(place: number): number[] {
    return pointOf(this.mesh, this.nodes[place]);
  }

  placesOn(nodes: Iterable<number>): number[] {
    return Array.from(nodes, (node) => this.placeOf[node]).filter((place) => place >= 0);
  }

  traceAt({ type, nodes, at }: Station): Trace {
    const shapes = valuesOf(shapesAt(this.on === 'nodes' ? type : CELLS[type].linear, at), at);
    return { shapes, places: nodes.subarray(0, shapes.length).map((node) => this.placeOf[node]) };
  }

  indices(block: number): Int32Array {
    if (this.cellValues[block]) return this.cellValues[block];
    const { type, nodes, regions } = this.mesh.blocks[block];
    const [all, used] = [nodesPerCell(type), nodesPerCell(this.element(block))];
    const indices = new Int32Array(regions.length * used * this.components);
    for (let i = 0, next = 0; i < nodes.length; i++) {
      if (i % all >= used) continue;
      for (let c = 0; c < this.components; c++) indices[next++] = this.placeOf[nodes[i]] * this.components + c;
    }
    return (this.cellValues[block] = indices);
  }
}
