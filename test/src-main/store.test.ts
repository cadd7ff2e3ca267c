import Database from 'better-sqlite3';
import { readFileSync, truncateSync } from 'node:fs';
import { zstdDecompressSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import type { RunSetup, StepRecord } from '../../core/results/types.ts';
import { messageReader } from '../../src-main/jobs/channel.ts';
import { pack, unpack } from '../../src-main/store/blob.ts';
import { openDatabase } from '../../src-main/store/database.ts';
import { MIGRATIONS } from '../../src-main/store/migrations.ts';
import { isAlive, thisProcess } from '../../src-main/store/owners.ts';
import { Project } from '../../src-main/store/project.ts';
import { gather, toBatch } from '../../src-main/store/steps.ts';
import { Scratch } from './support.ts';

const scratch = new Scratch();
const frame = { time: 2, stage: 0, fields: { displacement: { values: Float64Array.of(Math.PI, -0, 5e-324) } } };
const record = (time: number): StepRecord => ({
  ...{ time, stage: 0, isOutput: time === 2, probes: [[10 * time, 20 * time]], balance: [time] },
  ...{ linearIterations: 0, couplingIterations: 0, residual: 0 },
});

function projectWithRun(name: string): string {
  const project = new Project(scratch.path(name), { create: true });
  const input = { title: 'Ä', materials: { clay: { E: '10 MPa' } } };
  const setup = { warnings: ['careful'] } as unknown as RunSetup;
  const model = project.findOrAddModel(input);
  const writer = project.beginRun({ model, input, title: 'Ä', geometry: 'column', setup, domain: pack({}) });
  writer.addSteps(pack(toBatch([record(0), record(1)])));
  writer.flush();
  writer.addSteps(pack(toBatch([record(2)])));
  writer.addFrame(2, pack(frame));
  writer.finish({ status: 'done', stats: {} });
  project.close();
  return project.path;
}

function withSqlite<T>(path: string, use: (db: Database.Database) => T): T {
  const db = new Database(path);
  try {
    return use(db);
  } finally {
    db.close();
  }
}

describe('a blob', () => {
  test('has the documented layout', () => {
    const raw = zstdDecompressSync(pack({ a: Int32Array.of(0x04030201, 0x08070605) }));
    const json = '{"a":{"$array":"i32","offset":0,"length":2}}';
    expect([raw.readUInt32LE(), raw.toString('utf8', 4, 4 + json.length)]).toEqual([json.length, json]);
    expect([...raw.subarray(4 + json.length)]).toEqual([1, 5, 2, 6, 3, 7, 4, 8]);
  });

  test('keeps numbers that are not finite where it must be exact, and an array only once', () => {
    const values = Float64Array.from({ length: 500 }, (_, i) => Math.sin(i));
    const state = { sizes: [Infinity, NaN, 1], now: values, before: values };
    const blob = pack(state, { isExact: true });
    expect(unpack(blob, 'state')).toEqual(state);
    expect(zstdDecompressSync(blob).length).toBeLessThan(1.1 * values.byteLength);
  });

  test('with one bit turned is refused, not misread', () => {
    const blob = pack({ values: Float64Array.from({ length: 500 }, (_, i) => Math.sin(i)) });
    blob[blob.length >> 1] ^= 1;
    expect(() => unpack(blob, 'frame 3')).toThrow(/frame 3: .*damaged/);
  });
});

describe('a project', () => {
  test('gives back every bit when it is reopened', () => {
    const project = new Project(projectWithRun('reopened.porewave'));
    expect(project.runs()).toMatchObject([
      { id: 1, title: 'Ä', status: 'done', frameTimes: [2], warnings: ['careful'] },
    ]);
    expect(project.runInput(1)).toEqual(project.model(1).input);
    expect(project.frame(1, 0)).toEqual(frame);
    expect(gather(project.stepBatches(1), [(batch) => batch.probes[0][1]], 'all')).toEqual([[0, 20, 40]]);
    expect(gather(project.stepBatches(1), [(batch) => batch.time], 'outputs')).toEqual([[2]]);
    expect(() => project.frame(1, 1)).toThrow(/has no frame 1 of run 1/);
    project.close();
  });

  test('is marked as ours, can give space back, and keeps finished runs from changing', () => {
    withSqlite(projectWithRun('fixed.porewave'), (db) => {
      const marks = ['application_id', 'user_version', 'auto_vacuum'].map((name) => db.pragma(name, { simple: true }));
      expect(marks).toEqual([0x50574156, 3, 2]);
      for (const sql of [
        `UPDATE runs SET input = '{}'`,
        `UPDATE runs SET status = 'running'`,
        'UPDATE frames SET time = 3',
        `INSERT INTO frames VALUES (1, 1, 3, x'00')`,
      ]) {
        expect(() => db.exec(sql)).toThrow(/never change/);
      }
    });
  });

  test.each<[string, (path: string) => unknown, RegExp]>([
    ['newer', (path) => withSqlite(path, (db) => db.pragma('user_version = 99')), /format 99, newer/],
    ['foreign', (path) => withSqlite(path, (db) => db.pragma('application_id = 7')), /not a Porewave project/],
    ['cut short', (path) => truncateSync(path, 9000), /damaged/],
  ])('that is %s is refused untouched', (name, spoil, cause) => {
    const path = projectWithRun(`${name}.porewave`);
    spoil(path);
    const before = readFileSync(path);
    expect(() => new Project(path, { create: true })).toThrow(cause);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('is migrated wholly or not at all', () => {
    const path = projectWithRun('old.porewave');
    const before = readFileSync(path);
    const next = [...MIGRATIONS, 'CREATE TABLE notes (text TEXT)'];
    expect(() => openDatabase(path, false, [...next, 'NOT SQL'])).toThrow(/syntax/);
    expect(readFileSync(path).equals(before)).toBe(true);
    openDatabase(path, false, next).close();
    expect(withSqlite(path, (db) => db.pragma('user_version', { simple: true }))).toBe(next.length);
  });
});

test('an owner on another machine counts as alive until it falls silent', () => {
  const owner = { ...thisProcess(), host: 'elsewhere' };
  expect([isAlive(owner), isAlive({ ...owner, seen_at: '2001-01-01T00:00:00Z' })]).toEqual([true, false]);
});

test.each([1, 7, 1000])('messages survive a pipe that delivers %i bytes at a time', (size) => {
  const message = Buffer.concat([Buffer.from([16, 0, 0, 0, 3, 0, 0, 0]), Buffer.from('{"type":"steps"}abc')]);
  const bytes = Buffer.concat([message, message]);
  const received: string[] = [];
  const read = messageReader(({ type }, blob) => received.push(`${type} ${blob}`));
  for (let at = 0; at < bytes.length; at += size) read(bytes.subarray(at, at + size));
  expect(received).toEqual(['steps abc', 'steps abc']);
});
