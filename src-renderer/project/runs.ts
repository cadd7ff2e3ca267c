import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef } from 'vue';
import type { Progress } from '../../core/results/types.ts';
import type { AppEvent } from '../../src-main/api/calls.ts';
import type { ModelId, RunId, RunLabel, RunSummary } from '../../src-main/api/contract.ts';
import type { QueueEntry } from '../../src-main/api/study-contract.ts';
import { call } from '../api/client.ts';
import { useModels } from './models.ts';
import { type Sighting, timeLeft } from './time-left.ts';
import { useView } from './view.ts';

type Records = Extract<AppEvent, { type: 'records' }>;

export const useRuns = defineStore('runs', () => {
  const stored = shallowRef<readonly RunSummary[]>([]);
  const progress = shallowReactive(new Map<RunId, Progress>());
  const firstSightings = new Map<RunId, Sighting>();
  const timesLeft = shallowReactive(new Map<RunId, string | undefined>());
  /** The steps that each running run has reported since the window last connected. */
  const records = shallowReactive(new Map<RunId, readonly Records[]>());
  const queue = shallowRef<readonly QueueEntry[]>([]);
  const isSolving = computed(() => stored.value.some(({ status }) => status === 'running'));
  const isBusy = computed(() => queue.value.some(({ state }) => state !== 'failed'));
  /** The model whose next run is opened, if it is still in view by then. */
  let awaited: ModelId | undefined;
  let labelling: Promise<unknown> = Promise.resolve();
  const newestFirst = computed(() => stored.value.toSorted((a, b) => b.id - a.id));
  const find = (id: RunId): RunSummary | undefined => stored.value.find((run) => run.id === id);

  async function load(): Promise<void> {
    [stored.value, queue.value] = await Promise.all([call('run/list', {}), call('queue/list', {})]);
    awaited = undefined;
    for (const collection of [progress, firstSightings, timesLeft, records]) collection.clear();
  }

  function advance(run: RunId, news: Progress): void {
    const now = { fraction: news.fraction, at: performance.now() / 1000 };
    // Setting up says nothing of the pace of the steps.
    if (!firstSightings.get(run)?.fraction) firstSightings.set(run, now);
    progress.set(run, news);
    timesLeft.set(run, timeLeft(firstSightings.get(run) ?? now, now));
  }

  function record(news: Records): void {
    records.set(news.run, [...(records.get(news.run) ?? []), news]);
  }

  function update(run: RunSummary): void {
    // A run that is resumed begins afresh in all of these.
    if (run.status !== 'running')
      for (const each of [records, progress, firstSightings, timesLeft]) each.delete(run.id);
    if (awaited !== undefined && run.model === awaited && !find(run.id)) {
      const view = useView();
      if (view.page.kind === 'model' && view.page.id === awaited) view.page = { kind: 'run', id: run.id };
      awaited = undefined;
    }
    stored.value = [...stored.value.filter(({ id }) => id !== run.id), run];
  }

  function updateQueue(entries: readonly QueueEntry[]): void {
    queue.value = entries;
    if (!isBusy.value) awaited = undefined;
  }

  async function start(model: ModelId, continues?: RunId): Promise<void> {
    await useModels().save();
    if (awaited === model) return;
    // A run that starts much later must not take the window away from whatever is being typed.
    if (!isBusy.value) awaited = model;
    await call('queue/add', { model, continues }).catch((error: unknown) => {
      if (awaited === model) awaited = undefined;
      throw error;
    });
  }

  /** One at a time, as each answer holds the whole label and a late one would hide a newer edit. */
  function label(run: RunId, change: Partial<RunLabel>): Promise<void> {
    const done = labelling.then(async () => update(await call('run/label', { run, ...change })));
    labelling = done.catch(() => undefined);
    return done;
  }

  async function resume(run: RunId): Promise<void> {
    await call('queue/resume', { run });
  }

  async function cancel(run: RunId): Promise<void> {
    await call('run/cancel', { run });
  }

  /** The newest goes first, as it may continue an older one. */
  async function remove(ids: readonly RunId[]): Promise<void> {
    for (const run of ids.toSorted((a, b) => b - a)) {
      await call('run/delete', { run });
      stored.value = stored.value.filter(({ id }) => id !== run);
    }
  }

  return {
    newestFirst,
    progress,
    timesLeft,
    records,
    queue,
    isSolving,
    find,
    load,
    advance,
    record,
    update,
    updateQueue,
    start,
    label,
    resume,
    cancel,
    remove,
  };
});
