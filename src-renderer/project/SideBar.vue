<script setup lang="ts">
import { NButton } from 'naive-ui';
import { counted, formatDate } from '../ui/wording.ts';
import ChangedMark from './ChangedMark.vue';
import { useModels } from './models.ts';
import QueueList from './QueueList.vue';
import RunProgress from './RunProgress.vue';
import { useRuns } from './runs.ts';
import RunStatusTag from './RunStatusTag.vue';
import { useView } from './view.ts';

/** Runs are numbered from 1. */
const NO_RUN = 0;

const [models, runs, view] = [useModels(), useRuns(), useView()];
const isShown = (kind: 'model' | 'run', id: number): boolean => view.page.kind === kind && view.page.id === id;

/** Starts from the run in view, or the newest, beside another of the same model if there is one. */
function compare(): void {
  const one = runs.newestFirst.find(({ id }) => isShown('run', id)) ?? runs.newestFirst.at(0);
  const others = runs.newestFirst.filter((run) => run !== one);
  const other = others.find((run) => run.model === one?.model) ?? others.at(0) ?? one;
  const ids = [one?.id ?? NO_RUN, other?.id ?? NO_RUN];
  view.page = { kind: 'compare', a: Math.min(...ids), b: Math.max(...ids) };
}
</script>

<template>
  <nav>
    <div class="heading row">
      <h2 class="grow">Models</h2>
      <NButton size="tiny" @click="view.page = { kind: 'start' }">Add model</NButton>
    </div>
    <ul class="models scrolls" aria-label="Models">
      <li v-for="{ id, title } in models.all" :key="id" :class="{ shown: isShown('model', id) }">
        <button
          class="bare"
          :title="title"
          :aria-current="isShown('model', id)"
          @click="view.page = { kind: 'model', id }"
        >
          <span class="line clipped">{{ title }}</span>
          <span class="line muted small"
            >Model {{ id }} · {{ counted(runs.newestFirst.filter((run) => run.model === id).length, 'run') }}</span
          >
        </button>
      </li>
    </ul>
    <p v-if="models.all.length === 0" class="muted small">No models yet.</p>
    <div class="heading row">
      <h2 class="grow">Runs</h2>
      <NButton size="tiny" @click="compare">Compare</NButton>
    </div>
    <QueueList />
    <ul class="scrolls" aria-label="Runs">
      <li v-for="run in runs.newestFirst" :key="run.id" :class="{ shown: isShown('run', run.id) }">
        <button
          class="bare"
          :title="run.title"
          :aria-current="isShown('run', run.id)"
          @click="view.page = { kind: 'run', id: run.id }"
        >
          <span class="row">
            <strong class="grow">Run {{ run.id }}</strong>
            <RunStatusTag :run="run" />
          </span>
          <span class="row"
            ><span class="clipped grow">{{ run.name || run.title }}</span
            ><ChangedMark :run="run"
          /></span>
          <span class="line clipped muted small"
            >{{ run.continues ? `after run ${run.continues}` : run.setup.method.scheme.id }} ·
            {{ formatDate(run.startedAt) }}</span
          >
        </button>
        <RunProgress v-if="run.status === 'running'" :id="run.id" class="progress" />
      </li>
    </ul>
    <p v-if="runs.newestFirst.length === 0" class="muted small">Every run is kept here.</p>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
.heading {
  padding: 14px 12px 6px;
}
.models {
  flex: none;
  max-height: 35%;
}
p {
  padding: 0 12px;
}
li:hover {
  background: var(--page);
}
li.shown {
  background: var(--accent-wash);
  box-shadow: inset 3px 0 var(--accent);
}
li > button {
  display: block;
  width: 100%;
  padding: 5px 12px;
}
.line {
  display: block;
}
.progress {
  padding: 0 12px 6px;
}
</style>
