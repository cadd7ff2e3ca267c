import { CELLS } from '../mesh/cells.ts';
import { type Mesh, nodeCount } from '../mesh/mesh.ts';
import { ElementSpace } from './element-space.ts';
import type { Station } from './facet-stations.ts';
import { shapesAt } from './reference.ts';
import { type Trace, valuesOf } from './space.ts';

/** A continuous field with its values at the mesh's own nodes, in some of its regions only. */
export class PartSpace extends ElementSpace {
  /** For each node of the mesh, its place, or −1. */
  private readonly placeOf: Int32Array;

  constructor(mesh: Mesh, components: number, isIn: (region: number) => boolean) {
    super(
      mesh,
      (type) => ({ degree: 2, points: CELLS[type].points, shapesAt: (at) => shapesAt(type, at) }),
      components,
      ({ region }) => (isIn(region) ? 0 : -1),
    );
    this.placeOf = new Int32Array(nodeCount(mesh)).fill(-1);
    this.nodes.forEach((node, place) => (this.placeOf[node] = place));
  }

  override placesOn(nodes: Iterable<number>): number[] {
    return Array.from(nodes, (node) => this.placeOf[node]).filter((place) => place >= 0);
  }

  override traceAt({ type, nodes, at }: Station): Trace {
    return { shapes: valuesOf(shapesAt(type, at), at), places: nodes.map((node) => this.placeOf[node]) };
  }
}
