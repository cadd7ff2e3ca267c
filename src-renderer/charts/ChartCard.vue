<script setup lang="ts">
// A titled chart, or the reason why there is none. The slots hold its controls and what goes under it.
import LineChart from './LineChart.vue';
import type { Plot } from './plot.ts';
import TimeScaleSelect from './TimeScaleSelect.vue';

defineProps<{ title: string; plot?: Plot; error?: string; empty?: string; markedX?: number }>();
</script>

<template>
  <section class="card" :aria-label="title">
    <div class="row tools">
      <h2 class="title">{{ title }}</h2>
      <slot />
      <TimeScaleSelect v-if="plot?.x.isTime" />
    </div>
    <p v-if="error" class="placeholder error" role="alert">{{ error }}</p>
    <LineChart v-else-if="plot?.curves.length" :plot="plot" :marked-x="markedX" />
    <p v-else class="placeholder">{{ plot ? empty : 'Loading…' }}</p>
    <slot name="below" />
  </section>
</template>

<style scoped>
.tools {
  flex-wrap: wrap;
}
.title {
  flex: 1 0 auto;
}
</style>
