<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatBytes, formatNumber } from '../../core/model/display.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { Comparison } from '../../src-main/api/contract.ts';
import { plainAxis } from '../charts/axes.ts';
import { costTable } from '../../core/model/method-figures.ts';
import ChartCard from '../charts/ChartCard.vue';
import type { Plot } from '../charts/plot.ts';
import { nameOf, schemeOf } from '../results/facts.ts';
import { formatCount } from '../ui/wording.ts';

const UNITS: Readonly<Record<string, Plot['x']['unit']>> = {
  wallSeconds: { symbol: 's', size: 1 },
  peakMemoryBytes: { symbol: 'MB', size: 1e6 },
};

/** There is at least one comparison, and all have the reference first. */
const props = defineProps<{ comparisons: readonly Comparison[]; quantity: QuantityId }>();
const measure = ref('wallSeconds');
const costs = computed(() => costTable(props.comparisons));
const errors = computed(() =>
  props.comparisons.map(({ results }) => {
    const own = results.filter(({ quantity }) => quantity === props.quantity);
    return own.length > 0 ? Math.max(...own.map(({ relative }) => relative)) : NaN;
  }),
);
const plot = computed((): Plot => {
  const { label, values } = costs.value.find(({ key }) => key === measure.value) ?? costs.value[0];
  const isWide = Math.min(...errors.value) > 0 && Math.max(...errors.value) > 20 * Math.min(...errors.value);
  return {
    x: { ...plainAxis(label), ...(measure.value in UNITS ? { unit: UNITS[measure.value] } : {}) },
    y: { label: 'Error', unit: { symbol: '% of peak', size: 0.01 }, scale: isWide ? 'log' : 'linear' },
    curves: props.comparisons.map(({ runs }, i) => ({
      name: `${nameOf(runs[1])}, ${schemeOf(runs[1])}`,
      x: [values[i + 1] ?? NaN],
      values: [errors.value[i]],
      colour: i + 1,
      isPoints: true,
    })),
    note: `${QUANTITIES[props.quantity].label}: the largest gap to ${nameOf(props.comparisons[0].runs[0])} at any probe and step.`,
  };
});

function formatCost(key: string, value?: number): string {
  if (value === undefined) return '–';
  if (key.endsWith('Bytes')) return formatBytes(value);
  return key.endsWith('Seconds') ? `${formatNumber(value, 3)} s` : formatCount(value);
}
</script>

<template>
  <div class="split">
    <ChartCard title="Error against cost" :plot="plot">
      <slot />
      <select v-model="measure" class="control" aria-label="Measure of cost">
        <option v-for="{ key, label } in costs" :key="key" :value="key">{{ label }}</option>
      </select>
    </ChartCard>
    <section class="card scrolls" tabindex="0">
      <table class="data" aria-label="Cost">
        <thead>
          <tr>
            <th>Measure</th>
            <th class="number">Run {{ comparisons[0].runs[0].id }}</th>
            <th v-for="{ runs } in comparisons" :key="runs[1].id" class="number">Run {{ runs[1].id }}</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td>Error (% of peak)</td>
            <td class="number muted">reference</td>
            <td v-for="(error, i) in errors" :key="i" class="number">{{ formatNumber(100 * error, 3) }}</td>
          </tr>
          <tr v-for="{ key, label, values } in costs" :key="key">
            <td>{{ label }}</td>
            <td v-for="(value, i) in values" :key="i" class="number">{{ formatCost(key, value) }}</td>
          </tr>
        </tbody>
      </table>
      <p class="caption">The error is only as good as the reference: choose the run with the finest mesh and steps.</p>
    </section>
  </div>
</template>
