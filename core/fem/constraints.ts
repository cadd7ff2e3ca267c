import type { Renumbering } from '../linalg/matrix.ts';
import type { FieldSpace } from './space.ts';

type Placed = Pick<FieldSpace, 'size' | 'components' | 'nodes' | 'placesOn'>;

/** Collects which values of a field are held and which move together, then numbers the unknowns that remain. */
export class Constraints {
  private readonly space: Placed;
  private readonly leader: Int32Array;
  private readonly isHeld: Uint8Array;

  constructor(space: Placed) {
    this.space = space;
    this.leader = new Int32Array(space.size).map((_, index) => index);
    this.isHeld = new Uint8Array(space.size);
  }

  private indices(nodes: Iterable<number>, component: number): number[] {
    return this.space.placesOn(nodes).map((place) => place * this.space.components + component);
  }

  private find(index: number): number {
    let current = index;
    while (this.leader[current] !== current) current = this.leader[current] = this.leader[this.leader[current]];
    return current;
  }

  /** Holds one component at the given nodes of the mesh, or all of them. */
  hold(nodes: Iterable<number>, component?: number): this {
    for (let c = component ?? 0; c < (component === undefined ? this.space.components : component + 1); c++) {
      for (const index of this.indices(nodes, c)) this.isHeld[index] = 1;
    }
    return this;
  }

  /** Holds values by their own indices. */
  holdIndices(indices: Iterable<number>): this {
    for (const index of indices) this.isHeld[index] = 1;
    return this;
  }

  tie(nodes: Iterable<number>, component: number): this {
    const indices = this.indices(nodes, component);
    for (const index of indices) {
      const [a, b] = [this.find(indices[0]), this.find(index)];
      this.leader[Math.max(a, b)] = Math.min(a, b);
    }
    return this;
  }

  number(): Numbering {
    const { size, components, nodes } = this.space;
    for (let i = 0; i < size; i++) if (this.isHeld[i]) this.isHeld[this.find(i)] = 1;
    const to = new Int32Array(size);
    const firsts: number[] = [];
    for (let i = 0; i < size; i++) {
      const leader = this.find(i);
      to[i] = this.isHeld[leader] ? -1 : leader === i ? firsts.push(i) - 1 : to[leader];
    }
    const first = Int32Array.from(firsts);
    return new Numbering(
      to,
      first,
      first.map((index) => nodes[Math.floor(index / components)]),
    );
  }
}

/** The map P from a field's unknowns to its values at all nodes. */
export class Numbering implements Renumbering {
  readonly to: Int32Array;
  /** For each unknown, the first value that it stands for, and that value's node in the mesh. */
  readonly first: Int32Array;
  readonly nodeOf: Int32Array;

  constructor(to: Int32Array, first: Int32Array, nodeOf: Int32Array) {
    this.to = to;
    this.first = first;
    this.nodeOf = nodeOf;
  }

  get size(): number {
    return this.first.length;
  }

  /** values += scale · P unknowns */
  spread(values: Float64Array, unknowns: Float64Array, scale = 1): Float64Array {
    const { to } = this;
    for (let i = 0; i < to.length; i++) if (to[i] >= 0) values[i] += scale * unknowns[to[i]];
    return values;
  }

  /** Pᵀ forces: what acts on each unknown. */
  collect(forces: Float64Array): Float64Array {
    const { to } = this;
    const collected = new Float64Array(this.size);
    for (let i = 0; i < to.length; i++) if (to[i] >= 0) collected[to[i]] += forces[i];
    return collected;
  }

  /** The unknowns that come closest to the given values. */
  pick(values: Float64Array): Float64Array {
    const picked = new Float64Array(this.size);
    for (let i = 0; i < picked.length; i++) picked[i] = values[this.first[i]];
    return picked;
  }
}
