import { existsSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { type Application, createApplication } from '../../src-main/api/app.ts';
import type { AppEvent, BinaryCalls, Calls } from '../../src-main/api/calls.ts';
import { Workspace } from '../../src-main/api/workspace.ts';
import { Project } from '../../src-main/store/project.ts';
import { COLUMN, ENDLESS, Scratch, terzaghi } from './support.ts';

const scratch = new Scratch();
let workspace: Workspace;
let application: Application;

function openWorkspace(): void {
  workspace = new Workspace();
  application = createApplication(workspace);
}
beforeAll(() => {
  vi.stubEnv('POREWAVE_HOME', scratch.path('home'));
  openWorkspace();
});
afterAll(() => workspace.close());

const post = async (name: keyof (Calls & BinaryCalls), input: object): Promise<Response> =>
  application(new Request(`porewave://app/api/${name}`, { method: 'POST', body: JSON.stringify(input) }));

async function call<Name extends keyof Calls>(name: Name, input: Calls[Name]['in']): Promise<Calls[Name]['out']> {
  const response = await post(name, input);
  if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
  return response.json();
}

async function floatsOf(name: keyof BinaryCalls, input: object): Promise<Float32Array> {
  const bytes = await (await post(name, input)).arrayBuffer();
  const [count, ...lengths] = new Uint32Array(bytes, 0, 4);
  expect(bytes.byteLength).toBe(4 * lengths.slice(0, count).reduce((sum, length) => sum + length, 1 + count));
  return new Float32Array(bytes, 4 * (1 + count), lengths[0]);
}

async function addModel(input: object): Promise<number> {
  const { id } = await call('model/add', { example: 'column' });
  await call('model/save', { id, input });
  return id;
}

async function eventsUntil(start: () => Promise<unknown>, isLast: (event: AppEvent) => boolean): Promise<AppEvent[]> {
  const { body } = await application(new Request('porewave://app/api/events'));
  await start();
  const events: AppEvent[] = [];
  for await (const line of body!.pipeThrough(new TextDecoderStream())) {
    events.push(JSON.parse(line));
    if (isLast(events.at(-1)!)) break;
  }
  return events;
}

test('a model is run, followed, read and exported', async () => {
  const model = await addModel(COLUMN);
  const events = await eventsUntil(
    () => call('queue/add', { model }),
    (event) => event.type === 'run' && event.run.status !== 'running',
  );
  const [started, progress] = events.filter(({ type }) => type !== 'queue');
  expect(started).toMatchObject({ type: 'run', run: { id: 1, status: 'running' } });
  expect(progress).toMatchObject({ type: 'progress', run: 1 });
  expect(events.at(-1)).toMatchObject({ run: { status: 'done', frameTimes: [2e7, 1e8] } });

  const { settlement } = terzaghi(1e8);
  const { probes } = await call('run/series', { run: 1, quantity: 'settlement' });
  const { high } = await call('run/range', { run: 1, quantity: 'settlement' });
  const positions = await floatsOf('run/surface', { run: 1 });
  const values = await floatsOf('run/field', { run: 1, frame: 1, quantity: 'settlement' });
  const atTop = values.find((_, vertex) => positions[3 * vertex + 2] === 0);
  for (const value of [probes[0].values.at(-1), high, atTop])
    expect(Math.abs(value! / settlement - 1)).toBeLessThan(0.003);
  expect((await call('run/balance', { run: 1 })).terms[0]).toHaveLength(probes[0].values.length);

  const { path } = await call('dialog/suggest', { purpose: 'csv', name: '../a: b' });
  expect(path).toBe(scratch.path('home', 'a-b.csv'));
  const request = { run: 1, format: 'csv', path, overwrite: false } as const;
  await call('run/export', request);
  await expect(call('run/export', request)).rejects.toThrow(/409.*"exists"/);
  await expect(call('run/export', { ...request, path: workspace.project.path, overwrite: true })).rejects.toThrow(
    /never overwritten/,
  );
});

test('a faulty model is kept, has its faults named, and starts no run', async () => {
  const input = { ...COLUMN, probes: [{ name: 'sky', at: [5] }] };
  const model = await addModel(input);
  const check = await call('model/check', { input });
  expect([check.issues[0].path, check.setup]).toEqual(['probes[0].at', undefined]);
  expect(check.methods.length).toBeGreaterThan(0);
  const events = await eventsUntil(
    () => call('queue/add', { model }),
    (event) => event.type === 'queue' && event.entries.some(({ state }) => state === 'failed'),
  );
  expect(JSON.stringify(events.at(-1))).toContain('probes[0]');
  expect((await call('run/list', {})).filter((run) => run.model === model)).toEqual([]);
});

test('a newer check cuts an older one short', async () => {
  const [older, newer] = await Promise.all([workspace.check(ENDLESS), workspace.check(COLUMN)]);
  expect([older.isSuperseded, newer.isSuperseded, newer.issues]).toEqual([true, undefined, []]);
});

test('requests are validated', async () => {
  expect((await post('run/input', { run: '1' })).status).toBe(400);
  expect((await post('run/input', { run: 999 })).status).toBe(404);
  await expect(call('model/add', { example: '../../package' })).rejects.toThrow(/unknown example/);
});

test('a cancelled run, and one left at closing, are found in the reopened project', async () => {
  await call('project/open', { path: 'second', create: true });
  const model = await addModel(ENDLESS);
  const start = (): Promise<AppEvent[]> =>
    eventsUntil(
      () => call('queue/add', { model }),
      (event) => event.type === 'run' && event.run.status === 'running',
    );
  await start();
  await expect(call('project/open', { path: 'third', create: true })).rejects.toThrow(/run is in progress/);
  expect(existsSync(scratch.path('home', 'third.porewave'))).toBe(false);
  await call('run/cancel', { run: 1 });
  await start();
  await workspace.close();
  openWorkspace();
  expect((await call('app/state', {})).project.name).toBe('second');
  expect((await call('run/list', {})).map(({ status }) => status)).toEqual(['cancelled', 'cancelled']);
});

test("edits never overwrite another process's, but become a copy", async () => {
  const id = await addModel(COLUMN);
  const other = new Project(workspace.project.path);
  const [theirs, ours] = ['Theirs', 'Ours'].map((title) => ({ ...COLUMN, title }));
  expect(other.saveModel(id, theirs, COLUMN)).toBe(true);
  const { clash } = await call('model/save', { id, input: ours });
  expect([other.model(id).input, other.model(clash.copy.id).input, clash.theirs.input]).toEqual([theirs, ours, theirs]);
  expect(await call('model/save', { id, input: COLUMN })).toEqual({});
  other.deleteModel(id);
  expect((await call('model/save', { id, input: ours })).clash).toEqual({
    copy: { id: clash.copy.id + 1, input: ours },
  });
  other.close();
});

test('two windows on one host, and one that has reconnected, do not overwrite each other either', async () => {
  const { id } = await call('model/add', { window: 'first', input: COLUMN });
  const [theirs, ours] = ['Theirs', 'Ours'].map((title) => ({ ...COLUMN, title }));
  await call('model/list', { window: 'second' });
  expect(await call('model/save', { window: 'second', id, input: theirs })).toEqual({});
  await call('model/list', { window: 'first' });
  const { clash } = await call('model/save', { window: 'first', id, input: ours });
  expect([workspace.project.model(id).input, clash.copy.input]).toEqual([theirs, ours]);
});
