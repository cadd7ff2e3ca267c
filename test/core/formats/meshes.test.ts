import { describe, expect, test } from 'vitest';
import { meshGround } from '../../../core/mesh/ground.ts';
import type { Mesh } from '../../../core/mesh/mesh.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { Surface } from '../../../core/results/surface.ts';
import { type Solution, solve } from '../../../core/verification/solve.ts';
import { cutBody } from '../../../core/views/cut.ts';
import { expectFollows } from '../model/models.ts';
import { type Cell, filesOf, gmsh, PATCH, type Plain, plainOf, vtu } from './written.ts';

const clay = { E: 1e7, nu: 0.3, k: 1e-9, porosity: 0.4, unitWeight: 18e3 };
const materials = { clay, sand: { ...clay, E: 4e7, k: 1e-7 } };
const layers = [
  { material: 'sand', thickness: 1, divisions: 1 },
  { material: 'clay', thickness: 3, divisions: 3 },
];
const GROUNDS = {
  column: {},
  'plane-strain': { width: 4, divisions: 4 },
  axisymmetric: { width: 4, divisions: 4 },
  '3d': { width: 4, length: 2, divisions: [2, 2] },
};
const USUAL = { top: { flow: 'drained' }, bottom: { support: 'fixed' }, sides: { support: 'roller' } };

function generated(geometry: keyof typeof GROUNDS, ground = {}, more = {}) {
  const plan = { column: [], '3d': [0.7, 0.4] }[geometry] ?? [0.7];
  const load = { on: 'top', pressure: 1e5, ...(plan.length > 0 && { x: [0, 2] }) };
  return {
    ...{ format: 1, geometry, materials, ground: { ...GROUNDS[geometry], layers, ...ground } },
    stages: [{ duration: 1e6, steps: 3, loads: [load] }],
    probes: [{ name: 'p', at: [...plan, -1.7] }],
    ...more,
  };
}

function imported(
  model: ReturnType<typeof generated>,
  file: string | Uint8Array,
  mesh = {},
  boundaries: object = USUAL,
) {
  const own = model.geometry === 'column' ? { top: USUAL.top, bottom: USUAL.bottom } : boundaries;
  return solve(
    { ...model, ground: undefined, mesh: { file: 'm', ...mesh }, boundaries: own },
    { files: filesOf({ m: file }) },
  );
}

const plain = (model: object, names = ['sand', 'clay'], isLinear = true) =>
  plainOf(meshGround(parseModel(model)), names, isLinear);

function expectSame(
  actual: Solution,
  wanted: Solution,
  quantities = ['settlement', 'excessPressure', 'verticalEffectiveStress'],
) {
  for (const quantity of quantities) {
    const [a, b] = [actual, wanted].map((run) => run.history('p', quantity));
    expectFollows(a, b, 1e-9, quantity);
  }
}

describe('a solve on an imported mesh equals that on the generated one', () => {
  test.each([
    ['column', 'line3'],
    ['plane-strain', 'quad8'],
    ['plane-strain', 'tri6'],
    ['axisymmetric', 'quad8'],
    ['3d', 'hex20'],
    ['3d', 'tet10'],
  ] as const)('%s, %s, from linear cells in Gmsh and quadratic ones in VTU', (geometry, cells) => {
    const model = generated(geometry, { cells });
    const wanted = solve(model);
    expectSame(imported(model, gmsh(plain(model))), wanted);
    const second = imported(model, vtu(plain(model, ['7', '9'], false), 'raw zlib'), {
      regions: { 7: 'sand', '*': 'clay' },
    });
    expectSame(second, wanted);
    expect(second.setup.unknowns).toBe(wanted.setup.unknowns);
  });

  test('with every other cell backwards, in millimetres, and with boundaries by group and by position', () => {
    const model = generated('plane-strain');
    const { points, cells } = plain(model);
    const file = {
      points: points.map((point) => point.map((x) => 1000 * x)),
      cells: cells.map((cell, i) => ({ ...cell, nodes: i % 2 ? cell.nodes.toReversed() : cell.nodes })),
    };
    const roller = { support: 'roller' };
    const boundaries = { 'top face': USUAL.top, base: USUAL.bottom, 'left face': roller, far: roller };
    const picks = { base: { elevation: -4 }, far: { x: ['3.9 m', '5 m'] } };
    expectSame(imported(model, gmsh(file, '2.2'), { unit: 'mm', boundaries: picks }, boundaries), solve(model));
  });

  test('with y upward, and one roller group on four walls', () => {
    const model = generated('3d');
    const { points, cells } = plain(model);
    const grouped = (cell: Cell) => ({
      ...cell,
      groups: /^(left|right|front|back)/.test(cell.groups![0]) ? ['walls'] : cell.groups,
    });
    const file = gmsh({ points: points.map(([x, y, z]) => [x, z, -y]), cells: cells.map(grouped) });
    expectSame(
      imported(model, file, { up: 'y' }, { top: USUAL.top, bottom: USUAL.bottom, walls: USUAL.sides }),
      solve(model),
    );
  });

  test('with an initial stress, a water table, drains and soft clay', () => {
    const soft = { Cc: 0.4, Cr: 0.05, e0: 1.2, nu: 0.3, phi: 26, OCR: 1.5, k: 1e-9, unitWeight: 17e3 };
    const drains = [{ pattern: 'square', spacing: 2, diameter: 0.07, depth: 3, x: [0, 2] }];
    const stages = [{ duration: 1e6, steps: 3, drains, loads: [{ on: 'top', pressure: 1e4, x: [0, 2] }] }];
    const model = generated(
      'plane-strain',
      { waterTable: 1 },
      { initialStress: 'k0', materials: { ...materials, clay: soft }, stages },
    );
    expectSame(imported(model, gmsh(plain(model)), { waterTable: 1 }), solve(model));
  });

  test('shaken through a compliant base, with tied sides', () => {
    const boundaries = { top: USUAL.top, bottom: { support: 'dashpot' }, sides: { support: 'tied' } };
    const stages = [
      {
        analysis: 'dynamic',
        duration: 0.2,
        steps: 20,
        motion: { label: 'outcrop', velocity: 0.1, history: 'sin(30 * t)' },
      },
    ];
    const model = generated('plane-strain', {}, { boundaries, stages });
    expectSame(imported(model, gmsh(plain(model)), {}, boundaries), solve(model), ['velocityX']);
  });
});

test('wedges among hexahedra consolidate under a wide load as hexahedra alone do, and can be drawn and cut', () => {
  const stages = [{ duration: 1e6, steps: 3, loads: [{ on: 'top', pressure: 1e5 }] }];
  const model = generated('3d', {}, { stages });
  const { points, cells } = plain(model);
  const split = ({ nodes, groups }: Cell): Cell[] =>
    [
      [0, 1, 2, 4, 5, 6],
      [0, 3, 2, 4, 7, 6],
    ].map((own) => ({ type: 'wedge6', nodes: own.map((k) => nodes[k]), groups }));
  const mixed = cells
    .filter(({ type }) => type === 'hex8')
    .flatMap((cell) => (points[cell.nodes[0]][0] === 0 ? split(cell) : cell));
  const run = imported(model, gmsh({ points, cells: mixed }));
  expect(run.setup.cells).toEqual({ wedge15: 16, hex20: 8 });
  expectSame(run, solve(model));

  const areaOf = ({ positions, triangles }: { positions: ArrayLike<number>; triangles: ArrayLike<number> }) => {
    let area = 0;
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b] = [1, 2].map((k) =>
        [0, 1, 2].map((x) => positions[3 * triangles[i + k] + x] - positions[3 * triangles[i] + x]),
      );
      area += Math.hypot(...[0, 1, 2].map((x) => a[x] * b[(x + 1) % 3] - a[(x + 1) % 3] * b[x])) / 2;
    }
    return area;
  };
  expect(areaOf(new Surface(run.domain))).toBeCloseTo(2 * (8 + 16 + 8), 5);
  expect(areaOf(cutBody(run.domain, run.frames[0], 'settlement', { axis: 2, at: -1.3 }))).toBeCloseTo(8, 9);
});

test('a box with fixed, sealed walls carries a wave alike when it is tilted', () => {
  const model = generated('plane-strain');
  const { points, cells } = plain(model);
  const [upright, tilted] = [0, 0.5].map((angle) => {
    const turn = ([x, z]: readonly number[]) => [
      x * Math.cos(angle) - z * Math.sin(angle),
      x * Math.sin(angle) + z * Math.cos(angle),
    ];
    const stages = [
      {
        analysis: 'dynamic',
        duration: 0.2,
        steps: 20,
        loads: [{ on: 'top face', pressure: 1e4, history: 'sin(20 * t)^2' }],
      },
    ];
    const own = { ...model, stages, probes: [{ name: 'p', at: turn([1.5, -3.5]) }] };
    const mesh = { boundaries: { walls: { except: ['top face'] } } };
    const boundaries = { 'top face': USUAL.top, walls: USUAL.bottom };
    return imported(own, gmsh({ points: points.map(turn), cells }), mesh, boundaries).history('p', 'excessPressure');
  });
  // Only on a wall that is square to an axis is the water held node by node, so the two differ by an error of the mesh.
  expect(Math.max(...upright.map((kPa, i) => Math.abs(tilted[i] - kPa))) / Math.max(...upright)).toBeLessThan(0.01);
});

const base = {
  format: 1,
  geometry: 'plane-strain',
  materials: { clay },
  boundaries: USUAL,
  stages: [{ duration: 1e5, steps: 1 }],
};
const withCells = (...cells: Cell[]): Plain => ({ ...PATCH, cells: [...PATCH.cells, ...cells] });
const moved = (node: number, to: number[]): Plain => ({ ...PATCH, points: PATCH.points.with(node, to) });

test('groups between cells are kept apart from the boundaries', () => {
  const file = gmsh(withCells({ type: 'line2', nodes: [1, 4], groups: ['joint', 'sheet'] }), '2.2');
  const mesh = parseModel({ ...base, mesh: { file: 'm' } }, filesOf({ m: file })).ground.meshFile!.mesh as Mesh;
  expect(Object.keys(mesh.innerFacets!)).toEqual(['joint', 'sheet']);
  expect(mesh.innerFacets!.joint).toMatchObject([{ type: 'line3', nodes: { length: 3 } }]);
  expect(Object.keys(mesh.boundaries).sort()).toEqual(['bottom', 'left', 'right', 'top']);
});

test.each<[RegExp, Plain | Buffer, object?]>([
  [/cell 101, a quad4, is folded/, { ...PATCH, cells: [{ type: 'quad4', nodes: [0, 1, 3, 4] }] }],
  [/folded at cells 102 and 103/, moved(2, [1.2, -0.2])],
  [/cell 102, a tri3, is flat/, moved(2, [1.5, -0.5])],
  [/cell 3 is a pyramid \(VTK type 14\)/, vtu(withCells({ type: 'wedge6', nodes: [0, 1, 2, 3, 4] }))],
  [/parts that share no face/, { ...PATCH, cells: PATCH.cells.slice(0, 2) }],
  [/cells are 2D, and a 3d model/, PATCH, { geometry: '3d' }],
  [/cell 102, in the group "2", has no material/, PATCH, { mesh: { file: 'm', regions: { 1: 'clay' } } }],
  [/unknown group of cells "3"/, PATCH, { mesh: { file: 'm', regions: { 3: 'clay' } } }],
  [/unknown boundary "Top".*nearest is "top"/, PATCH, { boundaries: { Top: {} } }],
  [
    /"joint" of m is not a boundary: it lies inside/,
    withCells({ type: 'line2', nodes: [1, 4], groups: ['joint'] }),
    { boundaries: { joint: {} } },
  ],
  [
    /"top" and "slab" share faces, but differ in their flow/,
    withCells({ type: 'line2', nodes: [3, 4], groups: ['slab'] }),
    { boundaries: { ...USUAL, slab: { flow: 'sealed' } } },
  ],
  [
    /a roller needs faces that are square/,
    { ...moved(5, [2.5, 0]), cells: withCells({ type: 'line2', nodes: [2, 5], groups: ['right'] }).cells },
  ],
  [/an initial stress needs level layers.*slopes/, moved(5, [2, 0.5]), { initialStress: 'k0' }],
  [/an excavation needs "ground"/, PATCH, { stages: [{ duration: 1, excavate: { depth: 0.5 } }] }],
  [/elevation = -0.5 m passes through cells/, PATCH, { mesh: { file: 'm', waterTable: 0.5 } }],
  [
    /x = 0.5 m passes through cells/,
    PATCH,
    { stages: [{ duration: 1, loads: [{ on: 'top', x: [0, 0.5], pressure: 1, plate: true }] }] },
  ],
  [/x is the radius/, moved(0, [-1, -1]), { geometry: 'axisymmetric' }],
  [/free to move/, PATCH, { boundaries: {} }],
])('refused: %s', (cause, file, more) => {
  const files = filesOf({ m: file instanceof Uint8Array ? file : gmsh(file) });
  expect(() => solve({ ...base, mesh: { file: 'm' }, ...more }, { files })).toThrow(cause);
});

test('a slit is warned of, and tied sides must match', () => {
  const model = generated('plane-strain');
  const { points, cells } = plain(model);
  const body = cells.filter(({ type }) => type === 'quad4');
  const node = points.findIndex(([x, z]) => x === 2 && z === 0);
  const slit = body.map((cell) => ({
    ...cell,
    nodes: cell.nodes.map((own, k) => (own === node && k === 3 ? points.length : own)),
  }));
  expect(imported(model, gmsh({ points: [...points, [2, 0]], cells: slit })).warnings.join()).toMatch(/slit there/);
  const uneven = points.map(([x, z]) => [x, x === 0 && z === -2 ? -2.2 : z]);
  expect(() =>
    imported(model, gmsh({ points: uneven, cells: body }), {}, { ...USUAL, sides: { support: 'tied' } }),
  ).toThrow('opposite each other');
});
