import { describe, expect, test } from 'vitest';
import { boxMesh } from '../../../core/mesh/box.ts';
import { nodesOf } from '../../../core/mesh/cells.ts';
import { boundsOf } from '../../../core/mesh/mesh.ts';
import { evenLines } from '../../../core/mesh/spacing.ts';
import { solve } from '../../../core/verification/solve.ts';
import { filesOf, gmsh } from '../formats/written.ts';
import { clay, expectNear, sectionWith } from '../model/models.ts';

const liner = { k: '1e-12 m/s', thickness: '10 mm' };
const flowOf = (run, name) => Object.entries(run.records.at(-1).measures).find(([key]) => key.includes(name))[1];
const last = (run, probe, quantity = 'excessPressure') => run.series(probe, quantity).at(-1);
const steady = { duration: '1e5 yr', steps: 3 };

describe('a membrane', () => {
  test('that ends in the ground acts as a thin layer of its conductivity does', () => {
    const probes = Object.entries({ over: [0.5, -0.9], under: [0.5, -1.1], beside: [3, -1.5], top: [0, 0] });
    const common = {
      stages: [{ duration: '10 d', steps: 10, loads: [{ on: 'top', pressure: '100 kPa' }] }],
      probes: probes.map(([name, at]) => ({ name, at })),
    };
    const [across, down] = [evenLines(0, 4, 40), evenLines(-2, 0, 20)];
    const surface = solve(
      sectionWith({ ...common, membranes: [{ elevation: -1, x: [0, 2], k: 1e-13, thickness: 1e-3 }] }),
      { mesh: boxMesh([across, down], 'quad8') },
    );
    const mesh = boxMesh([across, down.toSpliced(10, 1, -1.0005, -0.9995)], 'quad8');
    const [cells] = mesh.blocks;
    cells.regions.forEach((_, cell) => {
      const { low, high } = boundsOf(mesh, nodesOf(cells, cell));
      cells.regions[cell] = Number(high[1] - low[1] < 0.01 && high[0] < 2.01);
    });
    const layers = ['clay', 'tight'].map((material) => ({ material, thickness: 1 }));
    const layer = solve(
      sectionWith({ ...common, ground: { width: 4, layers }, materials: { clay, tight: { ...clay, k: 1e-13 } } }),
      { mesh },
    );
    expect([surface, layer].map(({ setup }) => setup.method.formulation.id)).toEqual(['total-pressure', 'u-p']);
    for (const probe of ['over', 'under', 'beside']) expectNear(last(surface, probe), last(layer, probe), 0.005);
    expectNear(last(surface, 'top', 'settlement'), last(layer, 'top', 'settlement'), 0.005);
    expect(last(surface, 'under')).toBeGreaterThan(2 * last(surface, 'over'));
  });

  test.each([
    ['plane-strain', {}],
    ['plane-strain', { formulation: { id: 'total-pressure', degree: 3 } }],
    ['3d', { solver: 'minres' }],
  ])('still holds the water back as the wall of a pit, in %s with %j', (geometry, method) => {
    const is3d = geometry === '3d';
    const run = solve(
      sectionWith({
        geometry,
        method,
        initialStress: 'k0',
        ground: { ...sectionWith().ground, ...(is3d && { length: 1, divisions: [4, 1] }) },
        materials: { clay: { ...clay, unitWeight: '18 kN/m3', K0: 0.6 } },
        boundaries: { top: { flow: 'sealed' }, left: { head: 1 } },
        membranes: [
          { name: 'wall', x: 3, elevation: [-1, 0], ...liner },
          { name: 'floor', elevation: -1, k: 0, thickness: 1 },
        ],
        stages: [{ ...steady, excavate: { depth: 1, x: [3, 4], flooded: true } }],
      }),
    );
    expectNear(flowOf(run, 'wall'), 1 / (3 / 1e-9 + 0.01 / 1e-12), 1e-6);
    expect(run.stats.balanceError).toBeLessThan(1e-6);
  });

  test('lets a stage wait for its goal, and a stored run go on', () => {
    const load = { loads: [{ on: 'top', pressure: '100 kPa' }] };
    const model = (...stages) =>
      sectionWith({
        membranes: [{ elevation: -1, ...liner, osmoticPressure: '20 kPa' }],
        probes: [{ name: 'base', at: [1, -2] }],
        stages,
      });
    const [first, second] = [
      { ...load, duration: '10 d', steps: 4 },
      { duration: '100 yr', until: { degreeByPressure: 0.99 } },
    ];
    const whole = solve(model(first, second));
    const continued = solve(model(first, second), { from: solve(model(first)).checkpoint });
    expect(whole.stages[1].isReached).toBe(true);
    expect(Math.abs(last(whole, 'base') + 20)).toBeLessThan(1.2);
    expectNear(last(continued, 'base'), last(whole, 'base'), 1e-9);
  });

  test('is warned of under a probe', () => {
    const run = solve(sectionWith({ membranes: [{ x: 2, ...liner }], probes: [{ name: 'on it', at: [2, -0.7] }] }));
    expect(run.warnings.join()).toContain('"on it" lies on a membrane');
  });

  const well = { at: [2], well: { rate: 1e-9, screen: [-2, -1] } };
  test.each([
    [[{ ...liner }], {}, 'exactly one of x, elevation'],
    [[{ ...liner, x: 1, elevation: -1 }], {}, 'exactly one of'],
    [[{ ...liner, y: 1 }], {}, 'has no y'],
    [[{ ...liner, elevation: 0 }], {}, 'ground on both sides'],
    [[{ ...liner, elevation: -1, x: [1, 5] }], {}, 'reaches outside'],
    [[{ ...liner, elevation: -1, x: [1, 2] }], {}, 'only one cell across'],
    [[{ ...liner, group: 'a' }], {}, 'only a mesh from a file'],
    [[{ ...liner, x: 1, k: 0, osmoticPressure: 1 }], {}, 'tight membrane'],
    [[{ ...liner, x: 1, into: 'clay' }], {}, 'exactly one side'],
    [[1, 2].map(() => ({ ...liner, x: 1 })), {}, 'overlaps'],
    [[{ ...liner, x: 1 }], { method: { formulation: 'u-p' } }, 'cannot model a membrane. Use "total-pressure"'],
    [[{ ...liner, x: 1 }], { boundaries: { sides: { support: 'tied' } } }, 'tied sides'],
    [[{ ...liner, x: 2 }], { stages: [{ duration: 1, loads: [well] }] }, 'lies in a membrane'],
    [[{ ...liner, elevation: -0.5 }], { ground: { ...sectionWith().ground, waterTable: 1 } }, 'above the water table'],
  ])('is refused as %j with %j', (membranes, changes, words) =>
    expect(() => solve(sectionWith({ membranes, ...changes }))).toThrow(words),
  );
});

describe('on a mesh from a file', () => {
  const at = (i, j) => 5 * j + i;
  const points = Array.from({ length: 25 }, (_, k) => [k % 5, Math.floor(k / 5) - 4]);
  const ring = [6, 7, 8, 13, 18, 17, 16, 11];
  const cells = [
    ...Array.from({ length: 16 }, (_, k) => [k % 4, Math.floor(k / 4)]).map(([i, j]) => ({
      type: 'quad4',
      nodes: [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)],
      groups: [i % 3 && j % 3 ? 'core' : 'fill'],
    })),
    ...ring.map((node, k) => ({ type: 'line2', nodes: [node, ring[(k + 1) % 8]], groups: ['skin'] })),
  ];
  const run = (membrane) =>
    solve(
      {
        format: 1,
        geometry: 'plane-strain',
        mesh: { file: 'a.msh', regions: { core: 'salty', fill: 'clay' } },
        materials: { clay, salty: clay },
        boundaries: { bottom: { support: 'fixed' }, top: { flow: 'drained' } },
        membranes: [{ ...liner, ...membrane }],
        stages: [steady],
        probes: Object.entries({ inside: [2, -2], outside: [0.5, -2] }).map(([name, point]) => ({ name, at: point })),
      },
      { files: filesOf({ 'a.msh': gmsh({ points, cells }) }) },
    );

  test('osmosis fills a closed group to its pressure', () => {
    const swollen = run({ group: 'skin', osmoticPressure: '30 kPa', into: 'salty' });
    expectNear(last(swollen, 'inside'), 30, 1e-6);
    expect(Math.abs(last(swollen, 'outside'))).toBeLessThan(1e-4);
  });

  test.each([
    [{ group: 'skin', osmoticPressure: 1 }, 'Name the material'],
    [{ group: 'skim' }, 'skin'],
    [{ group: 'top' }, 'lies on the outside'],
    [{ elevation: -1.5 }, 'passes through cells'],
    [{ elevation: -1, x: [0, 2.5] }, 'an end of this membrane'],
  ])('%j is refused', (membrane, words) => expect(() => run(membrane)).toThrow(words));
});
