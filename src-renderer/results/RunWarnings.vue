<script setup lang="ts">
// A warning that several runs share is given once.
import { computed } from 'vue';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { withPlaces } from '../ui/wording.ts';

const props = defineProps<{ runs: readonly RunSummary[] }>();
const warnings = computed(() =>
  [...new Set(props.runs.flatMap((run) => run.warnings))].map((text) => {
    const ids = props.runs.filter((run) => run.warnings.includes(text)).map(({ id }) => id);
    return { text, whose: `${ids.length > 1 ? 'runs' : 'run'} ${ids.join(', ')}` };
  }),
);
</script>

<template>
  <ul v-if="warnings.length > 0" class="banner warning scrolls" aria-label="Warnings">
    <li v-for="{ text, whose } in warnings" :key="text">
      <strong>Warning, {{ whose }}:</strong> {{ withPlaces(text) }}
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 18vh;
}
</style>
