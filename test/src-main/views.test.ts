import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { prepareAnalysis } from '../../core/analysis/prepare.ts';
import { mapPoint } from '../../core/fem/mapping.ts';
import { CELLS, nodesOf } from '../../core/mesh/cells.ts';
import type { Mesh } from '../../core/mesh/mesh.ts';
import { parseModel } from '../../core/model/parse.ts';
import { Sampler } from '../../core/results/sampler.ts';
import { Surface } from '../../core/results/surface.ts';
import { commonPoints } from '../../core/views/common-ground.ts';
import { cornerValues } from '../../core/views/corners.ts';
import { type Cut, cutBody } from '../../core/views/cut.ts';
import { fieldDifferences } from '../../src-main/results/field-difference.ts';
import { Project } from '../../src-main/store/project.ts';
import { COLUMN, Scratch } from './support.ts';

const scratch = new Scratch();
const LOADED = { analysis: 'drained', duration: 1, steps: 1, loads: [{ on: 'top', pressure: '100 kPa' }] };
// It settles by 10 mm for each metre above its base.
const BLOCK = {
  ...COLUMN,
  geometry: '3d',
  ground: { width: 4, length: 3, divisions: [2, 2], layers: [{ material: 'clay', thickness: 10, divisions: 2 }] },
  stages: [LOADED],
  probes: [],
  output: { times: [1] },
};
const SOFTER = {
  ...BLOCK,
  ground: { ...BLOCK.ground, divisions: [1, 3] },
  materials: { clay: { ...COLUMN.materials.clay, E: '5 MPa' } },
};
const HEAVY = { clay: { ...COLUMN.materials.clay, unitWeight: '20 kN/m3', K0: 0.5 } };
const PIT = {
  ...BLOCK,
  materials: HEAVY,
  initialStress: 'k0',
  stages: [
    { duration: 1, steps: 1 },
    { duration: 1, steps: 1, excavate: { depth: 5, x: [0, 2] } },
  ],
  output: { times: [1, 2] },
};
const SHAKEN = {
  ...COLUMN,
  materials: HEAVY,
  water: {},
  stages: [
    {
      analysis: 'dynamic',
      duration: 0.02,
      steps: 40,
      loads: [{ on: 'top', pressure: '1 kPa', history: { ricker: 100 } }],
    },
  ],
  output: { frames: 2, envelopes: true },
};

function opened<T>(use: (project: Project) => T): T {
  const project = new Project(scratch.path('all.porewave'));
  try {
    return use(project);
  } finally {
    project.close();
  }
}

function areaOf({ positions, triangles }: { positions: ArrayLike<number>; triangles: ArrayLike<number> }): number {
  let area = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [u, v] = [1, 2].map((c) =>
      [0, 1, 2].map((k) => positions[3 * triangles[i + c] + k] - positions[3 * triangles[i] + k]),
    );
    area += Math.hypot(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]) / 2;
  }
  return area;
}

beforeAll(async () => {
  for (const model of [BLOCK, SOFTER, PIT, SHAKEN]) {
    const { status, stderr } = await scratch.cli('run', scratch.write('all.json', model));
    expect(status, stderr).toBe(0);
  }
});

const cut = (knife: Parameters<typeof cutBody>[3]): Cut =>
  opened((project) => cutBody(project.domain(1), project.frame(1, 0), 'settlement', knife));

test.each([0.7, 2])('a section at x = %s covers the body once, with the exact values', (at) => {
  const section = cut({ axis: 0, at });
  expect(areaOf(section)).toBeCloseTo(30, 9);
  section.values.forEach((value, i) => expect(value).toBeCloseTo(0.01 * (10 + section.positions[3 * i + 2]), 9));
});

test('the surface of 30 mm settlement lies 3 m above the base', () => {
  const surface = cut({ value: 0.03 });
  expect(areaOf(surface)).toBeCloseTo(12, 7);
  surface.values.forEach((_, i) => expect(surface.positions[3 * i + 2]).toBeCloseTo(-7, 7));
});

test('half the stiffness differs by the whole settlement, on another mesh', () => {
  const [difference] = opened((project) => fieldDifferences(project, project.run(1), project.run(2), ['settlement']));
  expect(difference.relative).toBeCloseTo(1, 7);
  expect(difference.rootMeanSquare).toBeCloseTo(0.1 / Math.sqrt(3), 9);
});

test.each([
  [[3, 5, 7], 1e-12],
  [[24, 20, 30], 0.01],
])('the ground that two meshes share is integrated, with %j cells', (divisions, tolerance) => {
  const meshOf = (width: number, [x, y, z]: number[]): Mesh => {
    const layers = [{ material: 'clay', thickness: 10, divisions: z }];
    return prepareAnalysis(parseModel({ ...BLOCK, ground: { width, length: 3, divisions: [x, y], layers } })).domain
      .mesh;
  };
  const meshes = [meshOf(5, [2, 3, 4]), meshOf(4, divisions)] as const;
  let [moment, furthest] = [0, 0];
  for (const { places, weight } of commonPoints(...meshes)) {
    const [a, b] = places.map(
      ({ cell, at }, i) => mapPoint(meshes[i], 'hex20', nodesOf(meshes[i].blocks[0], cell), at).point,
    );
    furthest = Math.max(furthest, ...a.map((x, k) => Math.abs(x - b[k])));
    moment += weight * (a[0] * a[2]) ** 2;
  }
  expect(furthest).toBeLessThan(1e-9);
  expect(Math.abs(moment / (64 * (1000 / 3)) - 1)).toBeLessThan(tolerance);
});

test('an iso-surface has its value wherever it is sampled, looked up or not', () => {
  opened((project) => {
    const [domain, frame] = [project.domain(3), project.frame(3, 0)];
    const { positions } = cutBody(domain, frame, 'verticalTotalStress', { value: 70e3 });
    expect(areaOf(cutBody(domain, frame, 'porePressure', { value: 20e3 }))).toBeCloseTo(12, 7);
    for (const z of positions.filter((_, i) => i % 3 === 2)) expect(z).toBeCloseTo(-3.5, 7);
    const dug = project.frame(3, 1);
    const atCorner = cornerValues(
      domain,
      dug,
      'excessPressure',
      domain.soils.map(() => 0),
    );
    const [cells, sampler] = [domain.mesh.blocks[0], new Sampler(domain)];
    for (const [corner, at] of CELLS.hex8.points.entries())
      expect(atCorner(0, 0, corner, cells.nodes[corner])).toBeCloseTo(sampler.read(dug, 0, 0, at).excessPressure, 6);
  });
});

test('several runs are compared at once, with the norms of a field', async () => {
  const { value } = await scratch.json('compare', 'all.porewave', '1', '2', '1', '--field', 'settlement');
  expect(value.input).toContainEqual({ path: 'materials.clay.E', values: ['10 MPa', '5 MPa', '10 MPa'] });
  expect(value.fields).toMatchObject([
    { run: 2, relative: expect.closeTo(1, 7) },
    { run: 1, relative: 0 },
  ]);
  expect(Object.keys((await scratch.json('compare', 'all.porewave', '1', '2')).value)).toEqual([
    'runs',
    'input',
    'results',
    'cost',
  ]);
});

test('a stored model is duplicated, renamed and written out', async () => {
  const { value } = await scratch.json('model', 'all.porewave', '1', '--duplicate', '--out', 'copy.json');
  expect(JSON.parse(readFileSync(scratch.path('copy.json'), 'utf8'))).toEqual({ ...BLOCK, title: 'Column (copy)' });
  await scratch.cli('model', 'all.porewave', String(value.model), '--title', 'Süd');
  expect(opened((project) => [1, value.model].map((id) => project.model(id).input.title))).toEqual(['Column', 'Süd']);
});

test('a kept point is in the report, which converts to US units', async () => {
  await scratch.cli('sample', 'all.porewave', '1', '--at', '0.3048,0,-2.38', '--keep');
  await scratch.cli('report', 'all.porewave', '1', '--out', 'us.html', '--units', 'us');
  const html = readFileSync(scratch.path('us.html'), 'utf8');
  const pictures = [...html.matchAll(/svg\+xml;base64,([^"]+)/g)].map(([, data]) => Buffer.from(data, 'base64'));
  const text = [html, ...pictures].join().replace(/<[^>]+>/g, ' ');
  // 76.2 mm, under 100 kPa of 47.8803 Pa to the psf.
  expect(text).toMatch(/x = 1 ft, y = 0 ft, z = -7\.8084 ft +1 s +3\.000 +0 +2089/);
  expect(text).toMatch(/2089 psf[^]*z \(ft\)/);
  expect(text).not.toMatch(/\((m|mm|kPa|MPa)\)|NaN|undefined/);
});

test('a point is read after the run, unless it is outside or dug away', async () => {
  expect((await scratch.json('sample', 'all.porewave', '1', '--at', '1,1,-2.5')).value.values[0][0]).toBeCloseTo(
    0.075,
    9,
  );
  expect((await scratch.json('sample', 'all.porewave', '3', '--at', '1,1,-2.5')).value.values.at(-1)).toEqual([null]);
  expect(await scratch.cli('sample', 'all.porewave', '1', '--at', '1,1,2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('outside the ground'),
  });
});

test('a pit leaves the surface and the VTK frames', async () => {
  // The block's 164 m² lose a 2 m by 5 m notch at the front and at the back.
  expect(opened((project) => areaOf(new Surface(project.domain(3)).shownIn(1)))).toBeCloseTo(144, 4);
  await scratch.cli('export', 'all.porewave', '3', '--vtk', 'vtk');
  const cellsIn = (frame: number): number =>
    Number(/NumberOfCells="(\d+)"/.exec(readFileSync(scratch.path(`vtk/Column-run-3-000${frame}.vtu`), 'latin1'))?.[1]);
  expect([cellsIn(0), cellsIn(1)]).toEqual([8, 6]);
});

test('waves gives the shear speed of the soil', async () => {
  const { value } = await scratch.json('waves', 'all.porewave', '4');
  expect(value.speeds[0].locked[1]).toBeCloseTo(Math.sqrt(5e6 / 2000), 6);
});

test('the report states the initial stress, the pit and the waves', async () => {
  for (const run of ['3', '4']) await scratch.cli('report', 'all.porewave', run, '--out', `${run}.html`);
  const [pit, shaken] = ['3', '4'].map((run) =>
    readFileSync(scratch.path(`${run}.html`), 'utf8').replace(/<[^>]+>/g, ' '),
  );
  expect(pit).toMatch(/200\.0 +100\.0 +100\.0 +50\.0/);
  expect(pit).toContain('Excavation: depth = 5 m');
  expect(pit).not.toContain('changes only');
  expect(shaken).toMatch(/changes only[^]*response spectrum[^]*peak velocity/);
  expect(pit + shaken).not.toMatch(/NaN|undefined/);
});

test('a continued run names its own stage in tables, and all stages in its report', async () => {
  const stages = [...SHAKEN.stages, { name: 'Later', analysis: 'dynamic', duration: 0.01, steps: 20 }];
  const { status, stderr } = await scratch.cli(
    'continue',
    'all.porewave',
    '4',
    scratch.write('on.json', { ...SHAKEN, stages }),
  );
  expect(status, stderr).toBe(0);
  await scratch.cli('export', 'all.porewave', '5', '--csv', 'on.csv');
  await scratch.cli('report', 'all.porewave', '5', '--out', 'on.html');
  expect(readFileSync(scratch.path('on.csv'), 'utf8')).toContain(',Later,');
  expect(readFileSync(scratch.path('on.html'), 'utf8').replace(/<[^>]+>/g, ' ')).toMatch(
    /Later +dynamic +20 ms +10 ms +30 ms[^]*Later: velocity/,
  );
});

test('the report gives the horizontal stress that the run starts from, where it follows from φ′', async () => {
  const clay = { E: 1e7, nu: 0.2, k: 1e-9, unitWeight: 2e4, phi: 30, OCR: 4 };
  writeFileSync(scratch.path('jaky.json'), JSON.stringify({ ...COLUMN, initialStress: 'k0', materials: { clay } }));
  await scratch.cli('run', 'jaky.json');
  await scratch.cli('report', 'jaky.porewave', '1', '--out', 'jaky.html');
  // K0 = (1 − sin 30°) · √4.
  expect(readFileSync(scratch.path('jaky.html'), 'utf8').replace(/<[^>]+>/g, ' ')).toMatch(
    /200\.0 +100\.0 +100\.0 +100\.0/,
  );
});
