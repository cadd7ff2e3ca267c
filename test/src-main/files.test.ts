import Database from 'better-sqlite3';
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Project } from '../../src-main/store/project.ts';
import { readModelFile } from '../../src-main/system/files.ts';
import { AGS, gmsh, PATCH } from '../core/formats/written.ts';
import { COLUMN, Scratch, terzaghi } from './support.ts';

const scratch = new Scratch();
const FIXTURES = join(import.meta.dirname, '../fixtures');
const ask = (path: string, sql: string) => {
  const db = new Database(scratch.path(path));
  const rows = db.prepare(sql).pluck().all();
  db.close();
  return rows;
};

const load = { on: 'top', pressure: '1 kPa', history: 'data\\fill.csv' };
const MODEL = {
  ...COLUMN,
  geometry: 'plane-strain',
  ground: undefined,
  mesh: { file: 'patch.msh' },
  boundaries: { top: { flow: 'drained' }, bottom: { support: 'fixed' }, sides: { support: 'roller' } },
  stages: [{ duration: '1 yr', steps: 8, loads: [load] }],
  probes: [{ name: 'surface', at: [1, 0] }],
  output: { frames: 1 },
};

function job(folder: string, model: object = MODEL): string {
  mkdirSync(scratch.path(folder, 'data'), { recursive: true });
  scratch.write(`${folder}/patch.msh`, gmsh(PATCH));
  scratch.write(`${folder}/data/fill.csv`, 'Time (d),Load (kPa)\n0,0\n10,100');
  return scratch.write(`${folder}/model.json`, model);
}

test('files are copied into the project once, follow their run, and go with the last thing that names them', async () => {
  const model = job('first');
  const { value } = await scratch.json('run', model, '--project', 'a.porewave');
  expect(value.probes.surface.settlement.at(-1)).toBeCloseTo(0.01, 8);
  const further = ['continue', 'a.porewave', '1', model, '--set', 'stages[1]={"duration": "1 d", "steps": 1}'];
  expect((await scratch.cli(...further)).status).toBe(0);
  expect(ask('a.porewave', 'SELECT length(content) FROM files')).toHaveLength(2);

  scratch.write('first/data/fill.csv', 'Time (d),Load (kPa)\n0,0\n10,50');
  expect((await scratch.cli(...further)).stderr).toMatch('fill.csv has changed since run 1');
  await scratch.cli('run', model, '--project', 'b.porewave');
  rmSync(scratch.path('first'), { recursive: true });
  await scratch.cli('merge', 'b.porewave', 'a.porewave');
  await scratch.cli('report', 'b.porewave', '1', '2', '--out', 'both.html');
  const report = readFileSync(scratch.path('both.html'), 'utf8');
  expect(report).toContain('The mesh with its materials');
  expect(report).toMatch(/With its history, 50 kPa at the peak.*Factor 0 at 0 s, 50 at 10 d/s);
  expect(new Set(report.match(/(?<=fingerprint[^:]*: )[0-9a-f]{32}/g)).size).toBe(2);

  const project = new Project(scratch.path('b.porewave'));
  project.deleteRun(1);
  expect(ask('b.porewave', 'SELECT sha256 FROM files')).toHaveLength(3);
  project.deleteModel(1);
  expect(ask('b.porewave', 'SELECT sha256 FROM files')).toHaveLength(2);
  project.close();
}, 60_000);

test('a report states the record of a ground motion, and the rock beyond the base', async () => {
  scratch.write('shake.at2', 'PEER\nMade-up pulse\nACCELERATION IN UNITS OF G\nNPTS= 4, DT= 0.01 SEC\n0 0.1 -0.25 0');
  const site = JSON.parse(readFileSync(join(import.meta.dirname, '../../assets/examples/site-response.json'), 'utf8'));
  const motion = { label: 'outcrop', history: 'shake.at2' };
  const stages = [{ analysis: 'dynamic', duration: '0.04 s', steps: 8, motion }];
  await scratch.cli('run', scratch.write('site.json', { ...site, stages, output: { frames: 1 } }));
  await scratch.cli('report', 'site.porewave', '1', '--out', 'site.html');
  const report = readFileSync(scratch.path('site.html'), 'utf8');
  expect(report).toContain('Made-up pulse: 4 values over 30 ms, with a peak of 0.25 g');
  expect(report).toContain(`Vs = ${site.materials.rock.Vs}`);
}, 60_000);

test('a sweep over files travels with its job array, and its runs find their cases', async () => {
  const model = job('sweep');
  const half = scratch.write('half.csv', 'Time (d),Load (kPa)\n0,0\n10,50');
  await scratch.cli(
    'study',
    's.porewave',
    model,
    '--vary',
    `stages[0].loads[0].history=data/fill.csv;${half}`,
    '--slurm',
    'array',
  );
  for (const path of [half, scratch.path('sweep')]) rmSync(path, { recursive: true });
  const { value } = await scratch.json('run', 'array/case-2.json');
  expect(value.probes.surface.settlement.at(-1)).toBeCloseTo(0.005, 8);
  await scratch.cli('merge', 's.porewave', 'case-2.porewave');
  expect((await scratch.json('study', 's.porewave')).value[0].cases.map(({ status }) => status)).toEqual([
    undefined,
    'done',
  ]);
}, 60_000);

describe('a model reads no file outside its folder', () => {
  const outside = scratch.write('other.msh', gmsh(PATCH));
  const naming = (file: string) => job('guest', { ...MODEL, mesh: { file } });

  test.each(['../other.msh', outside, 'link.msh', '.hidden/patch.msh'])('not %s', (file) => {
    const model = naming(file);
    if (file === 'link.msh') symlinkSync(outside, scratch.path('guest/link.msh'));
    expect(() => readModelFile(model)).toThrow(/^mesh.file: .* outside the model's folder/);
  });

  test('unless the user names the file or its folder', async () => {
    expect((await scratch.cli('inspect', naming('../other.msh'), '--allow-folder', '.')).status).toBe(0);
    expect((await scratch.cli('run', naming('lost.msh'), '--set', `mesh.file=${outside}`)).status).toBe(0);
  }, 30_000);
});

describe.each([1, 2])('a project of format %i', (format) => {
  const old = gunzipSync(readFileSync(join(FIXTURES, `format-${format}.porewave.gz`)));

  test('is upgraded beside a backup, keeps its run, and its model gives the same again', async () => {
    scratch.write('old.porewave', old);
    const { value } = await scratch.json('run', join(FIXTURES, 'format-1.json'), '--project', 'old.porewave');
    expect(value.run).toBe(2);
    expect(value.probes.surface.settlement.at(-1) / terzaghi(1e8).settlement).toBeCloseTo(1, 1);
    const project = new Project(scratch.path('old.porewave'));
    const [before, now] = [1, 2].map(
      (run) => project.frame(run, project.run(run).frameTimes.length - 1).fields.displacement!.values,
    );
    project.close();
    before.forEach((metres, i) => expect(now[i]).toBeCloseTo(metres, 10));
    expect(ask('old.porewave', 'PRAGMA user_version')).toEqual([3]);
    expect(ask(`old.porewave.format-${format}.bak`, 'PRAGMA user_version')).toEqual([format]);
    expect(ask(`old.porewave.format-${format}.bak`, 'SELECT status FROM runs')).toEqual(['done']);
  }, 30_000);

  test('is left as it is when it is only merged from', () => {
    const source = new Project(scratch.write('source.porewave', old), { isSource: true });
    const target = new Project(scratch.path(`target-${format}.porewave`), { create: true });
    expect(target.merge(source).added).toEqual([1]);
    for (const project of [source, target]) project.close();
    expect(readFileSync(source.path).equals(old)).toBe(true);
    expect(readdirSync(scratch.folder).filter((name) => name.startsWith('source'))).toHaveLength(1);
  });
});

test('a borehole is written as a model that runs, and never over a file', async () => {
  const command = ['borehole', scratch.write('site.ags', AGS), 'BH1', '--out', 'bh1.json'];
  expect((await scratch.cli(...command)).stdout).toMatch(/2 clay +1 +6 +0.5 +2 +50 to 100 kPa at 3.05 m/);
  expect((await scratch.cli(...command)).stderr).toMatch('already exists');
  expect((await scratch.json('inspect', 'bh1.json')).value.materials).toEqual(['1 silt', '2 clay']);
}, 30_000);
