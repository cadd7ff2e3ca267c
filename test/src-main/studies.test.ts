import { expect, test, vi } from 'vitest';
import type { ModelInput } from '../../core/model/schema.ts';
import { createApplication } from '../../src-main/api/app.ts';
import type { AppEvent, Calls } from '../../src-main/api/calls.ts';
import { Workspace } from '../../src-main/api/workspace.ts';
import { checkModel } from '../../src-main/jobs/check.ts';
import { studyCases } from '../../src-main/studies/cases.ts';
import { richardson } from '../../src-main/studies/study.ts';
import { COLUMN, ENDLESS, Scratch, terzaghi } from './support.ts';

const scratch = new Scratch();
const column = scratch.write('column.json', COLUMN);

test('extrapolation recovers a power law, and declines values that swing', () => {
  expect(richardson([21, 9, 6], 0)).toEqual({ order: 2, value: 5, error: 1 });
  expect(richardson([1, 3, 2], 0)).toEqual({});
});

test("refinement comes nearer to Terzaghi's series, and knows its error", async () => {
  const { value } = await scratch.json('study', 'refine.porewave', column, '--refine');
  const [{ values, value: limit, error }] = value.extrapolations;
  const exact = terzaghi(1e8).settlement;
  expect(Math.abs(limit - exact)).toBeLessThan(Math.abs(values[2] - exact) / 2);
  expect(error / Math.abs(values[2] - exact)).toBeCloseTo(1, 0);
});

test('the runs of a job array are merged once each, and join their study', async () => {
  await scratch.cli('study', 'home.porewave', column, '--vary', 'materials.clay.k=1e-9 m/s;2e-9 m/s', '--slurm', 'job');
  for (const n of [1, 2]) await scratch.cli('run', `job/case-${n}.json`);
  const merge = async (): Promise<unknown> =>
    (await scratch.json('merge', 'home.porewave', 'case-2.porewave', 'case-1.porewave')).value;
  expect(await merge()).toEqual({ added: [1, 2], known: 0, unfinished: 0 });
  expect(await merge()).toEqual({ added: [], known: 2, unfinished: 0 });
  expect((await scratch.json('study', 'home.porewave')).value[0].cases).toMatchObject([
    { run: 2, status: 'done' },
    { run: 1, status: 'done' },
  ]);
  const { times, values } = (await scratch.json('sample', 'home.porewave', '1', '--at', '0')).value;
  expect(values[0][0] / terzaghi(2 * times[0]).settlement).toBeCloseTo(1, 2);
});

test('every scheme that applies is a case', async () => {
  const { methods } = await checkModel(COLUMN);
  const cases = await studyCases(COLUMN as ModelInput, { kind: 'schemes' });
  const schemes = cases.map(({ input }) => (input as ModelInput).method?.scheme);
  expect(schemes).toEqual(expect.arrayContaining(['monolithic', 'fixed-stress']));
  expect(schemes).toHaveLength(methods.filter(({ kind, refusal }) => kind === 'scheme' && !refusal).length);
});

test('the window queues, cancels, labels and deletes', async () => {
  vi.stubEnv('POREWAVE_HOME', scratch.path('home'));
  const workspace = new Workspace();
  const application = createApplication(workspace);
  const call = async <Name extends keyof Calls>(name: Name, input: Calls[Name]['in']): Promise<Calls[Name]['out']> =>
    (
      await application(new Request(`porewave://app/api/${name}`, { method: 'POST', body: JSON.stringify(input) }))
    ).json();
  const next = (isWanted: (event: AppEvent) => boolean): Promise<AppEvent> =>
    new Promise((resolve) => workspace.subscribe((event) => isWanted(event) && resolve(event)));
  try {
    const [endless, model] = [
      (await call('model/add', { input: ENDLESS })).id,
      (await call('model/add', { input: COLUMN })).id,
    ];
    expect((await call('model/check', { input: ENDLESS })).gridLines?.map((lines) => lines.length)).toEqual([21, 21]);
    const live = next(({ type }) => type === 'records');
    await call('queue/add', { model: endless });
    await call('study/start', {
      model,
      plan: { kind: 'sweep', parameters: [{ path: 'method.scheme', values: ['monolithic', 'fixed-stress'] }] },
    });
    expect(await live).toMatchObject({ run: 1 });
    expect((await call('queue/list', {})).map(({ state }) => state)).toEqual(['running', 'waiting', 'waiting']);
    const emptied = next((event) => event.type === 'queue' && event.entries.length === 0);
    await call('queue/cancel', { entry: 1 });
    await emptied;
    expect((await call('run/list', {})).map(({ status }) => status)).toEqual(['cancelled', 'done', 'done']);
    expect((await call('study/list', {}))[0].cases.map(({ run }) => run)).toEqual([2, 3]);

    await call('model/save', { id: endless, input: { ...ENDLESS, title: 'Renamed' } });
    expect(await call('run/label', { run: 1, tags: ['draft'] })).toMatchObject({ isModelChanged: false });
    await call('model/save', { id: endless, input: { ...ENDLESS, g: 9 } });
    expect(await call('run/label', { run: 1, name: 'Première' })).toMatchObject({
      isModelChanged: true,
      name: 'Première',
      tags: ['draft'],
    });
    await call('model/delete', { id: endless });
    await call('run/delete', { run: 2 });
    expect((await call('run/list', {})).map(({ id }) => id)).toEqual([1, 3]);
    await scratch.cli('label', workspace.project.path, '--client', 'Harbour board');
    expect(await call('project/titleBlock', {})).toMatchObject({ client: 'Harbour board', checker: '' });
  } finally {
    await workspace.close();
  }
});
