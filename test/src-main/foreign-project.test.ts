// A project may be someone else's. Whatever it holds, it reaches only the files that the user chooses.
import Database from 'better-sqlite3';
import { mkdirSync, readdirSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Workspace } from '../../src-main/api/workspace.ts';
import { changeModel } from '../../src-main/cli/housekeeping.ts';
import { exportRun } from '../../src-main/results/export.ts';
import { checksumOf } from '../../src-main/system/library.ts';
import { COLUMN, Scratch } from './support.ts';

const scratch = new Scratch();
const TABLE = Buffer.from('Time (d),Load (kPa)\n0,0\n10,100');
let workspace: Workspace;

const naming = (name: string, checksum = checksumOf(TABLE)) => ({
  ...COLUMN,
  stages: [{ duration: '1 yr', steps: 2, loads: [{ on: 'top', pressure: '1 kPa', history: name }] }],
  output: { frames: 1 },
  files: { [name]: checksum },
});

function tamper(change: (db: Database.Database) => unknown): void {
  const db = new Database(workspace.project.path);
  change(db);
  db.close();
}

beforeAll(() => {
  vi.stubEnv('POREWAVE_HOME', scratch.path('home'));
  mkdirSync(scratch.path('job'));
  workspace = new Workspace(scratch.path('job/theirs.porewave'));
});
afterAll(() => workspace.close());

test('its model reads nothing from the disk, even with the right path and checksum', async () => {
  const { id } = workspace.project.addModel(naming(scratch.write('job/private.csv', TABLE)));
  await expect(workspace.solve({ input: workspace.project.model(id).input })).rejects.toThrow(/holds no sound copy/);
});

test('the names and checksums of its files do not say where they are written', async () => {
  tamper((db) => {
    for (const key of [checksumOf(TABLE), '../../by-key'])
      db.prepare('INSERT INTO files VALUES (?, ?)').run(key, TABLE);
  });
  for (const input of [naming('../../by-name.csv'), naming('fill.csv', '../../by-key')]) {
    await changeModel(workspace.project, workspace.project.addModel(input).id, { out: scratch.path('out/model.json') });
  }
  expect(readdirSync(scratch.folder).sort()).toEqual(['home', 'job', 'out']);
  expect(readdirSync(scratch.path('out/files'))).toEqual([checksumOf(TABLE)]);
});

test('the title and status of its run do not lead an export out of the chosen folder', async () => {
  const { id } = (await workspace.solve({ input: { ...COLUMN, title: '../by-title', output: { frames: 1 } } }))!;
  await exportRun(workspace.project, id, 'vtk', scratch.path('series/vtk'), false);
  tamper((db) => {
    const triggers = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'trigger'").pluck().all();
    for (const name of triggers) db.exec(`DROP TRIGGER ${name}`);
    db.exec("PRAGMA ignore_check_constraints = ON; UPDATE runs SET status = '/../../by-status'");
  });
  // Refusing such a run is as good as exporting it.
  await Promise.allSettled([exportRun(workspace.project, id, 'vtk', scratch.path('series/vtk'), false)]);
  expect(readdirSync(scratch.path('series'))).toEqual(['vtk']);
});
