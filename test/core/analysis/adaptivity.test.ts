import { expect, test } from 'vitest';
import { Bisected } from '../../../core/mesh/bisection.ts';
import { boxMesh } from '../../../core/mesh/box.ts';
import { outerFacets } from '../../../core/mesh/facets.ts';
import { cellCount } from '../../../core/mesh/mesh.ts';
import { BOUND_NAMES } from '../../../core/physics/estimated.ts';
import { terzaghi } from '../../../core/verification/consolidation-series.ts';
import { solve } from '../../../core/verification/solve.ts';

const clay = { E: '10 MPa', nu: 0, k: 1e-9, porosity: 0.5 };
const layer = (options) => ({
  format: 1,
  geometry: 'plane-strain',
  g: 10,
  ground: { width: 0.5, divisions: 1, cells: 'tri6', layers: [{ material: 'clay', thickness: 10, divisions: 10 }] },
  materials: { clay },
  water: { bulkModulus: 'incompressible' },
  stages: [{ duration: 1e8, loads: [{ on: 'top', pressure: 1e5 }] }],
  probes: [{ name: 'top', at: [0.1, 0] }],
  output: { times: [1e6, 2e7, 1e8] },
  method: { formulation: { id: 'u-p-estimated', ...options } },
});

test('bisection stays conforming, and can be undone', () => {
  const first = Bisected.from(
    boxMesh(
      [
        [0, 1, 3],
        [0, 2],
      ],
      'tri6',
    ),
  );
  let cells = first;
  for (let round = 0; round < 8; round++) cells = cells.refined([round % 3]);
  expect(cellCount(cells.mesh)).toBeGreaterThan(16);
  const named = Object.values(cells.mesh.boundaries).flat();
  expect(outerFacets(cells.mesh)).toHaveLength(named.reduce((sum, { nodes }) => sum + nodes.length / 3, 0));
  for (let round = 0; round < 20; round++) cells = cells.coarsened(() => true);
  expect(cells.mesh).toEqual(first.mesh);
});

test('the reconstructions balance with rollers, layers, a load that ends inside an edge, inflow and sources', () => {
  const model = layer();
  const loads = [
    {
      on: 'top',
      x: [0, 1.3],
      pressure: 1e5,
      history: [
        [0, 0.5],
        [1e6, 1],
      ],
    },
    { on: 'bottom', x: [2, 5], inflow: 1e-9 },
    { source: '1e-10 * x', history: 'sqrt(t / 1e6)' },
    { bodyForce: ['100 * z', -50] },
  ];
  const input = {
    ...model,
    ground: {
      ...model.ground,
      width: 6,
      divisions: 3,
      layers: ['clay', 'silt'].map((material) => ({ material, thickness: 3, divisions: 2 })),
    },
    materials: {
      clay,
      silt: { Eh: 4e7, Ev: 2e7, nuHH: 0.2, nuHV: 0.3, Gv: 9e6, kh: 4e-8, kv: 1e-8, porosity: 0.4, rotation: { y: 20 } },
    },
    stages: [{ duration: 2e6, loads }],
    output: { frames: 2 },
  };
  const [estimated, plain] = [input, { ...input, method: {} }].map((own) => solve(own));
  expect(estimated.stats.measures['Imbalance left by the solves']).toBeLessThan(1e-8);
  expect(estimated.series('top', 'stressError')[1]).toBeGreaterThan(0);
  expect(estimated.series('top', 'settlement')).toEqual(plain.series('top', 'settlement'));
});

test("the mesh follows the draining layer in and out, and gives Terzaghi's settlement", () => {
  const { series, frames, warnings, stats } = solve(layer({ adapt: true }));
  series('top', 'settlement').forEach((found, i) =>
    expect(Math.abs(found - 100 * terzaghi.degree([0.01, 0.2, 1][i]))).toBeLessThan(100 * 0.01),
  );
  const [early, , late] = frames.map(({ mesh }) => cellCount(mesh));
  expect(early).toBeGreaterThan(20);
  expect(late).toBeLessThan(stats.measures.Cells);
  expect(stats.measures[BOUND_NAMES.share]).toBeLessThan(20);
  expect(warnings).toEqual([]);
});

test('a mesh that may not grow says that it missed its aim', () => {
  const { warnings } = solve(layer({ adapt: true, tolerance: 0.05, mostCells: 10 }));
  expect(warnings.join()).toMatch(/miss the error of 5 % .* Raise mostCells/);
});

test('other cells are refused', () => {
  const model = layer();
  expect(() => solve({ ...model, ground: { ...model.ground, cells: 'quad8' } })).toThrow(/needs triangles/);
});
