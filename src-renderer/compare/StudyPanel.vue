<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { ModelId } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import ProbeChart from '../charts/ProbeChart.vue';
import { useRuns } from '../project/runs.ts';
import RunStatusTag from '../project/RunStatusTag.vue';
import { useView } from '../project/view.ts';
import { commonQuantities, useQuantity } from '../results/quantity.ts';
import QuantitySelect from '../results/QuantitySelect.vue';
import { capitalised } from '../ui/wording.ts';
import ExtrapolationTable from './ExtrapolationTable.vue';
import { compareRuns } from './selection.ts';
import StudyForm from './StudyForm.vue';

defineProps<{ model?: ModelId; isModelChanged?: boolean }>();
const [runs, view] = [useRuns(), useView()];
const chosen = ref<number>();
const loaded = useLatest(
  () => [chosen.value, runs.queue, runs.newestFirst.map(({ status }) => status)],
  () => call('study/list', {}),
);
const studies = computed(() => loaded.value?.toSorted((a, b) => b.id - a.id) ?? []);
const study = computed(() => studies.value.find(({ id }) => id === chosen.value) ?? studies.value.at(0));
const cases = computed(
  () =>
    study.value?.cases.map(({ label, run: id }) => {
      const run = id === undefined ? undefined : runs.find(id);
      // A case that is refused before it starts has no run, only its place in the queue.
      const entry = run ? undefined : runs.queue.find(({ title }) => title === label);
      return { label, run, state: entry?.state ?? 'not run', failure: run?.failure ?? entry?.failure };
    }) ?? [],
);
const done = computed(() =>
  cases.value.flatMap(({ label, run }) => (run?.status === 'done' ? [{ ...run, name: run.name || label }] : [])),
);
const quantities = computed(() => commonQuantities(done.value));
const quantity = useQuantity(() => quantities.value);

const card = useTemplateRef('card');
watch(
  () => study.value?.id,
  () => chosen.value && card.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

/** The finest run of a refinement is its natural reference. */
function compare(): void {
  const ids = done.value.map(({ id }) => id);
  compareRuns(study.value?.plan.kind === 'refine' ? ids.reverse() : ids);
}
</script>

<template>
  <div class="split">
    <div class="stack side scrolls">
      <p v-if="isModelChanged" class="banner warning">
        The model has changed since this run. A study starts from the model as it is now.
      </p>
      <StudyForm v-if="model !== undefined" :model="model" @started="chosen = $event.id" />
      <p v-else class="banner info">This run has no model in the project to start a study from.</p>
      <p v-if="loaded.error" class="banner error" role="alert">{{ loaded.error }}</p>
      <section v-if="study" ref="card" class="card">
        <select
          class="control"
          aria-label="Study"
          :value="study.id"
          @change="chosen = Number(($event.target as HTMLSelectElement).value)"
        >
          <option v-for="{ id, title } in studies" :key="id" :value="id">Study {{ id }} · {{ title }}</option>
        </select>
        <div class="row">
          <span class="caption grow">{{ done.length }} of {{ cases.length }} done</span
          ><NButton size="small" :disabled="done.length < 2" @click="compare">Compare these runs</NButton>
        </div>
        <ul aria-label="Cases">
          <li v-for="({ label, run, state, failure }, i) in cases" :key="i">
            <div class="row">
              <span class="grow">{{ label }}</span>
              <template v-if="run"
                ><button class="bare link" @click="view.page = { kind: 'run', id: run.id }">Run {{ run.id }}</button
                ><RunStatusTag :run="run"
              /></template>
              <span v-else class="tag" :class="failure ? 'error' : 'muted'">{{ capitalised(state) }}</span>
            </div>
            <p v-if="failure" class="fault clamped" :title="failure">{{ failure }}</p>
          </li>
        </ul>
      </section>
    </div>
    <div v-if="study && done.length > 0" class="stack">
      <ProbeChart class="grow" :runs="done" :quantity="quantity">
        <QuantitySelect v-model="quantity" :quantities="quantities" />
      </ProbeChart>
      <ExtrapolationTable v-if="study.extrapolations.length > 0" :rows="study.extrapolations" />
    </div>
    <p v-else class="placeholder">The curves of a study appear here as its runs end.</p>
  </div>
</template>

<style scoped>
.split {
  grid-template-columns: 380px minmax(0, 1fr);
}
.side > * {
  flex: none;
}
li {
  padding: 3px 0;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}
</style>
