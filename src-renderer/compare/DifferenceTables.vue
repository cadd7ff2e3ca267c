<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatBytes, formatNumber, formatTime, formatValue } from '../../core/model/display.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { Comparison } from '../../src-main/api/contract.ts';
import { formatCount } from '../ui/wording.ts';

const FIRST_ROWS = 5;

const props = defineProps<{ comparison: Comparison; plotted: QuantityId }>();
const names = computed(() => props.comparison.runs.map(({ id }) => `Run ${id}`));
const isExpanded = ref(false);
/** The plotted quantity comes first: a large share of a tiny peak elsewhere must not push it out of view. */
const rank = ({ quantity, relative }: Comparison['results'][0]): number =>
  quantity === props.plotted && relative > 0 ? 0 : 1;
const results = computed(() =>
  props.comparison.results
    .toSorted((a, b) => rank(a) - rank(b) || b.relative - a.relative)
    .slice(0, isExpanded.value ? undefined : FIRST_ROWS),
);

const written = (value: unknown): string =>
  value === undefined ? 'not set' : typeof value === 'string' ? value : JSON.stringify(value);

function formatCost(key: string, value?: number): string {
  if (value === undefined) return '–';
  if (key.endsWith('Bytes')) return formatBytes(value);
  return key.endsWith('Seconds') ? `${formatNumber(value, 3)} s` : formatCount(value);
}
</script>

<template>
  <section class="card">
    <h2>What differs in the input</h2>
    <p v-if="comparison.input.length === 0" class="muted">Nothing: both runs had the same input.</p>
    <table v-else class="data" aria-label="Differences in input">
      <thead>
        <tr>
          <th>Key</th>
          <th v-for="name in names" :key="name">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ path, a, b } in comparison.input" :key="path">
          <td>
            <code>{{ path }}</code>
          </td>
          <td v-for="(value, i) in [a, b]" :key="i" class="value" :class="{ muted: value === undefined }">
            {{ written(value) }}
          </td>
        </tr>
      </tbody>
    </table>
  </section>
  <section class="card">
    <div class="row">
      <h2 class="grow">Largest differences in results</h2>
      <button v-if="comparison.results.length > FIRST_ROWS" class="bare link small" @click="isExpanded = !isExpanded">
        {{ isExpanded ? 'Show fewer' : `Show all ${comparison.results.length}` }}
      </button>
    </div>
    <p v-if="results.length === 0" class="muted">The runs have no probe results in common.</p>
    <table v-else class="data" aria-label="Differences in results">
      <thead>
        <tr>
          <th>At</th>
          <th v-for="name in names" :key="name" class="number">{{ name }}</th>
          <th class="number" title="The difference as a share of the larger peak of the two curves">Of peak</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ probe, quantity, time, a, b, relative } in results" :key="`${quantity} ${probe}`">
          <td>
            {{ QUANTITIES[quantity].label }}
            <p class="caption">{{ probe }}, {{ formatTime(time) }}</p>
          </td>
          <td v-for="(value, i) in [a, b]" :key="i" class="number">
            {{ formatValue(value, QUANTITIES[quantity].unit) }}
          </td>
          <td class="number">{{ formatNumber(100 * relative, 3) }} %</td>
        </tr>
      </tbody>
    </table>
  </section>
  <section class="card">
    <h2>Cost</h2>
    <table class="data" aria-label="Cost">
      <thead>
        <tr>
          <th>Measure</th>
          <th v-for="name in names" :key="name" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ key, label, a, b } in comparison.cost" :key="key">
          <td>{{ label }}</td>
          <td v-for="(value, i) in [a, b]" :key="i" class="number">{{ formatCost(key, value) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.value {
  min-width: 90px;
  overflow-wrap: anywhere;
}
</style>
