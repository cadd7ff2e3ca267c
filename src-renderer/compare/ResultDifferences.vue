<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatPercent, formatTime } from '../../core/model/display.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { Comparison } from '../../src-main/api/contract.ts';
import { formatQuantity } from '../charts/axes.ts';

const props = defineProps<{ comparisons: readonly Comparison[]; plotted: QuantityId }>();
const isExpanded = ref(false);
const rows = computed(() =>
  props.comparisons.flatMap(({ runs, results }) =>
    results
      .filter(({ quantity }) => isExpanded.value || quantity === props.plotted)
      .filter(({ a, b }) => a !== 0 || b !== 0)
      .toSorted((a, b) => b.relative - a.relative)
      .map((result) => ({ ...result, run: runs[1].id })),
  ),
);
</script>

<template>
  <section class="card">
    <div class="row">
      <h2 class="grow">Largest differences from the reference</h2>
      <button class="bare link small" @click="isExpanded = !isExpanded">
        {{ isExpanded ? 'Plotted quantity' : 'All quantities' }}
      </button>
    </div>
    <p v-if="rows.length === 0" class="muted">No probe that the runs share has a value other than zero here.</p>
    <table v-else class="data" aria-label="Differences in results">
      <thead>
        <tr>
          <th>At</th>
          <th class="number">Reference</th>
          <th class="number">This run</th>
          <th class="number" title="The difference as a share of the larger peak of the two curves">Of peak</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ run, probe, quantity, time, a, b, relative }, row) in rows" :key="row">
          <td>
            Run {{ run }}, {{ probe }}
            <p class="caption">{{ QUANTITIES[quantity].label }}, {{ formatTime(time) }}</p>
          </td>
          <td v-for="(value, i) in [a, b]" :key="i" class="number">{{ formatQuantity(value, quantity) }}</td>
          <td class="number">{{ formatPercent(relative, 3) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>
