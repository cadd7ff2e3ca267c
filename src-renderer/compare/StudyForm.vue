<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { ModelId } from '../../src-main/api/contract.ts';
import type { Study, StudyPlan } from '../../src-main/api/study-contract.ts';
import { call } from '../api/client.ts';
import { useModels } from '../project/models.ts';
import { usePaths } from '../project/paths.ts';
import { useAction } from '../results/action.ts';
import { useNotices } from '../ui/notices.ts';
import RemoveButton from '../ui/RemoveButton.vue';
import { parametersOf, sweptValues } from './parameters.ts';

const KINDS: Readonly<Record<StudyPlan['kind'], readonly [title: string, help: string]>> = {
  sweep: ['Sweep parameters', 'One run for every combination. A value without a unit takes the one in the model.'],
  schemes: ['Try every scheme', 'One run for each scheme that applies to this model.'],
  refine: [
    'Refine mesh and steps',
    'Three runs, halving cells and steps twice. The last can take far longer than the first.',
  ],
};

const props = defineProps<{ model: ModelId }>();
const emit = defineEmits<{ started: [study: Study] }>();
const [models, action] = [useModels(), useAction()];
const parameters = computed(() => parametersOf(models.inputs.get(props.model)));
const kind = ref<StudyPlan['kind']>('sweep');
const rows = ref([{ index: 0, text: '' }]);

function planOf(): StudyPlan {
  if (kind.value !== 'sweep') return { kind: kind.value };
  if (new Set(rows.value.map(({ index }) => index)).size < rows.value.length) {
    throw new Error('A parameter is listed twice. Put all its values in one row.');
  }
  const swept = rows.value.map(({ index, text }) => ({
    path: parameters.value[index].path,
    values: sweptValues(text, parameters.value[index]),
  }));
  return { kind: 'sweep', parameters: swept };
}

async function start(plan: StudyPlan, slurmFolder?: string): Promise<void> {
  await models.save();
  emit('started', await call('study/start', { model: props.model, plan, slurmFolder }));
  if (slurmFolder)
    useNotices().tell(`Wrote the job array to ${slurmFolder}. When it has run, choose Project, Merge a job array.`);
}

async function writeArray(): Promise<void> {
  const plan = planOf();
  await usePaths().ask({
    purpose: 'slurm',
    title: 'Folder for the Slurm job array',
    verb: 'Write',
    name: 'study',
    use: (path) => start(plan, path),
  });
}
</script>

<template>
  <form class="card" aria-label="New study" @submit.prevent="action.attempt(async () => start(planOf()))">
    <h2>New study</h2>
    <select v-model="kind" class="control" aria-label="Kind of study">
      <option v-for="([title], id) in KINDS" :key="id" :value="id">{{ title }}</option>
    </select>
    <p class="caption">{{ KINDS[kind][1] }}</p>
    <template v-if="kind === 'sweep'">
      <div v-for="(row, i) in rows" :key="i" class="field">
        <div class="row">
          <select v-model="row.index" class="control grow" :aria-label="`Parameter ${i + 1}`">
            <option v-for="({ path, written }, index) in parameters" :key="path" :value="index">
              {{ path }} = {{ written }}
            </option>
          </select>
          <RemoveButton v-if="rows.length > 1" :label="`Remove parameter ${i + 1}`" @click="rows.splice(i, 1)" />
        </div>
        <input
          v-model="row.text"
          class="control"
          :aria-label="`Values of parameter ${i + 1}`"
          placeholder="values, such as 5; 10; 20"
        />
      </div>
      <button
        type="button"
        class="bare link small"
        @click="rows.push({ index: rows.length % parameters.length, text: '' })"
      >
        Add a parameter
      </button>
    </template>
    <div class="row">
      <NButton size="small" type="primary" attr-type="submit" :disabled="action.isBusy">Start study</NButton>
      <NButton size="small" :disabled="action.isBusy" @click="action.attempt(writeArray)"
        >Write as Slurm array…</NButton
      >
    </div>
    <p v-if="action.error" class="banner error" role="alert">{{ action.error }}</p>
  </form>
</template>
