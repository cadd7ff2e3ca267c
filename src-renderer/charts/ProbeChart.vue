<script setup lang="ts">
// The probes of one run, or of two with the second dashed.
import { timeUnit } from '../../core/model/display.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { durationOf, revisionOf } from '../results/facts.ts';
import type { Plot } from './chart-option.ts';
import TimeChart from './TimeChart.vue';

const props = defineProps<{ runs: readonly RunSummary[]; quantity: QuantityId; markedTime?: number }>();

const plot = useLatest(
  () => ({ revisions: props.runs.map(revisionOf), quantity: props.quantity }),
  async ({ quantity }): Promise<Plot> => {
    const { runs } = props;
    const series = await Promise.all(runs.map(({ id }) => call('run/series', { run: id, quantity })));
    const names = [...new Set(series.flatMap(({ probes }) => probes.map(({ name }) => name)))];
    const curves = series.flatMap(({ times, probes }, i) =>
      probes.map(({ name, values }) => ({
        name: runs.length > 1 ? `${name}, run ${runs[i].id}` : name,
        times,
        values,
        colour: names.indexOf(name),
        isDashed: i > 0,
      })),
    );
    return {
      curves,
      label: QUANTITIES[quantity].label,
      unit: QUANTITIES[quantity].unit,
      timeUnit: timeUnit(Math.max(...runs.map(({ setup }) => durationOf(setup)))),
      isDownward: quantity === 'settlement',
    };
  },
);
</script>

<template>
  <p v-if="plot.error" class="placeholder error">{{ plot.error }}</p>
  <p v-else-if="plot.value?.curves.length === 0" class="placeholder">
    There are no probes. Add some to the model and run it again.
  </p>
  <TimeChart v-else-if="plot.value" :plot="plot.value" :marked-time="markedTime" />
</template>
