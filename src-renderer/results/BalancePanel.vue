<script setup lang="ts">
import { formatNumber, timeUnit } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import type { Plot } from '../charts/chart-option.ts';
import LogTimeSwitch from '../charts/LogTimeSwitch.vue';
import TimeChart from '../charts/TimeChart.vue';
import { durationOf, revisionOf } from './facts.ts';

const props = defineProps<{ run: RunSummary }>();
const plot = useLatest(
  () => revisionOf(props.run),
  async (): Promise<Plot> => {
    const { id, setup } = props.run;
    const { times, terms } = await call('run/balance', { run: id });
    return {
      // The first term often lies under another, and shows through only if that one is dashed.
      curves: terms.map((values, i) => ({ name: setup.balance.terms[i], times, values, colour: i, isDashed: i > 0 })),
      label: 'Total since the start',
      unit: { symbol: setup.balance.unit, size: 1 },
      timeUnit: timeUnit(durationOf(setup)),
    };
  },
);
</script>

<template>
  <section class="card">
    <div class="row">
      <h2>{{ run.setup.balance.title }}</h2>
      <span class="caption grow">
        The dashed terms should add up to the solid one.
        <template v-if="run.stats"
          >The largest gap is {{ formatNumber(100 * run.stats.balanceError, 2) }} % of the largest term.</template
        >
      </span>
      <LogTimeSwitch />
    </div>
    <p v-if="plot.error" class="placeholder error">{{ plot.error }}</p>
    <TimeChart v-else-if="plot.value" :plot="plot.value" />
  </section>
</template>

<style scoped>
section {
  height: 100%;
}
</style>
