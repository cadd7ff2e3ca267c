// What acts on facets, as nodal vectors and matrices.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { CELLS } from '../mesh/cells.ts';
import type { Rows } from '../model/types.ts';
import { kernel } from '../native/kernel.ts';
import type { Station } from './facet-stations.ts';
import { shapesAt } from './reference.ts';
import type { Space } from './space.ts';

const valuesAt = (type: Station['type'], at: readonly number[]): Float64Array =>
  shapesAt(type, at).filter((_, i) => i % (at.length + 1) === 0);

/** Adds the forces of a pressure, which pushes into the body, to a vector over all nodes. */
export function addPressure(
  forces: Float64Array,
  stations: Iterable<Station>,
  pressure: (point: readonly number[]) => number,
): Float64Array {
  for (const { type, nodes, at, point, area } of stations) {
    const here = pressure(point);
    valuesAt(type, at).forEach((shape, i) =>
      area.forEach((x, axis) => (forces[nodes[i] * area.length + axis] -= here * x * shape)),
    );
  }
  return forces;
}

/** ∫ q over the stations, for a scalar on the corners. */
export function cornerAreas(space: Space, stations: Iterable<Station>): Float64Array {
  const areas = new Float64Array(space.size);
  for (const { type, nodes, at, area } of stations) {
    valuesAt(CELLS[type].linear, at).forEach(
      (shape, i) => (areas[space.placeOf[nodes[i]]] += Math.hypot(...area) * shape),
    );
  }
  return areas;
}

/** ∫ v · Z u over the stations, for a vector on all nodes. Z is in the mesh's coordinates. */
export function facetMass(
  scope: Scope,
  space: Space,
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
        const [shapes, weight] = [valuesAt(type, at), Math.hypot(...area)];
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
