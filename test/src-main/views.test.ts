import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { Surface } from '../../core/results/surface.ts';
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
