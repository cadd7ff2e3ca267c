<script setup lang="ts">
// What a record, a table or a list of values holds.
import { formatNumber } from '../../core/model/display.ts';
import type { RecordFacts, TableFacts, ValuesFacts } from '../../src-main/api/file-facts.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';
import { counted, formatCount } from '../ui/wording.ts';
import HistoryChart from './HistoryChart.vue';

defineProps<{ file: BroughtFile; facts: RecordFacts | TableFacts | ValuesFacts }>();
</script>

<template>
  <p v-if="facts.kind === 'record'">
    {{ facts.title && `${facts.title}.` }} {{ facts.dt ? `A sample every ${facts.dt} s.` : '' }} The peak is
    {{ facts.peak }}{{ facts.unit ? ` ${facts.unit}` : ', in a unit that the file does not state' }}.
  </p>
  <div v-else class="scrolls">
    <table v-if="facts.kind === 'table'" class="data" aria-label="First rows">
      <caption class="caption">
        The first of
        {{
          counted(facts.rows, 'row')
        }}
      </caption>
      <thead>
        <tr>
          <th v-for="{ name, number } in facts.columns" :key="number" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in facts.head" :key="i">
          <td v-for="(cell, k) in row" :key="k" class="number">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <table v-else class="data" aria-label="Keywords">
      <thead>
        <tr>
          <th>Keyword</th>
          <th v-for="title in ['Values', 'Least', 'Greatest', 'Mean']" :key="title" class="number">{{ title }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ count, min, max, mean }, keyword) in facts.keywords" :key="keyword">
          <td>{{ keyword || 'none' }}</td>
          <td class="number">{{ formatCount(count) }}</td>
          <td v-for="(value, k) in [min, max, mean]" :key="k" class="number">{{ formatNumber(value) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <HistoryChart v-if="facts.kind !== 'values'" :file="file" :options="{}" />
</template>

<style scoped>
caption {
  text-align: left;
}
</style>
