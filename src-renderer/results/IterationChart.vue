<script setup lang="ts">
import { computed, ref } from 'vue';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { plainAxis, timeAxis } from '../charts/axes.ts';
import ChartCard from '../charts/ChartCard.vue';
import type { Plot } from '../charts/plot.ts';
import { durationOf, revisionOf } from './facts.ts';

const props = defineProps<{ run: RunSummary }>();
const against = ref<'step' | 'time'>('step');
const counts = useLatest(
  () => revisionOf(props.run),
  () => call('run/iterations', { run: props.run.id }),
);
const plot = computed((): Plot | undefined => {
  if (!counts.value) return undefined;
  const { times, linear, coupling } = counts.value;
  const x = against.value === 'time' ? times : times.map((_, i) => i + 1);
  return {
    x: against.value === 'time' ? timeAxis(durationOf(props.run)) : plainAxis('Step'),
    y: { ...plainAxis('Iterations in the step'), isCount: true },
    curves: [
      { name: 'Linear solver', x, values: linear, colour: 0 },
      { name: 'Coupling', x, values: coupling, colour: 1, dash: 1 },
    ].filter(({ values }) => values.some((count) => count > 0)),
  };
});
</script>

<template>
  <ChartCard
    title="Iterations"
    :plot="plot"
    :error="counts.error"
    empty="Every step was solved directly, without iterating."
  >
    <select v-model="against" class="control" aria-label="Iterations against">
      <option value="step">By step</option>
      <option value="time">By time</option>
    </select>
  </ChartCard>
</template>
