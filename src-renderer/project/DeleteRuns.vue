<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useAction } from '../results/action.ts';
import { nameOf } from '../results/facts.ts';
import ModalCard from '../ui/ModalCard.vue';
import { capitalised, counted } from '../ui/wording.ts';
import { useRuns } from './runs.ts';

const props = defineProps<{ runs: readonly RunSummary[]; label: string }>();
const [store, action, isAsking] = [useRuns(), useAction(), ref(false)];

async function remove(): Promise<void> {
  await store.remove(props.runs.map(({ id }) => id));
  isAsking.value = false;
}

function ask(): void {
  [isAsking.value, action.error] = [true, undefined];
}
</script>

<template>
  <NButton size="small" :disabled="runs.length === 0 || runs.some(({ status }) => status === 'running')" @click="ask">
    {{ label }}
  </NButton>
  <ModalCard
    v-if="isAsking"
    :title="`Delete ${counted(runs.length, 'run')}?`"
    @cancel="isAsking = false"
    @submit="action.attempt(remove)"
  >
    <p>{{ capitalised(runs.map(nameOf).join(', ')) }} cannot be brought back. Models and written reports stay.</p>
    <p v-if="action.error" class="banner error" role="alert">{{ capitalised(action.error) }}</p>
    <template #buttons>
      <NButton size="small" @click="isAsking = false">Cancel</NButton>
      <NButton size="small" type="error" attr-type="submit" :disabled="action.isBusy">Delete</NButton>
    </template>
  </ModalCard>
</template>
