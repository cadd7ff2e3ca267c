// What acts on facets, as nodal vectors and matrices.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Rows } from '../model/types.ts';
import { kernel } from '../native/kernel.ts';
import type { Station } from './facet-stations.ts';
import { shapesAt } from './reference.ts';
import { type FieldSpace, type Trace, valuesOf } from './space.ts';

/** Adds amounts, one for each component, that act at a point. */
export function addAt(vector: Float64Array, { places, shapes }: Trace, amounts: readonly number[]): void {
  for (let i = 0; i < places.length; i++) {
    if (places[i] >= 0) amounts.forEach((amount, c) => (vector[places[i] * amounts.length + c] += amount * shapes[i]));
  }
}

/** ∫ v · amounts over the stations, as a new vector. The amounts are for the station's whole area. */
export function facetLoad(
  space: FieldSpace,
  stations: Iterable<Station>,
  amounts: (station: Station) => readonly number[],
): Float64Array {
  const vector = new Float64Array(space.size);
  for (const station of stations) addAt(vector, space.traceAt(station), amounts(station));
  return vector;
}

/** The forces of a pressure, which pushes into the body. */
export const pressureForces = (
  space: FieldSpace,
  stations: Iterable<Station>,
  pressure: (point: readonly number[]) => number,
): Float64Array => facetLoad(space, stations, ({ point, area }) => area.map((x) => -pressure(point) * x));

/** ∫ v · Z u over the stations, for a vector on all nodes. Z is in the mesh's coordinates. */
export function facetMass(
  scope: Scope,
  space: Pick<FieldSpace, 'size' | 'components'>,
  stations: Iterable<Station>,
  coefficient: (station: Station) => Rows,
): Matrix {
  const d = space.components;
  let sum = new Matrix(space.size, space.size);
  for (const all of Map.groupBy(stations, (station) => station.type).values()) {
    const [facets, size] = [[...Map.groupBy(all, (station) => station.nodes).values()], all[0].nodes.length * d];
    const values = new Float64Array(facets.length * size * size);
    facets.forEach((own, facet) => {
      const Z = coefficient(own[0]);
      for (const { type, at, area } of own) {
        const [shapes, weight] = [valuesOf(shapesAt(type, at), at), Math.hypot(...area)];
        for (let j = 0; j < size; j++) {
          for (let i = 0; i < size; i++) {
            values[(facet * size + j) * size + i] +=
              weight * shapes[Math.floor(i / d)] * shapes[Math.floor(j / d)] * Z[i % d][j % d];
          }
        }
      }
    });
    const indices = new Int32Array(facets.length * size).map(
      (_, k) => facets[Math.floor(k / size)][0].nodes[Math.floor((k % size) / d)] * d + (k % d),
    );
    const matrices = scope.own(new kernel.CellMatrices(size, size, values));
    sum = sum.plus(
      Matrix.fromCells([space.size, space.size], {
        classOf: Int32Array.from(facets.keys()),
        matrices,
        rows: indices,
        columns: indices,
      }),
    );
  }
  return sum;
}
