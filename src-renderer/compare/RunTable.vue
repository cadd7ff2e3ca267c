<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import { formatNumber } from '../../core/model/display.ts';
import type { RunId, RunSummary } from '../../src-main/api/contract.ts';
import { useRuns } from '../project/runs.ts';
import { useView } from '../project/view.ts';
import { schemeOf } from '../results/facts.ts';
import { capitalised, formatCount, formatDate } from '../ui/wording.ts';
import LabelCell from './LabelCell.vue';

interface Column {
  readonly title: string;
  readonly of: (run: RunSummary) => string | number | undefined;
  readonly label?: 'name' | 'tags' | 'notes';
  readonly format?: (value: number) => string;
}

const COLUMNS: readonly Column[] = [
  { title: 'Run', of: ({ id }) => id },
  { title: 'Name', of: ({ name, title }) => name || title, label: 'name' },
  { title: 'Tags', of: ({ tags }) => tags.join(), label: 'tags' },
  { title: 'Notes', of: ({ notes }) => notes, label: 'notes' },
  { title: 'Scheme', of: schemeOf },
  { title: 'Status', of: ({ status }) => capitalised(status) },
  { title: 'Unknowns', of: ({ setup }) => setup.unknowns, format: formatCount },
  { title: 'Steps', of: ({ stats }) => stats?.steps, format: formatCount },
  { title: 'Wall time', of: ({ stats }) => stats?.wallSeconds, format: (value) => `${formatNumber(value, 3)} s` },
  {
    title: 'Started',
    of: ({ startedAt }) => Date.parse(startedAt),
    format: (ms) => formatDate(new Date(ms).toISOString()),
  },
];

const chosen = defineModel<RunId[]>({ required: true });
const reference = defineModel<RunId>('reference', { required: true });
const [runs, view] = [useRuns(), useView()];
const [order, isAscending] = [ref(0), ref(true)];

const rows = computed(() =>
  runs.newestFirst.toSorted((a, b) => {
    const [x, y] = [a, b].map(COLUMNS[order.value].of);
    if (x === undefined || y === undefined) return Number(x === undefined) - Number(y === undefined);
    const ahead = typeof x === 'number' ? x - Number(y) : x.localeCompare(String(y), undefined, { numeric: true });
    return isAscending.value ? ahead : -ahead;
  }),
);

const table = useTemplateRef('table');
onMounted(() => table.value?.querySelector('[type=radio]:checked')?.scrollIntoView({ block: 'center' }));

function cellOf({ of, format }: Column, run: RunSummary): string {
  const value = of(run);
  return typeof value === 'number' && format ? format(value) : String(value ?? '–');
}

function sortBy(column: number): void {
  isAscending.value = order.value !== column || !isAscending.value;
  order.value = column;
}
</script>

<template>
  <div class="runs scrolls">
    <table ref="table" class="data small" aria-label="All runs">
      <thead>
        <tr>
          <th>Show</th>
          <th title="The run that the others are measured against">Reference</th>
          <th
            v-for="({ title, format }, i) in COLUMNS"
            :key="title"
            :class="{ number: format }"
            :aria-sort="i !== order ? undefined : isAscending ? 'ascending' : 'descending'"
          >
            <button class="bare" :aria-label="`Sort by ${title}`" @click="sortBy(i)">
              {{ title }} {{ i !== order ? '' : isAscending ? '↑' : '↓' }}
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="run in rows" :key="run.id">
          <td>
            <input
              v-model="chosen"
              type="checkbox"
              :value="run.id"
              :disabled="run.id === reference"
              :aria-label="`Show run ${run.id}`"
            />
          </td>
          <td>
            <input
              v-model="reference"
              type="radio"
              name="reference"
              :value="run.id"
              :aria-label="`Measure against run ${run.id}`"
            />
          </td>
          <td>
            <button class="bare link" @click="view.page = { kind: 'run', id: run.id }">Run {{ run.id }}</button>
          </td>
          <td
            v-for="column in COLUMNS.slice(1)"
            :key="column.title"
            :class="column.format ? 'number' : (column.label ?? 'text clipped')"
            :title="cellOf(column, run)"
          >
            <LabelCell v-if="column.label" :run="run" :part="column.label" />
            <template v-else>{{ cellOf(column, run) }}</template>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.runs {
  flex: none;
  max-height: 19vh;
  padding: 0 8px;
  background: var(--panel);
}
.name {
  width: 22%;
}
td:nth-child(3),
th {
  white-space: nowrap;
}
.text {
  max-width: 230px;
}
input {
  display: block;
  margin: 0;
}
</style>
