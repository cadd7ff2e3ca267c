import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef } from 'vue';
import type { Progress } from '../../core/results/types.ts';
import type { ModelId, RunId, RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useModels } from './models.ts';
import { type Sighting, timeLeft } from './time-left.ts';
import { useView } from './view.ts';

export const useRuns = defineStore('runs', () => {
  const stored = shallowRef<readonly RunSummary[]>([]);
  const progress = shallowReactive(new Map<RunId, Progress>());
  const firstSightings = new Map<RunId, Sighting>();
  const timesLeft = shallowReactive(new Map<RunId, string | undefined>());
  const newestFirst = computed(() => stored.value.toSorted((a, b) => b.id - a.id));
  const find = (id: RunId): RunSummary | undefined => stored.value.find((run) => run.id === id);

  async function load(): Promise<void> {
    stored.value = await call('run/list', {});
    for (const collection of [progress, firstSightings, timesLeft]) collection.clear();
  }

  function advance(run: RunId, news: Progress): void {
    const now = { fraction: news.fraction, at: performance.now() / 1000 };
    // Setting up says nothing of the pace of the steps.
    if (!firstSightings.get(run)?.fraction) firstSightings.set(run, now);
    progress.set(run, news);
    timesLeft.set(run, timeLeft(firstSightings.get(run) ?? now, now));
  }

  function update(run: RunSummary): void {
    // News of a quick run's end can overtake the answer that it has started.
    const hasEnded = (find(run.id)?.status ?? 'running') !== 'running';
    if (hasEnded && run.status === 'running') return;
    stored.value = [...stored.value.filter(({ id }) => id !== run.id), run];
  }

  async function start(model: ModelId): Promise<void> {
    await useModels().save();
    const run = await call('run/start', { model });
    if (!find(run.id)) update(run);
    useView().page = { kind: 'run', id: run.id };
  }

  async function cancel(run: RunId): Promise<void> {
    await call('run/cancel', { run });
  }

  return { newestFirst, progress, timesLeft, find, load, advance, update, start, cancel };
});
