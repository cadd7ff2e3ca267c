<script setup lang="ts">
import type { RunId } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { formatJson } from '../model/json-text.ts';

const props = defineProps<{ id: RunId }>();
const input = useLatest(
  () => ({ run: props.id }),
  async (run) => formatJson(await call('run/input', run)),
);
</script>

<template>
  <section class="card">
    <h2>The model as it was run</h2>
    <p v-if="input.error" class="placeholder error">{{ input.error }}</p>
    <pre v-else class="scrolls" tabindex="0">{{ input.value }}</pre>
  </section>
</template>

<style scoped>
pre {
  margin: 0;
  font: 12px/1.55 var(--mono);
}
</style>
