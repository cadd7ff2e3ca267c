<script setup lang="ts">
import { formatNumber } from '../../core/model/display.ts';
import type { ListedCase } from '../../src-main/api/verification-contract.ts';

const PENDING: Readonly<Partial<Record<ListedCase['state'], string>>> = {
  waiting: 'Waiting for its turn.',
  running: 'Solving…',
  cancelled: 'It was cancelled before it had an answer.',
};

defineProps<{ shown: ListedCase }>();
</script>

<template>
  <section class="card" aria-label="Checks">
    <div class="row">
      <h2 class="grow">{{ shown.title }}</h2>
      <code class="muted id">{{ shown.id }}</code>
      <slot />
    </div>
    <p class="caption">Reference: {{ shown.reference }}</p>
    <p v-if="shown.failure" class="banner error" role="alert">{{ shown.failure }}</p>
    <div v-else-if="shown.checks" class="scrolls" tabindex="0">
      <table class="data small" aria-label="Computed against reference">
        <thead>
          <tr>
            <th>Check</th>
            <th class="number">Computed</th>
            <th class="number">Reference</th>
            <th>Criterion</th>
            <th>Result</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ label, unit, computed, reference, criterion, passed }, i) in shown.checks" :key="i">
            <td>{{ unit ? `${label} (${unit})` : label }}</td>
            <td class="number">{{ formatNumber(computed, 6) }}</td>
            <td class="number">{{ formatNumber(reference, 6) }}</td>
            <td>{{ criterion }}</td>
            <td>
              <span class="tag" :class="passed ? 'good' : 'error'">{{ passed ? 'Pass' : 'Fail' }}</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-else class="placeholder">
      {{ PENDING[shown.state] ?? 'Run this case to see its computed values beside the reference.' }}
    </p>
  </section>
</template>

<style scoped>
.id {
  white-space: nowrap;
}
</style>
