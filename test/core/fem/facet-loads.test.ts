import { expect, test } from 'vitest';
import { Space } from '../../../core/fem/space.ts';
import { pressureForces } from '../../../core/fem/facet-loads.ts';
import { facetStations } from '../../../core/fem/facet-stations.ts';
import { boxMesh } from '../../../core/mesh/box.ts';
import { facetsAtElevation } from '../../../core/mesh/facets.ts';

const unitPressure = (mesh, isAxisymmetric, facets, ranges, circle) => ({
  forces: pressureForces(
    new Space(mesh, 'nodes', mesh.dimension),
    facetStations(mesh, isAxisymmetric, facets, { ranges, circle }),
    () => 1,
  ),
});

const lines = [0, 1, 2.5, 4];
const integral = ([a, b], power) => (b ** (power + 1) - a ** (power + 1)) / (power + 1);

/** The downward force, weighted by a power of x. */
const moment = ({ dimension, coordinates }, forces, power) =>
  forces.reduce(
    (sum, force, i) => sum - (i % dimension === dimension - 1 ? force * coordinates[i - dimension + 1] ** power : 0),
    0,
  );

test.each(['hex20', 'hex27', 'tet10'])('a patch that cuts %s cells keeps its force and moments', (type) => {
  const mesh = boxMesh([lines, lines, [-2, -1, 0]], type);
  const [x, y] = [
    [0.3, 2.9],
    [1.2, 1.7],
  ];
  for (const facets of [mesh.boundaries.top, facetsAtElevation(mesh, -1)]) {
    const { forces } = unitPressure(mesh, false, facets, [x, y]);
    for (const power of [0, 1, 2]) expect(moment(mesh, forces, power)).toBeCloseTo(0.5 * integral(x, power), 11);
  }
});

test.each(['quad8', 'tri6'])('a ring load on %s cells keeps its force and moments', (type) => {
  const mesh = boxMesh([lines, [-1, 0]], type);
  const { forces } = unitPressure(mesh, true, mesh.boundaries.top, [[0.3, 2.9]]);
  for (const power of [0, 1, 2]) {
    expect(moment(mesh, forces, power)).toBeCloseTo(2 * Math.PI * integral([0.3, 2.9], power + 1), 10);
  }
});

test.each(['hex20', 'tet10'])('a pressure pushes into every face of %s cells', (type) => {
  const mesh = boxMesh(
    [
      [0, 1],
      [0, 2],
      [-3, 0],
    ],
    type,
  );
  const total = (name) => {
    const { forces } = unitPressure(mesh, false, mesh.boundaries[name], []);
    return [0, 1, 2].map((axis) => Math.round(forces.reduce((sum, f, i) => sum + (i % 3 === axis ? f : 0), 0)) + 0);
  };
  expect(['left', 'right', 'front', 'back', 'bottom', 'top'].map(total)).toEqual([
    [6, 0, 0],
    [-6, 0, 0],
    [0, 3, 0],
    [0, -3, 0],
    [0, 0, 2],
    [0, 0, -2],
  ]);
});
