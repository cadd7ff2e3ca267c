// Quadrature inside cells, point by point: for loads and norms, which need no matrix.
import { nodesOf } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { apply, invert } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { addAt } from './facet-loads.ts';
import { type Location, mapPoint, volumeOf } from './mapping.ts';
import { quadrature } from './quadrature.ts';
import { type FieldSpace, type Trace, valuesOf } from './space.ts';

interface CellStation extends Location {
  readonly region: number;
  readonly point: readonly number[];
  readonly tangents: Rows;
  /** What the station stands for; around an axis, its whole ring. */
  readonly volume: number;
}

export function* cellStations(mesh: Mesh, degree: number, isAxisymmetric = false): Generator<CellStation> {
  for (const [block, cells] of mesh.blocks.entries()) {
    const { points, weights } = quadrature(cells.type, degree);
    for (const [cell, region] of cells.regions.entries()) {
      for (const [q, at] of points.entries()) {
        const { point, tangents } = mapPoint(mesh, cells.type, nodesOf(cells, cell), at);
        const volume = weights[q] * volumeOf(tangents) * (isAxisymmetric ? 2 * Math.PI * point[0] : 1);
        yield { block, cell, at, region, point, tangents, volume };
      }
    }
  }
}

export function traceIn(space: FieldSpace, { block, cell, at }: Location): Trace {
  const [shapes, indices, { components }] = [valuesOf(space.shapes(block, at), at), space.indices(block), space];
  const places = Int32Array.from(shapes, (_, i) =>
    Math.floor(indices[(cell * shapes.length + i) * components] / components),
  );
  return { places, shapes };
}

/** For each shape function of the cell, its value and then its derivatives along the coordinates. */
export function jetsAt(space: FieldSpace, { block, cell, at }: Location): number[][] {
  const [cells, shapes, stride] = [space.mesh.blocks[block], space.shapes(block, at), at.length + 1];
  const inverse = invert(mapPoint(space.mesh, cells.type, nodesOf(cells, cell), at).tangents);
  return Array.from({ length: shapes.length / stride }, (_, i) => [
    shapes[i * stride],
    ...apply(inverse, Array.from(shapes.subarray(i * stride + 1, (i + 1) * stride))),
  ]);
}

/** Each component of a field at a point. */
export function valueAt(space: FieldSpace, values: Float64Array, { block, cell, at }: Location): number[] {
  const [shapes, indices, { components }] = [space.shapes(block, at), space.indices(block), space];
  const [sums, count] = [new Array<number>(components).fill(0), shapes.length / (at.length + 1)];
  for (let i = 0; i < count; i++) {
    for (let c = 0; c < components; c++)
      sums[c] += shapes[i * (at.length + 1)] * (values[indices[(cell * count + i) * components + c]] ?? 0);
  }
  return sums;
}

/** For each component of a field, its derivatives along the coordinates. */
export function gradientAt(space: FieldSpace, values: Float64Array, place: Location): number[][] {
  const [jets, indices, { components }] = [jetsAt(space, place), space.indices(place.block), space];
  const first = place.cell * jets.length * components;
  return Array.from({ length: components }, (_, c) =>
    place.at.map((_, x) =>
      jets.reduce((sum, jet, i) => sum + jet[1 + x] * (values[indices[first + i * components + c]] ?? 0), 0),
    ),
  );
}

/** ∫ v · amounts over the stations, as a new vector. The amounts are for a unit of volume. */
export function volumeLoad(
  space: FieldSpace,
  stations: Iterable<CellStation>,
  amounts: (station: CellStation) => readonly number[],
): Float64Array {
  const vector = new Float64Array(space.size);
  for (const station of stations) {
    addAt(
      vector,
      traceIn(space, station),
      amounts(station).map((amount) => amount * station.volume),
    );
  }
  return vector;
}

/** The L² norm of the difference between two lists of numbers that are given at each station. */
export function distanceOver(
  stations: Iterable<CellStation>,
  computed: (station: CellStation) => readonly number[],
  exact: (point: readonly number[]) => readonly number[],
): number {
  let sum = 0;
  for (const station of stations) {
    const wanted = exact(station.point);
    computed(station).forEach((value, i) => (sum += station.volume * (value - wanted[i]) ** 2));
  }
  return Math.sqrt(sum);
}
