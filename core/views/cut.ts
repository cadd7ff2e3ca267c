// Section planes and iso-surfaces through a 3D body: each cell is split into tetrahedra, and each of those is cut.
import { CELLS, nodesOf } from '../mesh/cells.ts';
import { refuse } from '../model/errors.ts';
import { QUANTITIES, type QuantityId } from '../model/quantities.ts';
import type { Rows } from '../model/types.ts';
import { Sampler } from '../results/sampler.ts';
import { removalOf } from '../results/surface.ts';
import type { Domain, Frame } from '../results/types.ts';

/** A plane across x, y or z (0, 1 or 2); or the surface on which the quantity has a value. */
export type Knife = { readonly axis: number; readonly at: number } | { readonly value: number };

/** Flat lists, with one value and three of the others for each vertex. Cells do not share vertices. */
export interface Cut {
  readonly positions: number[];
  readonly triangles: number[];
  readonly values: number[];
  readonly displacements: number[];
  /** Darcy flux, for flow arrows. */
  readonly fluxes: number[];
}

const IN_HEXAHEDRON: Rows = [
  [0, 1, 2, 6],
  [0, 2, 3, 6],
  [0, 3, 7, 6],
  [0, 7, 4, 6],
  [0, 4, 5, 6],
  [0, 5, 1, 6],
];
const IN_TETRAHEDRON: Rows = [[0, 1, 2, 3]];

/** The edges that the level zero crosses, in order around the cut. */
function crossedEdges(corners: readonly number[], levels: Float64Array): Rows {
  const [below, above] = [corners.filter((c) => levels[c] < 0), corners.filter((c) => levels[c] >= 0)];
  const edges = below.flatMap((from) => above.map((to) => [from, to]));
  return edges.length === 4 ? [edges[0], edges[1], edges[3], edges[2]] : edges;
}

/** An iso-surface is straight between the corners of a cell, where each soil has one value. */
export function cutBody(domain: Domain, frame: Frame, quantity: QuantityId, knife: Knife): Cut {
  const { mesh, soils } = domain;
  if (mesh.dimension < 3) refuse('', 'Only a 3D model can be cut. This one is already a section or a column.');
  const [sampler, { of }, { coordinates }] = [new Sampler(domain), QUANTITIES[quantity], mesh];
  const cut: Cut = { positions: [], triangles: [], values: [], displacements: [], fluxes: [] };
  const soilOf = soils.map(({ name }) => soils.findIndex((soil) => soil.name === name));
  const known = new Map<number, number>();
  mesh.blocks.forEach((cells, block) => {
    const { points } = CELLS[CELLS[cells.type].linear];
    const levels = new Float64Array(points.length);
    const levelAt = (cell: number, node: number, corner: number): number => {
      if ('axis' in knife) return coordinates[3 * node + knife.axis] - knife.at;
      const key = node * soils.length + soilOf[cells.regions[cell]];
      const level = known.get(key) ?? of(sampler.read(frame, block, cell, points[corner])) - knife.value;
      known.set(key, level);
      return level;
    };
    const cutCell = (cell: number, nodes: Int32Array): void => {
      const made = new Map<number, number>();
      const vertexOn = ([from, to]: readonly number[]): number => {
        const share = levels[from] / (levels[from] - levels[to]);
        const key = share === 1 ? -1 - to : 8 * from + to;
        const old = made.get(key);
        if (old !== undefined) return old;
        const between = (a: number, b: number): number => a + share * (b - a);
        const sample = sampler.read(
          frame,
          block,
          cell,
          points[from].map((x, k) => between(x, points[to][k])),
        );
        for (let k = 0; k < 3; k++) {
          cut.positions.push(between(coordinates[3 * nodes[from] + k], coordinates[3 * nodes[to] + k]));
          cut.displacements.push(sample.displacement[k]);
          cut.fluxes.push(sample.darcyFlux[k]);
        }
        made.set(key, cut.values.length);
        return cut.values.push('value' in knife ? knife.value : of(sample)) - 1;
      };
      for (const corners of points.length === 8 ? IN_HEXAHEDRON : IN_TETRAHEDRON) {
        const ring = [...new Set(crossedEdges(corners, levels).map(vertexOn))];
        for (let k = 2; k < ring.length; k++) cut.triangles.push(ring[0], ring[k - 1], ring[k]);
      }
    };
    for (let cell = 0; cell < cells.regions.length; cell++) {
      if (frame.stage >= removalOf(domain, { block, cell })) continue;
      const nodes = nodesOf(cells, cell);
      let below = 0;
      for (let c = 0; c < levels.length; c++) below += Number((levels[c] = levelAt(cell, nodes[c], c)) < 0);
      if (below > 0 && below < levels.length) cutCell(cell, nodes);
    }
  });
  return cut;
}
