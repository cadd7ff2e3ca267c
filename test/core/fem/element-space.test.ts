import { expect, test } from 'vitest';
import { cellStations, distanceOver, gradientAt, valueAt } from '../../../core/fem/cell-stations.ts';
import { ElementSpace } from '../../../core/fem/element-space.ts';
import { facetLoad } from '../../../core/fem/facet-loads.ts';
import { facetStations } from '../../../core/fem/facet-stations.ts';
import { lagrange } from '../../../core/fem/lagrange.ts';
import { dot } from '../../../core/linalg/vector.ts';
import { boxMesh } from '../../../core/mesh/box.ts';
import { CELLS } from '../../../core/mesh/cells.ts';
import { nodesOfFacets } from '../../../core/mesh/facets.ts';

const meshOf = (type) => boxMesh(new Array(CELLS[type].dimension).fill([0, 0.4, 1]), type);
const cubic = (point) => point[0] ** 2 * point.at(-1);

test.each(['line3', 'tri6', 'quad8', 'tet10', 'hex20'])('cubic fields on %s are exact and continuous', (type) => {
  const mesh = meshOf(type);
  const d = mesh.dimension;
  const space = new ElementSpace(mesh, (own) => lagrange(own, 3), 1);
  expect(space.size).toBe(7 ** d);
  expect(space.placesOn(nodesOfFacets(mesh.boundaries.top))).toHaveLength(7 ** (d - 1));
  const values = Float64Array.from(space.nodes, (_, place) => cubic(space.pointOf(place)));
  const read = (at) => [valueAt(space, values, at)[0], gradientAt(space, values, at)[0][0]];
  const exact = (point) => [cubic(point), (d === 1 ? 3 : 2) * point[0] * point.at(-1)];
  expect(distanceOver(cellStations(mesh, 4), read, exact)).toBeLessThan(1e-12);
  const areas = facetLoad(space, facetStations(mesh, false, mesh.boundaries.top), ({ area }) => [area.at(-1)]);
  expect(dot(areas, values)).toBeCloseTo(d === 1 ? 1 : 1 / 3, 12);
});

test('a space can be broken, doubled between parts or confined to one', () => {
  const mesh = boxMesh(
    [
      [0, 1, 2],
      [0, 1, 2],
    ],
    'quad8',
    (row) => row,
  );
  const size = (partOf) => new ElementSpace(mesh, (type) => lagrange(type, 1), 1, partOf).size;
  expect([size(), size('broken'), size(({ region }) => region), size(({ region }) => -region)]).toEqual([9, 16, 12, 6]);
});
