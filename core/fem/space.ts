import { CELLS, type CellType, nodesPerCell } from '../mesh/cells.ts';
import { type Mesh, nodeCount } from '../mesh/mesh.ts';

/** Continuous fields with `components` values at every node of the mesh, or at the cells' corners only. */
export class Space {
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

  /** For each cell of a block, where its values lie in a field's vector. */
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
