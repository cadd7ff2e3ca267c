<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { ModelId } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { useModels } from '../project/models.ts';
import { goesOnFrom } from '../project/run-input.ts';
import { useRuns } from '../project/runs.ts';

const props = defineProps<{ id: ModelId; disabled: boolean }>();
const [models, runs] = [useModels(), useRuns()];
const finished = useLatest(
  () => runs.newestFirst.filter(({ model, status }) => model === props.id && status === 'done').map(({ id }) => id),
  (ids) => Promise.all(ids.map(async (run) => ({ run, input: await call('run/input', { run }) }))),
);
const from = computed(() => finished.value?.find(({ input }) => goesOnFrom(models.inputs.get(props.id), input))?.run);
</script>

<template>
  <NButton
    v-if="from !== undefined"
    size="small"
    title="Solves only the stages added since that run"
    :disabled="disabled"
    @click="runs.start(id, from)"
    >Continue run {{ from }}</NButton
  >
</template>
