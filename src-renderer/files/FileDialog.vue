<script setup lang="ts">
// Shows what a file holds before anything is done with it.
import { NButton } from 'naive-ui';
import { computed, ref, shallowRef } from 'vue';
import { namedFiles } from '../../core/model/file-references.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { valueAt } from '../model/json-path.ts';
import type { ModelTab } from '../model/tabs.ts';
import { useModels } from '../project/models.ts';
import { useRuns } from '../project/runs.ts';
import { useView } from '../project/view.ts';
import ModalCard from '../ui/ModalCard.vue';
import { counted, formatCount } from '../ui/wording.ts';
import BoreholePicker from './BoreholePicker.vue';
import { useBrought } from './brought.ts';
import { modelOnMesh, withMesh, withStrata } from './edits.ts';
import MeshDrawing from './MeshDrawing.vue';
import NumbersPreview from './NumbersPreview.vue';
import { usesOf } from './uses.ts';

const props = defineProps<{ file: BroughtFile }>();
const [brought, models, view] = [useBrought(), useModels(), useView()];
const [{ page }, { file }] = [view, props];
const input = page.kind === 'model' && !models.brokenJson.has(page.id) ? models.inputs.get(page.id) : undefined;
const setup = page.kind === 'run' ? useRuns().find(page.id)?.setup : undefined;
const takesReadings = !!setup?.probes.length && setup.stages.some(({ analysis }) => analysis !== 'dynamic');

const read = useLatest(
  () => file,
  async () => {
    const facts = await call('file/facts', { file });
    return { facts, mesh: facts.kind === 'mesh' ? await call('file/mesh', { file, options: {} }) : undefined };
  },
);
const [facts, mesh] = [computed(() => read.value?.facts), computed(() => read.value?.mesh)];
const numbers = computed(() => {
  const own = facts.value;
  return own?.kind === 'record' || own?.kind === 'table' || own?.kind === 'values' ? own : undefined;
});
const lacking = computed(() =>
  (facts.value?.kind === 'model' ? [...namedFiles(facts.value.input).keys()] : []).filter(
    (name) => !brought.waitingAs(name),
  ),
);
const uses = computed(() => (numbers.value && input ? usesOf(input, file, numbers.value) : []));
const [use, strata] = [ref(0), shallowRef<ModelInput>()];

function change(next: unknown, tab: ModelTab): void {
  if (page.kind === 'model') models.edit(page.id, next);
  view.modelTab = tab;
}

/** The last is the usual one. */
const actions = computed((): Record<string, () => unknown> => {
  const [own, preview, log, chosen] = [facts.value, mesh.value, strata.value, uses.value.at(use.value)];
  const inModel = (label: string, edit: () => unknown): object =>
    input ? { [label]: () => change(edit(), 'Ground') } : {};
  const starting = (start: () => unknown): object => ({ 'Start a model': () => models.add({ input: start() }) });
  if (own?.kind === 'model') return { 'Add the model': () => models.add({ input: brought.takeFor(own.input) }) };
  if (preview)
    return {
      ...inModel('Use in this model', () => withMesh(input, file)),
      ...starting(() => modelOnMesh(file, preview.facts, preview.regions)),
    };
  if (log) return { ...inModel("Replace this model's layers", () => withStrata(input, log)), ...starting(() => log) };
  if (chosen) return { Use: () => change(chosen.apply(), chosen.tab) };
  return takesReadings && own && 'columns' in own ? { 'Use as readings': () => (brought.forReadings = file) } : {};
});

function act(action?: () => unknown): unknown {
  brought.next();
  return action?.();
}
</script>

<template>
  <ModalCard :title="file.name" @cancel="act()">
    <p v-if="read.isLoading" class="placeholder">Reading…</p>
    <p v-if="read.error" class="banner error" role="alert">{{ read.error }}</p>
    <template v-if="mesh">
      <MeshDrawing
        :preview="mesh"
        :labels="mesh.regions.map((groups) => groups.join(' + ') || 'in no group')"
        :boundaries="mesh.facts.boundaries.filter((name) => Object.hasOwn(mesh?.facts.groups ?? {}, name))"
      />
      <p>
        {{ mesh.facts.format }}: {{ counted(mesh.facts.nodes, 'node') }};
        {{
          Object.entries(mesh.facts.cells)
            .map(([type, count]) => `${formatCount(count)} ${type}`)
            .join(', ')
        }}.
        {{ mesh.facts.turnedCells ? `Numbered backwards, and turned: ${formatCount(mesh.facts.turnedCells)}.` : '' }}
      </p>
    </template>
    <BoreholePicker v-else-if="facts?.kind === 'ags'" v-model="strata" :boreholes="facts.boreholes" />
    <p v-else-if="facts?.kind === 'model'">
      A model: {{ valueAt(facts.input, ['title']) ?? 'untitled' }}.
      <template v-if="lacking.length > 0"
        >It names {{ lacking.join(', ') }}, which did not come with it. Drop them together, or choose them in its
        forms.</template
      >
    </p>
    <template v-else-if="numbers">
      <NumbersPreview :file="file" :facts="numbers" />
      <label v-if="uses.length > 0" class="field">
        <span class="caption">Use it as</span>
        <select v-model="use" class="control" aria-label="Use it as">
          <option v-for="({ label }, i) in uses" :key="i" :value="i">{{ label }}</option>
        </select>
      </label>
      <p v-else-if="Object.keys(actions).length === 0" class="banner info">
        To use it, bring it in while its place is in view: a model with a load, a dynamic stage or a material, or for
        readings a run with probes.
      </p>
    </template>
    <p v-for="warning in facts && 'warnings' in facts ? facts.warnings : []" :key="warning" class="banner warning">
      {{ warning }}
    </p>
    <template #buttons>
      <NButton size="small" @click="act()">Cancel</NButton>
      <NButton
        v-for="(action, label, i) in actions"
        :key="label"
        size="small"
        :type="i === Object.keys(actions).length - 1 ? 'primary' : 'default'"
        @click="act(action)"
        >{{ label }}</NButton
      >
    </template>
  </ModalCard>
</template>
