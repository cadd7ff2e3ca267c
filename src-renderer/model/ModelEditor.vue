<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, nextTick, onMounted, onUnmounted, ref, toRef, useTemplateRef } from 'vue';
import type { InputIssue } from '../../core/model/errors.ts';
import type { ModelId } from '../../src-main/api/contract.ts';
import { useModels } from '../project/models.ts';
import { usePaths } from '../project/paths.ts';
import { useRuns } from '../project/runs.ts';
import { useView } from '../project/view.ts';
import TabBar from '../ui/TabBar.vue';
import { GEOMETRY_NAMES } from '../ui/wording.ts';
import BoundariesForm from './BoundariesForm.vue';
import { useCheck } from './check.ts';
import CheckPanel from './CheckPanel.vue';
import { provideDraft } from './draft.ts';
import GroundForm from './GroundForm.vue';
import { isWithin } from './json-path.ts';
import { readJson } from './json-text.ts';
import JsonView from './JsonView.vue';
import MaterialsForm from './MaterialsForm.vue';
import MethodForm from './MethodForm.vue';
import OutputForm from './OutputForm.vue';
import StagesForm from './StagesForm.vue';
import { MODEL_TABS, tabOf } from './tabs.ts';

const props = defineProps<{ id: ModelId }>();
const [models, runs, paths] = [useModels(), useRuns(), usePaths()];
const input = computed({ get: () => models.inputs.get(props.id), set: (next) => models.edit(props.id, next) });
const { issues, setup, methods } = useCheck(input);
const draft = provideDraft(input, issues);

const tab = toRef(useView(), 'modelTab');
const forms = useTemplateRef('forms');
const title = computed(() => models.all.find(({ id }) => id === props.id)?.title);
const geometry = computed(draft.geometry);
const jsonProblem = computed(() => {
  const read = readJson(models.brokenJson.get(props.id) ?? '{}');
  return 'problem' in read ? read.problem : undefined;
});
const faults = computed(() =>
  Object.fromEntries(MODEL_TABS.map((name) => [name, issues.value.filter((issue) => tabOf(issue) === name).length])),
);

async function reveal(issue: InputIssue): Promise<void> {
  tab.value = tabOf(issue);
  await nextTick();
  const places = [...(forms.value?.querySelectorAll<HTMLElement>('[data-place]') ?? [])];
  const field =
    places.find(({ dataset }) => dataset.place === issue.path) ??
    places.findLast(({ dataset }) => isWithin(issue.path, dataset.place ?? ''));
  (field?.querySelector<HTMLElement>('input, select') ?? field)?.focus();
}

const isStarting = ref(false);
async function run(): Promise<void> {
  if (isStarting.value || jsonProblem.value) return;
  if (issues.value.length > 0) return reveal(issues.value[0]);
  isStarting.value = true;
  await runs.start(props.id).finally(() => (isStarting.value = false));
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || paths.request) return;
  event.preventDefault();
  void run();
}
onMounted(() => window.addEventListener('keydown', onKey));
onUnmounted(() => window.removeEventListener('keydown', onKey));
</script>

<template>
  <div class="page">
    <div class="page-head">
      <h1 class="clipped" :title="title">{{ title }}</h1>
      <span v-if="geometry" class="tag info">{{ GEOMETRY_NAMES[geometry] }}</span>
      <span class="grow" />
      <span class="caption">{{
        models.saveFailure || jsonProblem ? 'Unsaved' : models.unsaved.has(id) ? 'Saving' : 'Saved'
      }}</span>
      <NButton
        size="small"
        type="primary"
        class="run"
        title="Ctrl+Enter"
        :disabled="issues.length > 0 || !!jsonProblem"
        :loading="isStarting"
        @click="run"
        >Run</NButton
      >
    </div>
    <TabBar v-model="tab" :tabs="MODEL_TABS" :faults="faults" label="Parts of the model" />
    <p v-if="models.saveFailure" class="banner error" role="alert">
      The last edits are not saved. {{ models.saveFailure }}
      <button class="bare link" @click="models.saveSoon">Try again</button>
    </p>
    <div class="editor">
      <div v-if="tab === 'JSON'" class="page-body"><JsonView :id="id" /></div>
      <div v-show="tab !== 'JSON'" ref="forms" class="page-body">
        <fieldset :disabled="!!jsonProblem">
          <div v-show="tab === 'Ground'" class="stack"><GroundForm /></div>
          <div v-show="tab === 'Materials'" class="stack"><MaterialsForm /></div>
          <div v-show="tab === 'Boundaries'" class="stack"><BoundariesForm /></div>
          <div v-show="tab === 'Stages'" class="stack"><StagesForm /></div>
          <div v-show="tab === 'Probes and output'" class="stack"><OutputForm /></div>
          <div v-show="tab === 'Method'" class="stack"><MethodForm :advice="methods" /></div>
        </fieldset>
      </div>
      <aside class="scrolls">
        <div v-if="jsonProblem" class="banner error stack" role="alert">
          <strong>The JSON cannot be read</strong>
          <p>{{ jsonProblem }}. Mend it in the JSON tab; until then it is not saved and the forms are locked.</p>
          <NButton size="small" @click="models.brokenJson.delete(id)">Return to the last readable model</NButton>
        </div>
        <CheckPanel v-else :issues="issues" :setup="setup" @reveal="reveal" />
      </aside>
    </div>
    <p class="page-foot">
      A bare number takes the unit shown in its field. Type another unit to change it, as in 12 ft or 2 m2/yr.
    </p>
  </div>
</template>

<style scoped>
.editor {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 296px;
  min-height: 0;
}
.page-body {
  padding-right: 10px;
}
aside {
  padding: 12px 16px 12px 0;
}
.run {
  min-width: 84px;
}
</style>
