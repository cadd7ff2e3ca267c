// Section planes and iso-surfaces through a 3D body: each cell is split into tetrahedra, and each of those is cut.
import { CELLS, nodesPerCell } from '../mesh/cells.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { refuse } from '../model/errors.ts';
import { QUANTITIES, type QuantityId } from '../model/quantities.ts';
import type { Rows } from '../model/types.ts';
import { hasJumps } from '../results/separated.ts';
import { removalOf } from '../results/surface.ts';
import type { Domain, Frame } from '../results/types.ts';
import { type AtCorner, cornerSamples, cornerValues, toolsFor } from './corners.ts';

/** A plane across x, y or z (0, 1 or 2); or the surface on which the quantity has a value. */
export type Knife = { readonly axis: number; readonly at: number } | { readonly value: number };

/** Flat lists, with one value and three of the others for each vertex. */
export interface Cut {
  readonly positions: number[];
  readonly triangles: number[];
  readonly values: number[];
  readonly displacements: number[];
  /** Darcy flux, for the flow arrows of a section. An iso-surface has none. */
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
const IN_WEDGE: Rows = [
  [0, 1, 2, 3],
  [1, 2, 3, 4],
  [2, 3, 4, 5],
];
const IN_TETRAHEDRON: Rows = [[0, 1, 2, 3]];

/** For each set of corners below the level, as bits: the edges crossed in each tetrahedron, in order around its cut. */
function crossings(tetrahedra: Rows, corners: number): Rows[][] {
  return Array.from({ length: 2 ** corners }, (_, below) =>
    tetrahedra.map((own) => {
      const edges = own.flatMap((from) =>
        own.flatMap((to) => ((below >> from) & ~(below >> to) & 1 ? [[from, to]] : [])),
      );
      return edges.length === 4 ? [edges[0], edges[1], edges[3], edges[2]] : edges;
    }),
  );
}

const CROSSINGS: Readonly<Record<number, Rows[][]>> = {
  4: crossings(IN_TETRAHEDRON, 4),
  6: crossings(IN_WEDGE, 6),
  8: crossings(IN_HEXAHEDRON, 8),
};

/** Adds the values of a new vertex, which lies a share of the way from one corner of a cell to another. */
type Reader = (block: number, cell: number, ends: readonly number[], nodes: readonly number[], share: number) => void;

function sectionReader(domain: Domain, frame: Frame, quantity: QuantityId, cut: Cut): Reader {
  const { sampler } = toolsFor(domain);
  // A plane meets most cells at the same few places, and shape functions are remembered by place.
  const places = new Map<string, number[]>();
  return (block, cell, [from, to], _, share) => {
    const { points } = CELLS[domain.mesh.blocks[block].type];
    const key = `${block} ${from} ${to} ${share}`;
    const at = places.get(key) ?? points[from].map((x, k) => x + share * (points[to][k] - x));
    places.set(key, at);
    const sample = sampler.read(frame, block, cell, at);
    cut.values.push(QUANTITIES[quantity].of(sample));
    for (let k = 0; k < 3; k++) {
      cut.displacements.push(sample.displacement[k]);
      cut.fluxes.push(sample.darcyFlux[k]);
    }
  };
}

function levelReader(domain: Domain, frame: Frame, value: number, cut: Cut): Reader {
  const sampleAt = cornerSamples(domain, frame, 'displacement');
  return (block, cell, [from, to], nodes, share) => {
    const first = 3 * (cut.values.push(value) - 1);
    const start = sampleAt(block, cell, from, nodes[0]).displacement;
    for (let k = 0; k < 3; k++) cut.displacements.push((1 - share) * start[k]);
    const end = sampleAt(block, cell, to, nodes[1]).displacement;
    for (let k = 0; k < 3; k++) cut.displacements[first + k] += share * end[k];
  };
}

/** An iso-surface is straight between the corners of a cell, where each soil has one value. */
export function cutBody(domain: Domain, frame: Frame, quantity: QuantityId, knife: Knife): Cut {
  const { mesh, soils } = domain;
  if (mesh.dimension < 3) refuse('', 'Only a 3D model can be cut. This one is already a section or a column.');
  const [{ coordinates }, count, isPlane] = [mesh, nodeCount(mesh), 'axis' in knife];
  const cut: Cut = { positions: [], triangles: [], values: [], displacements: [], fluxes: [] };
  const soilOf = soils.map(({ name }) => soils.findIndex((soil) => soil.name === name));
  const [valueAt, level, readVertex]: [AtCorner<number>, number, Reader] =
    'axis' in knife
      ? [
          (_block, _cell, _corner, node) => coordinates[3 * node + knife.axis],
          knife.at,
          sectionReader(domain, frame, quantity, cut),
        ]
      : [cornerValues(domain, frame, quantity, soilOf), knife.value, levelReader(domain, frame, knife.value, cut)];
  const made = new Map<number, number>();

  mesh.blocks.forEach(({ type, nodes, regions }, block) => {
    const [stride, levels] = [nodesPerCell(type), new Float64Array(nodesPerCell(CELLS[type].linear))];
    const vertexOn = (cell: number, ends: readonly number[]): number => {
      const share = levels[ends[0]] / (levels[ends[0]] - levels[ends[1]]);
      const [from, to] = [nodes[cell * stride + ends[0]], nodes[cell * stride + ends[1]]];
      const key = ((share === 1 ? to : from) * count + to) * soils.length + soilOf[regions[cell]];
      const old = made.get(key);
      if (old !== undefined) return old;
      for (let k = 0; k < 3; k++) {
        cut.positions.push(coordinates[3 * from + k] + share * (coordinates[3 * to + k] - coordinates[3 * from + k]));
      }
      readVertex(block, cell, ends, [from, to], share);
      made.set(key, cut.values.length - 1);
      return cut.values.length - 1;
    };
    for (let cell = 0; cell < regions.length; cell++) {
      if (frame.stage >= removalOf(domain, { block, cell })) continue;
      let below = 0;
      for (let c = 0; c < levels.length; c++) {
        levels[c] = valueAt(block, cell, c, nodes[cell * stride + c]) - level;
        if (levels[c] < 0) below |= 1 << c;
      }
      if (below === 0 || below === 2 ** levels.length - 1) continue;
      // On a section, stresses and fluxes are each cell's own.
      if (isPlane || hasJumps(frame)) made.clear();
      for (const edges of CROSSINGS[levels.length][below]) {
        const ring = edges.map((ends) => vertexOn(cell, ends)).filter((vertex, i, all) => all.indexOf(vertex) === i);
        for (let k = 2; k < ring.length; k++) cut.triangles.push(ring[0], ring[k - 1], ring[k]);
      }
    }
  });
  return cut;
}
