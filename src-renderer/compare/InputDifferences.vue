<script setup lang="ts">
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { inputDifferences } from './input-differences.ts';

const props = defineProps<{ runs: readonly RunSummary[] }>();
const table = useLatest(
  () => props.runs.map(({ id }) => id),
  async (ids) => ({ ids, rows: inputDifferences(await Promise.all(ids.map((run) => call('run/input', { run })))) }),
);
</script>

<template>
  <section class="card">
    <h2>What differs in the input</h2>
    <p v-if="table.error" class="banner error">{{ table.error }}</p>
    <p v-else-if="table.value?.rows.length === 0" class="muted">Nothing: the runs had the same input.</p>
    <div v-else-if="table.value" class="scrolls">
      <table class="data" aria-label="Differences in input">
        <thead>
          <tr>
            <th>Key</th>
            <th v-for="id in table.value.ids" :key="id">Run {{ id }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ path, values } in table.value.rows" :key="path">
            <td>
              <code>{{ path }}</code>
            </td>
            <td v-for="(value, i) in values" :key="i" :class="{ muted: value === undefined }">
              <p class="value">{{ value ?? 'not set' }}</p>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.value {
  overflow: auto;
  min-width: 70px;
  max-height: 92px;
  overflow-wrap: anywhere;
}
code {
  overflow-wrap: normal;
}
</style>
