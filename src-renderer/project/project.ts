import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { AppEvent } from '../../src-main/api/calls.ts';
import type { AppState } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { followEvents } from '../api/events.ts';
import { useCatalogue } from './catalogue.ts';
import { useModels } from './models.ts';
import { useRuns } from './runs.ts';
import { useView } from './view.ts';

export const useProject = defineStore('project', () => {
  const [catalogue, models, runs, view] = [useCatalogue(), useModels(), useRuns(), useView()];
  const state = shallowRef<AppState>();
  const isCutOff = ref(false);
  /** Counts the changes in the verification cases. */
  const verifications = ref(0);

  const others = computed(() => state.value?.recentProjects.filter((path) => path !== state.value?.project.path) ?? []);

  async function adopt(next: AppState): Promise<void> {
    const isAnother = next.project.path !== state.value?.project.path;
    if (isAnother) {
      // Ids start again in each project, so nothing of the old one may stay.
      view.page = { kind: 'start' };
      models.forget();
    }
    await Promise.all([models.load(), runs.load()]);
    if (next.project.path !== state.value?.project.path && models.all.length > 0) {
      view.page = { kind: 'model', id: models.all[0].id };
    }
    state.value = next;
    document.title = `${next.project.name} – Porewave`;
  }

  async function connected(): Promise<void> {
    const [next] = await Promise.all([call('app/state', {}), catalogue.load()]);
    await adopt(next);
    isCutOff.value = false;
    models.saveSoon();
  }

  function onEvent(event: AppEvent): Promise<void> | void {
    if (event.type === 'project') return adopt(event.state);
    if (event.type === 'run') return runs.update(event.run);
    if (event.type === 'records') return runs.record(event);
    if (event.type === 'progress') return runs.advance(event.run, event.progress);
    if (event.type === 'verification') verifications.value++;
    else runs.updateQueue(event.entries);
  }

  function connect(): void {
    void followEvents({ connected, event: onEvent, dropped: () => (isCutOff.value = true) });
  }

  /** The change comes back as an event, as it does when the application's own menu opens a project. */
  async function open(path: string, create: boolean): Promise<void> {
    await models.save();
    await call('project/open', { path, create });
  }

  return { state, others, isCutOff, verifications, connect, open };
});
