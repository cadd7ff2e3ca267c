<script setup lang="ts">
// A run's name, tags or notes, saved on leaving the field.
import { computed, ref, watch } from 'vue';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useRuns } from '../project/runs.ts';

const props = defineProps<{ run: RunSummary; part: 'name' | 'tags' | 'notes' }>();
const stored = computed(() => [props.run[props.part]].flat().join(', '));
const text = ref(stored.value);
watch(stored, (value) => (text.value = value));

async function save(): Promise<void> {
  const typed = text.value.trim();
  const value = props.part === 'tags' ? typed.split(/\s*,\s*/).filter(Boolean) : typed;
  await useRuns().label(props.run.id, { [props.part]: value });
}
</script>

<template>
  <input
    v-model="text"
    :aria-label="`The ${part} of run ${run.id}`"
    :title="text"
    :placeholder="part === 'name' ? run.title : `add ${part}`"
    @change="save"
  />
</template>

<style scoped>
input {
  width: 100%;
  min-width: 70px;
  padding: 0 3px;
  border: 0;
  background: none;
  text-overflow: ellipsis;
}
input:hover {
  background: var(--accent-wash);
}
</style>
