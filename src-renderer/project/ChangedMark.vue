<script setup lang="ts">
import { computed } from 'vue';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { useModels } from './models.ts';
import { hasChanged } from './run-input.ts';

const props = defineProps<{ run: RunSummary }>();
const models = useModels();
const ran = useLatest(
  () => props.run.id,
  (run) => call('run/input', { run }),
);
const isChanged = computed(() => {
  const present = props.run.model === undefined ? undefined : models.inputs.get(props.run.model);
  return !!present && !!ran.value && hasChanged(present, ran.value);
});
</script>

<template>
  <span v-if="isChanged" class="tag warning" title="The model has been edited since this run">Model changed</span>
</template>
