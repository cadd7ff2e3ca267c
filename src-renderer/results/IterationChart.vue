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
const [COUNTS, HISTORY] = ['Iterations', 'Residual of the longest solve'];
const chosen = ref(COUNTS);
const choices = computed(() => {
  const { measures = {}, residualHistory } = props.run.stats ?? {};
  return [COUNTS, ...(residualHistory ? [HISTORY] : []), ...Object.keys(measures)];
});
const shown = computed(() => (choices.value.includes(chosen.value) ? chosen.value : COUNTS));
const counts = useLatest(
  () => revisionOf(props.run),
  () => call('run/iterations', { run: props.run.id }),
);
const plot = computed((): Plot | undefined => {
  if (!counts.value) return undefined;
  if (shown.value === HISTORY) {
    const values = (props.run.stats?.residualHistory ?? []).filter((residual) => residual > 0).map(Math.log10);
    const curves = [{ name: HISTORY, x: values.map((_, i) => i + 1), values, colour: 0 }];
    return { x: plainAxis('Iteration'), y: plainAxis('log₁₀ of the relative residual'), curves };
  }
  const { times, linear, coupling, measures } = counts.value;
  const x = against.value === 'time' ? times : times.map((_, i) => i + 1);
  const along = against.value === 'time' ? timeAxis(durationOf(props.run)) : plainAxis('Step');
  const measure = measures.find(({ name }) => name === shown.value);
  if (measure) {
    const { name, steps, values } = measure;
    return { x: along, y: plainAxis(name), curves: [{ name, x: steps.map((step) => x[step]), values, colour: 0 }] };
  }
  return {
    x: along,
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
    :title="COUNTS"
    :plot="plot"
    :error="counts.error"
    empty="Every step was solved directly, without iterating."
  >
    <select v-if="choices.length > 1" v-model="chosen" class="control" aria-label="Figure of the solver">
      <option v-for="name in choices" :key="name">{{ name }}</option>
    </select>
    <select v-if="shown !== HISTORY" v-model="against" class="control" aria-label="Iterations against">
      <option value="step">By step</option>
      <option value="time">By time</option>
    </select>
  </ChartCard>
</template>
