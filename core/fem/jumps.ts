// Integrals over faces of a scalar field that has its own values on each side.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { nodesOf } from '../mesh/cells.ts';
import { type CellFacet, facetBlocks } from '../mesh/facets.ts';
import { kernel } from '../native/kernel.ts';
import { traceIn } from './cell-stations.ts';
import { facetStations } from './facet-stations.ts';
import { referencePoint } from './mapping.ts';
import type { FieldSpace } from './space.ts';

/** The field on one side of a face less that on the other, if there is one. */
export interface Jump {
  readonly places: readonly number[];
  /** For each place: 1 on the first side, −1 on the second, and 0 where both have it. */
  readonly sides: readonly number[];
  /** At each station: the area that it stands for, and each place's share in the jump. */
  readonly stations: readonly { readonly area: number; readonly shares: readonly number[] }[];
  /** Out of the first side, times the area. */
  readonly normal: readonly number[];
}

export function jumpAcross(space: FieldSpace, sides: readonly CellFacet[], isAxisymmetric: boolean): Jump {
  const { mesh } = space;
  const all = [...facetStations(mesh, isAxisymmetric, facetBlocks(mesh, [sides[0]]))];
  const byPlace = new Map<number, number[]>();
  const owned = [new Set<number>(), new Set<number>()];
  sides.forEach(({ block, cell }, side) => {
    const cells = mesh.blocks[block];
    all.forEach(({ point }, q) => {
      const { places, shapes } = traceIn(space, {
        block,
        cell,
        at: referencePoint(mesh, cells.type, nodesOf(cells, cell), point),
      });
      for (let i = 0; i < places.length; i++) {
        if (Math.abs(shapes[i]) < 1e-7) continue;
        const shares = byPlace.get(places[i]) ?? all.map(() => 0);
        shares[q] += side === 0 ? shapes[i] : -shapes[i];
        byPlace.set(places[i], shares);
        owned[side].add(places[i]);
      }
    });
  });
  return {
    places: [...byPlace.keys()],
    sides: [...byPlace.keys()].map((place) => Number(owned[0].has(place)) - Number(owned[1].has(place))),
    stations: all.map(({ area }, q) => ({
      area: Math.hypot(...area),
      shares: [...byPlace.values()].map((own) => own[q]),
    })),
    normal: Array.from({ length: mesh.dimension }, (_, axis) => all.reduce((sum, { area }) => sum + area[axis], 0)),
  };
}

/** ∫ [q] [p] */
export function jumpMass(scope: Scope, size: number, jumps: readonly Jump[]): Matrix {
  let sum = new Matrix(size, size);
  for (const [count, own] of Map.groupBy(jumps, ({ places }) => places.length)) {
    const values = new Float64Array(own.length * count * count);
    own.forEach(({ stations }, face) => {
      for (const { area, shares } of stations)
        shares.forEach((a, i) => shares.forEach((b, j) => (values[(face * count + i) * count + j] += area * a * b)));
    });
    const [indices, classOf] = [Int32Array.from(own.flatMap(({ places }) => places)), Int32Array.from(own.keys())];
    const matrices = scope.own(new kernel.CellMatrices(count, count, values));
    sum = sum.plus(Matrix.fromCells([size, size], { classOf, matrices, rows: indices, columns: indices }));
  }
  return sum;
}

/** ∫ [q] */
export function jumpLoad(size: number, jumps: readonly Jump[]): Float64Array {
  const vector = new Float64Array(size);
  for (const { places, stations } of jumps)
    for (const { area, shares } of stations) places.forEach((place, i) => (vector[place] += area * shares[i]));
  return vector;
}
