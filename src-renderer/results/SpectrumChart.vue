<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Seismogram } from '../../src-main/api/views-contract.ts';
import { plainAxis } from '../charts/axes.ts';
import ChartCard from '../charts/ChartCard.vue';
import type { Plot } from '../charts/plot.ts';
import { shownUnit } from '../ui/units.ts';

const KINDS = {
  response: { title: 'Response, 5 % damping', x: ['Period', 's'], y: ['Pseudo-acceleration', 'm/s²'] },
  fourier: { title: 'Fourier, of the acceleration', x: ['Frequency', 'Hz'], y: ['Fourier amplitude', 'm/s'] },
} as const;

const props = defineProps<{ record?: Seismogram; isLoaded: boolean; error?: string }>();
const kind = ref<keyof typeof KINDS>('response');
const plot = computed((): Plot | undefined => {
  if (!props.isLoaded) return undefined;
  const [{ x, y }, { record }] = [KINDS[kind.value], props];
  return {
    x: plainAxis(x[0], x[1], 'log'),
    y: { label: y[0], unit: shownUnit({ symbol: y[1], size: 1 }) },
    curves: (record?.components ?? []).map(({ axis, [kind.value]: { at, values } }) => ({
      name: axis,
      x: at,
      values,
      colour: 'xyz'.indexOf(axis),
    })),
    note: `${KINDS[kind.value].title}, at probe ${record?.probe} in stage ${record?.stage}.`,
  };
});
</script>

<template>
  <ChartCard
    title="Spectrum"
    :plot="plot"
    :error="error"
    :empty="record ? 'This probe is at rest.' : 'A spectrum needs a probe and a dynamic stage of eight steps or more.'"
  >
    <slot />
    <select v-model="kind" class="control" aria-label="Kind of spectrum">
      <option v-for="({ title }, id) in KINDS" :key="id" :value="id">{{ title }}</option>
    </select>
  </ChartCard>
</template>
