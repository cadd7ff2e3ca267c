<script setup lang="ts">
import { NButton, NProgress } from 'naive-ui';
import { computed } from 'vue';
import type { RunId } from '../../src-main/api/contract.ts';
import { useRuns } from './runs.ts';

const props = defineProps<{ id: RunId }>();
const runs = useRuns();
const percentage = computed(() => Math.floor(100 * (runs.progress.get(props.id)?.fraction ?? 0)));
</script>

<template>
  <div class="row">
    <NProgress
      class="grow"
      :percentage="percentage"
      :height="4"
      :show-indicator="false"
      color="var(--accent)"
      rail-color="var(--strong-line)"
    />
    <span class="small">{{ [`${percentage} %`, runs.timesLeft.get(id)].filter(Boolean).join(', ') }}</span>
    <NButton size="tiny" :aria-label="`Cancel run ${id}`" @click="runs.cancel(id)">Cancel</NButton>
  </div>
</template>
