import Database from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { performRun, resuming } from '../../src-main/jobs/run-job.ts';
import { pack } from '../../src-main/store/blob.ts';
import { openDatabase } from '../../src-main/store/database.ts';
import { Project } from '../../src-main/store/project.ts';
import { RunWriter } from '../../src-main/store/run-writer.ts';
import { toFailure } from '../../src-main/system/failures.ts';
import { COLUMN, Scratch, terzaghi } from './support.ts';

const scratch = new Scratch();
const newProject = (name) => new Project(scratch.path(`${name}.porewave`), { create: true });
const solve = (work) => performRun({ since: 0, threads: 1, cancel: new AbortController().signal, ...work });
const beginIn = (project) =>
  project.beginRun({ input: COLUMN, title: '', geometry: 'column', setup: { warnings: [] }, domain: pack({}) });

function alter(project, sql) {
  const db = new Database(project.path);
  db.exec(sql);
  db.close();
}

test('a continued run that was cancelled goes on from its stored point, in a merged project too', async () => {
  const [project, target, cancel] = [newProject('cancelled'), newProject('target'), new AbortController()];
  const destination = () => ({ project });
  const first = { ...COLUMN, stages: [{ ...COLUMN.stages[0], duration: 2e7 }], output: { times: [2e7] } };
  await solve({ input: first, destination });
  const { addResumePoint } = RunWriter.prototype;
  vi.spyOn(RunWriter.prototype, 'addResumePoint').mockImplementationOnce(function (...point) {
    addResumePoint.apply(this, point);
    cancel.abort();
  });
  const stopped = await solve({
    input: { ...COLUMN, stages: [...first.stages, { duration: 8e7, steps: 10_000 }] },
    from: { path: project.path, run: 1 },
    name: 'Long',
    destination,
    cancel: cancel.signal,
  });
  expect(stopped.status).toBe('cancelled');
  expect(stopped.resumableFrom).toBeGreaterThan(2e7);
  expect((await scratch.cli('runs', project.path)).stdout).toMatch(/Run 2 can go on from .* with "porewave resume"/);
  expect(target.merge(project).added).toEqual([1, 2]);

  const { value, status } = await scratch.json('resume', target.path, '2');
  expect([status, value.run, value.continues, target.run(2).name]).toEqual([0, 2, 1, 'Long']);
  expect(value.stats).toMatchObject({ steps: 10_000, resumedAt: [stopped.resumableFrom] });
  expect(value.probes.surface.settlement.at(-1) / terzaghi(1e8).settlement).toBeCloseTo(1, 2);
  const times = [...target.stepBatches(2)].flatMap(({ time }) => [...time]);
  expect(times).toEqual(Array.from({ length: 10_001 }, (_, step) => expect.closeTo(2e7 + 8e3 * step, 3)));
  expect(project.merge(target).added).toEqual([3]);
  expect((await scratch.cli('resume', target.path, '2')).stderr).toMatch(/run 2: it is done/);
  for (const each of [project, target]) each.close();
});

test('a run that failed by itself, or that another version or solver began, is refused and left as it is', async () => {
  const project = newProject('refused');
  const method = { scheme: { id: 'fixed-stress', maxIterations: 1, tolerance: 1e-12 } };
  const failed = await solve({ input: { ...COLUMN, method }, destination: () => ({ project }) });
  expect([failed.status, failed.resumableFrom]).toEqual(['failed', undefined]);
  for (const id of [2, 3]) expect(beginIn(project).id).toBe(id);
  alter(project, `DELETE FROM run_owners; UPDATE runs SET version = '0.0.1' WHERE id = 2`);
  const before = readFileSync(project.path);
  expect([2, 3].map((id) => project.run(id).failure.endsWith('Run the model again.'))).toEqual([true, false]);
  expect(() => resuming(project, 1)).toThrow(/would fail again/);
  expect(() => resuming(project, 2)).toThrow(/version 0\.0\.1/);
  await expect(solve(resuming(project, 3))).rejects.toThrow(/another solver or mesh/);
  expect(readFileSync(project.path).equals(before)).toBe(true);
  project.close();
});

test('a second process cannot take a live run, and one that slept cannot write to a run that was taken', () => {
  const first = newProject('shared');
  const [second, sleeper] = [new Project(first.path), beginIn(first)];
  sleeper.addFrame(1, pack({ time: 1 }));
  sleeper.addResumePoint(1, pack({}));
  sleeper.addFrame(2, pack({ time: 2 }));
  sleeper.flush();
  expect(() => second.resumption(1)).toThrow(/run 1: it is in progress/);
  expect(() => second.deleteRun(1)).toThrow(/run 1: it is in progress/);

  alter(first, `UPDATE run_owners SET seen_at = '2001-01-01T00:00:00Z'`);
  expect(second.run(1)).toMatchObject({ status: 'interrupted', resumableFrom: 1, frameTimes: [1, 2] });
  const point = second.resumption(1);
  second.resumeRun(point);
  expect(() => first.resumeRun(point)).toThrow(/another Porewave process has resumed/);
  sleeper.addFrame(3, pack({ time: 3 }));
  expect(() => sleeper.finish({ status: 'cancelled' })).toThrow(/another Porewave process found it silent/);
  expect(second.run(1)).toMatchObject({ status: 'running', frameTimes: [1] });
  for (const each of [first, second]) each.close();
});

test('a project that another program keeps locked is named as that', async () => {
  const [holder, waiter] = [1, 2].map(() => openDatabase(scratch.path('locked.porewave'), true));
  holder.exec('BEGIN EXCLUSIVE');
  waiter.pragma('busy_timeout = 1');
  const failure = await Promise.try(() => waiter.exec('DELETE FROM runs')).then(undefined, toFailure);
  expect(failure.message).toMatch(/another program keeps the project file locked/);
  for (const each of [holder, waiter]) each.close();
});
