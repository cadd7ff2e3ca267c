// The MINI element (Arnold, Brezzi and Fortin 1984): linear on a simplex, with a bubble that vanishes on its faces.
import { CELLS, type CellType, centreOf, nodesPerCell } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { ElementSpace } from './element-space.ts';
import type { Station } from './facet-stations.ts';
import { type Affine, type Element, productElement } from './lagrange.ts';

/** The value at the centre is the bubble's own height, over the linear part. */
function mini(type: CellType): Element {
  const { dimension, points } = CELLS[CELLS[type].linear];
  const barycentric: Affine[] = points.map((point, corner) =>
    corner === 0 ? [1, ...point.map(() => -1)] : [0, ...point],
  );
  const bubble = barycentric.map((own) => own.map((x) => x * (dimension + 1)));
  return productElement(dimension + 1, [...points, centreOf(type)], [...barycentric.map((own) => [own]), bubble]);
}

export class MiniSpace extends ElementSpace {
  /** By the mesh's corner nodes. */
  private readonly placeOf: ReadonlyMap<number, number>;

  constructor(mesh: Mesh) {
    super(mesh, mini, mesh.dimension);
    const corners = mesh.blocks.flatMap(({ type, nodes }) =>
      Array.from(nodes).filter((_, i) => i % nodesPerCell(type) <= mesh.dimension),
    );
    this.placeOf = new Map(this.placesOn(corners).map((place) => [this.nodes[place], place]));
  }

  /** The linear part of a vector on the mesh's nodes. */
  fromNodes(values: Float64Array): Float64Array {
    const [own, d] = [new Float64Array(this.size), this.components];
    for (const [node, place] of this.placeOf) own.set(values.subarray(node * d, (node + 1) * d), place * d);
    return own;
  }

  /** The linear part at some of the mesh's corners. */
  atCorners(values: Float64Array, nodes: Int32Array): Float64Array {
    const d = this.components;
    return new Float64Array(nodes.length * d).map(
      (_, i) => values[(this.placeOf.get(nodes[Math.floor(i / d)]) ?? 0) * d + (i % d)],
    );
  }

  /** The stations on linear facets whose nodes are this space's places. */
  linearStations(stations: readonly Station[]): Station[] {
    return [...Map.groupBy(stations, ({ nodes }) => nodes)].flatMap(([all, own]) => {
      const type = CELLS[own[0].type].linear;
      const nodes = all.slice(0, nodesPerCell(type)).map((node) => this.placeOf.get(node) ?? -1);
      return own.map((station) => ({ ...station, type, nodes }));
    });
  }
}
