// Newest-vertex bisection of straight triangles. It keeps the mesh conforming and its shapes few, and can be undone.
import { nodesOf } from './cells.ts';
import { type CellBlock, type Mesh, pointOf } from './mesh.ts';

interface Branch {
  /** Anticlockwise from the newest; the edge between the other two is the next to be halved. */
  readonly corners: readonly [number, number, number];
  readonly region: number;
  readonly parent?: Branch;
  children?: readonly Branch[];
}

const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);
const edgesOf = ({ corners: [a, b, c] }: Branch): number[] => [keyOf(b, c), keyOf(a, b), keyOf(c, a)];

/** Every point that any of a family of meshes has had. */
class Points {
  readonly all: number[][];
  readonly original: Mesh;
  private readonly middles = new Map<number, number>();

  constructor(original: Mesh) {
    this.original = original;
    this.all = Array.from({ length: original.coordinates.length / 2 }, (_, node) => pointOf(original, node));
  }

  between(a: number, b: number): number {
    const middle =
      this.middles.get(keyOf(a, b)) ?? this.all.push(this.all[a].map((x, axis) => (x + this.all[b][axis]) / 2)) - 1;
    this.middles.set(keyOf(a, b), middle);
    return middle;
  }
}

function halvesOf(parent: Branch, points: Points): readonly Branch[] {
  const [[a, b, c], { region }] = [parent.corners, parent];
  const middle = points.between(b, c);
  return (parent.children ??= [
    { corners: [middle, a, b], region, parent },
    { corners: [middle, c, a], region, parent },
  ]);
}

/** One mesh of the family. It never changes. */
export class Bisected {
  readonly mesh: Mesh;
  private readonly points: Points;
  private readonly leaves: readonly Branch[];
  /** The node that each point is. */
  private readonly nodes = new Map<number, number>();

  /** Of a mesh with one block of triangles. */
  static from(mesh: Mesh): Bisected {
    const [points, [cells]] = [new Points(mesh), mesh.blocks];
    const leaves = Array.from(cells.regions, (region, cell): Branch => {
      const nodes = nodesOf(cells, cell);
      const [corner, across] = [
        (i: number): number => nodes[i % 3],
        (i: number): number[][] => [1, 2].map((k) => points.all[nodes[(i + k) % 3]]),
      ];
      const lengths = [0, 1, 2].map(across).map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]));
      const first = lengths.indexOf(Math.max(...lengths));
      return { corners: [corner(first), corner(first + 1), corner(first + 2)], region };
    });
    return new Bisected(points, leaves);
  }

  private constructor(points: Points, leaves: readonly Branch[]) {
    [this.points, this.leaves] = [points, leaves];
    const { nodes } = this;
    const nodeOf = (point: number): number => nodes.get(point) ?? nodes.set(point, nodes.size).size - 1;
    const cellNodes = leaves.flatMap(({ corners }) =>
      [...corners, ...corners.map((a, i) => points.between(a, corners[(i + 1) % 3]))].map(nodeOf),
    );
    const edges = new Set(leaves.flatMap(edgesOf));
    const pieces = (a: number, b: number): number[] => {
      const middle = points.between(a, b);
      return edges.has(keyOf(a, b)) ? [a, b, middle].map(nodeOf) : [...pieces(a, middle), ...pieces(middle, b)];
    };
    const halved = ({ type, nodes: own }: CellBlock): CellBlock => ({
      type,
      nodes: Int32Array.from([...own].flatMap((a, i) => (i % 3 === 0 ? pieces(a, own[i + 1]) : []))),
    });
    this.mesh = {
      dimension: 2,
      coordinates: Float64Array.from([...nodes.keys()].flatMap((point) => points.all[point])),
      blocks: [
        { type: 'tri6', nodes: Int32Array.from(cellNodes), regions: Int32Array.from(leaves, ({ region }) => region) },
      ],
      boundaries: Object.fromEntries(
        Object.entries(points.original.boundaries).map(([name, facets]) => [name, facets.map(halved)]),
      ),
    };
  }

  /** Halves the given cells, and as many others as that takes. */
  refined(cells: readonly number[]): Bisected {
    const { leaves, points } = this;
    const marked = new Set(cells.map((cell) => edgesOf(leaves[cell])[0]));
    for (let before = 0; before < marked.size;) {
      before = marked.size;
      for (const edges of leaves.map(edgesOf)) if (edges.some((edge) => marked.has(edge))) marked.add(edges[0]);
    }
    const split = (branch: Branch): Branch[] =>
      marked.has(edgesOf(branch)[0]) ? halvesOf(branch, points).flatMap(split) : [branch];
    return new Bisected(points, leaves.flatMap(split));
  }

  /** How often each cell has been halved, which tells this mesh from all others of the family. */
  get depths(): Int32Array {
    const depthOf = ({ parent }: Branch): number => (parent ? 1 + depthOf(parent) : 0);
    return Int32Array.from(this.leaves, depthOf);
  }

  /** The mesh of the family that has these `depths`. */
  withDepths(depths: Int32Array): Bisected {
    const rootOf = (branch: Branch): Branch => (branch.parent ? rootOf(branch.parent) : branch);
    const leaves: Branch[] = [];
    const descend = (branch: Branch, depth: number): void => {
      if (depth < depths[leaves.length]) for (const half of halvesOf(branch, this.points)) descend(half, depth + 1);
      else leaves.push(branch);
    };
    for (const root of new Set(this.leaves.map(rootOf))) descend(root, 0);
    return new Bisected(this.points, leaves);
  }

  /** Takes away each vertex that is the newest of all its cells, if they may all go. */
  coarsened(mayGo: (cell: number) => boolean): Bisected {
    const needed = new Set(
      this.leaves.flatMap(({ corners, parent }, cell) => (parent && mayGo(cell) ? corners.slice(1) : corners)),
    );
    const leaves = new Set(this.leaves.map((leaf) => (needed.has(leaf.corners[0]) ? leaf : (leaf.parent ?? leaf))));
    return leaves.size === this.leaves.length ? this : new Bisected(this.points, [...leaves]);
  }

  /** For each node, where it lies in another mesh of the family. */
  placesIn(other: Bisected): { cell: number; at: number[] }[] {
    const cellOf = new Map(other.leaves.map((leaf, cell) => [leaf, cell]));
    const below = (branch: Branch): Branch[] =>
      cellOf.has(branch) ? [branch] : (branch.children ?? []).flatMap(below);
    const above = (branch?: Branch): Branch | undefined =>
      branch && !cellOf.has(branch) ? above(branch.parent) : branch;
    const places: { cell: number; at: number[] }[] = [];
    this.leaves.forEach((leaf, cell) => {
      const covering = below(above(leaf) ?? leaf);
      for (const node of nodesOf(this.mesh.blocks[0], cell)) {
        const [x, z] = pointOf(this.mesh, node);
        places[node] ??= covering
          .map((own) => {
            const [[x0, z0], [x1, z1], [x2, z2]] = own.corners.map((corner) => this.points.all[corner]);
            const twice = (x1 - x0) * (z2 - z0) - (x2 - x0) * (z1 - z0);
            const at = [
              ((x - x0) * (z2 - z0) - (x2 - x0) * (z - z0)) / twice,
              ((x1 - x0) * (z - z0) - (x - x0) * (z1 - z0)) / twice,
            ];
            return { cell: cellOf.get(own) ?? 0, at, depth: Math.min(...at, 1 - at[0] - at[1]) };
          })
          .reduce((best, own) => (own.depth > best.depth ? own : best));
      }
    });
    return places;
  }
}
