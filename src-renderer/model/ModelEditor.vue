<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, nextTick, onMounted, onUnmounted, ref, toRef, useTemplateRef } from 'vue';
import type { InputIssue } from '../../core/model/errors.ts';
import type { ModelId } from '../../src-main/api/contract.ts';
import { provideMeshPreview } from '../files/mesh-preview.ts';
import MeshPanel from '../files/MeshPanel.vue';
import { useModels } from '../project/models.ts';
import { useRuns } from '../project/runs.ts';
import { useView } from '../project/view.ts';
import TabBar from '../ui/TabBar.vue';
import { GEOMETRY_NAMES } from '../ui/wording.ts';
import BoundariesForm from './BoundariesForm.vue';
import { useCheck } from './check.ts';
import CheckPanel from './CheckPanel.vue';
import ContinueButton from './ContinueButton.vue';
import { provideDraft } from './draft.ts';
import GroundForm from './GroundForm.vue';
import { isWithin } from './json-path.ts';
import { readJson } from './json-text.ts';
import JsonView from './JsonView.vue';
import MaterialsForm from './MaterialsForm.vue';
import MethodForm from './MethodForm.vue';
import ModelMenu from './ModelMenu.vue';
import OutputForm from './OutputForm.vue';
import PreviewPanel from './preview/PreviewPanel.vue';
import StagesForm from './StagesForm.vue';
import { MODEL_TABS, tabOf } from './tabs.ts';

const props = defineProps<{ id: ModelId }>();
const [models, runs] = [useModels(), useRuns()];
const history = models.historyOf(props.id);
const input = computed(() => models.inputs.get(props.id));
const { issues, model, setup, gridLines, methods } = useCheck(input);
const draft = provideDraft(input, (next, place) => models.edit(props.id, next, place), issues);
provideMeshPreview(input);
const wantedStage = ref(0);
const stage = computed({
  get: () => Math.max(0, Math.min(wantedStage.value, draft.list(['stages']).length - 1)),
  set: (index) => (wantedStage.value = index),
});

const tab = toRef(useView(), 'modelTab');
const forms = useTemplateRef('forms');
const title = computed(() => models.all.find(({ id }) => id === props.id)?.title ?? '');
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
  stage.value = Number(/^stages\[(\d+)/.exec(issue.path)?.[1] ?? stage.value);
  await nextTick();
  const places = [...(forms.value?.querySelectorAll<HTMLElement>('[data-place]') ?? [])];
  const field =
    places.find(({ dataset }) => dataset.place === issue.path) ??
    places.findLast(({ dataset }) => isWithin(issue.path, dataset.place ?? ''));
  (field?.querySelector<HTMLElement>('input, select, textarea') ?? field)?.focus();
}

const isStarting = ref(false);
async function run(): Promise<void> {
  if (isStarting.value || jsonProblem.value) return;
  if (issues.value.length > 0) return reveal(issues.value[0]);
  isStarting.value = true;
  await runs.start(props.id).finally(() => (isStarting.value = false));
}

function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || document.querySelector('dialog[open]')) return;
  const key = event.key.toLowerCase();
  // A text area keeps its own undo, since what it holds may not be in the model yet.
  const isTravel = (key === 'z' || key === 'y') && !(event.target instanceof HTMLTextAreaElement) && !jsonProblem.value;
  if (key !== 'enter' && !isTravel) return;
  event.preventDefault();
  if (isTravel) models.travel(props.id, key === 'y' || event.shiftKey ? 'redo' : 'undo');
  else void run();
}
onMounted(() => window.addEventListener('keydown', onKey));
onUnmounted(() => window.removeEventListener('keydown', onKey));
</script>

<template>
  <div class="page" @focusout="history.close()">
    <div class="page-head">
      <h1 class="clipped" :title="title">{{ title }}</h1>
      <span v-if="geometry" class="tag info">{{ GEOMETRY_NAMES[geometry] }}</span>
      <span class="grow" />
      <span class="caption">{{
        models.saveFailure || jsonProblem ? 'Unsaved' : models.unsaved.has(id) ? 'Saving' : 'Saved'
      }}</span>
      <NButton
        size="small"
        quaternary
        title="Ctrl+Z"
        :disabled="history.past.length === 0 || !!jsonProblem"
        @click="models.travel(id, 'undo')"
        >Undo</NButton
      >
      <NButton
        size="small"
        quaternary
        title="Ctrl+Y"
        :disabled="history.future.length === 0 || !!jsonProblem"
        @click="models.travel(id, 'redo')"
        >Redo</NButton
      >
      <ModelMenu :id="id" :title="title" @rename="reveal({ path: 'title', message: '' })" />
      <ContinueButton :id="id" :disabled="issues.length > 0 || !!jsonProblem" />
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
          <div v-show="tab === 'Stages'" class="stack"><StagesForm v-model="stage" :resolved="model?.stages" /></div>
          <div v-show="tab === 'Probes and output'" class="stack"><OutputForm /></div>
          <div v-show="tab === 'Method'" class="stack"><MethodForm :advice="methods" /></div>
        </fieldset>
      </div>
      <aside class="scrolls stack">
        <MeshPanel v-if="draft.get(['mesh'])" />
        <PreviewPanel v-else v-model="stage" :input="input" :mesh-lines="gridLines" />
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
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(300px, 35%, 560px);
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
