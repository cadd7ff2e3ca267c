// Weak forms over a surface inside the mesh, between any two fields that have their values at its nodes.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { type Mesh, nodeCount } from '../mesh/mesh.ts';
import { apply, dot, invert, multiply, transpose } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { kernel } from '../native/kernel.ts';
import type { Station } from './facet-stations.ts';
import { mapPoint } from './mapping.ts';
import { shapesAt } from './reference.ts';
import { valuesOf } from './space.ts';

/** At a station, for a unit of area: the entry for a row and a column of its facet's matrix. */
type Integrand = (station: Station) => (row: number, column: number) => number;

/** On all nodes of the mesh, with so many components in its rows and in its columns. */
export function surfaceForm(
  scope: Scope,
  mesh: Mesh,
  stations: readonly Station[],
  components: readonly [number, number],
  integrand: Integrand,
): Matrix {
  const size = [nodeCount(mesh) * components[0], nodeCount(mesh) * components[1]] as const;
  let sum = new Matrix(...size);
  for (const all of Map.groupBy(stations, ({ type }) => type).values()) {
    const facets = [...Map.groupBy(all, ({ nodes }) => nodes)];
    const [height, width] = components.map((count) => count * all[0].nodes.length);
    const values = new Float64Array(facets.length * height * width);
    facets.forEach(([, own], facet) => {
      for (const station of own) {
        const [entry, area] = [integrand(station), Math.hypot(...station.area)];
        for (let j = 0; j < width; j++)
          for (let i = 0; i < height; i++) values[(facet * width + j) * height + i] += area * entry(i, j);
      }
    });
    const [rows, columns] = components.map((count) =>
      Int32Array.from(
        facets.flatMap(([nodes]) =>
          [...nodes].flatMap((node) => Array.from({ length: count }, (_, c) => node * count + c)),
        ),
      ),
    );
    const matrices = scope.own(new kernel.CellMatrices(height, width, values));
    sum = sum.plus(Matrix.fromCells(size, { classOf: Int32Array.from(facets.keys()), matrices, rows, columns }));
  }
  return sum;
}

/** v · Z u, where Z depends on the station and its unit normal. */
export const weighted =
  (coefficient: (normal: readonly number[], station: Station) => Rows): Integrand =>
  (station) => {
    const { type, at, area } = station;
    const normal = area.map((x) => x / Math.hypot(...area));
    const [shapes, Z] = [valuesOf(shapesAt(type, at), at), coefficient(normal, station)];
    const [m, n] = [Z.length, Z[0].length];
    return (i, j) => shapes[Math.floor(i / m)] * Z[i % m][j % n] * shapes[Math.floor(j / n)];
  };

/** ∇q · ∇p, with the gradients along the surface. */
export const alongSurface =
  (mesh: Mesh): Integrand =>
  ({ type, nodes, at }) => {
    const [{ tangents }, shapes, stride] = [mapPoint(mesh, type, nodes, at), shapesAt(type, at), at.length + 1];
    const metric = invert(multiply(tangents, transpose(tangents)));
    const slopes = Array.from(nodes, (_, i) => Array.from(shapes.subarray(i * stride + 1, (i + 1) * stride)));
    const raised = slopes.map((own) => apply(metric, own));
    return (i, j) => dot(slopes[i], raised[j]);
  };
