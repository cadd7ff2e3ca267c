<script setup lang="ts">
import { formatPercent } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { plainAxis, timeAxis } from '../charts/axes.ts';
import ChartCard from '../charts/ChartCard.vue';
import type { Plot } from '../charts/plot.ts';
import { durationOf, revisionOf } from './facts.ts';
import IterationChart from './IterationChart.vue';

const props = defineProps<{ run: RunSummary }>();
const plot = useLatest(
  () => revisionOf(props.run),
  async (): Promise<Plot> => {
    const { id, setup } = props.run;
    const { times, terms } = await call('run/balance', { run: id });
    return {
      // The first term often lies under another, and shows through only if that one is dashed.
      curves: terms.map((values, i) => ({
        name: setup.balance.terms[i],
        x: times,
        values,
        colour: i,
        dash: Math.sign(i),
      })),
      x: timeAxis(durationOf(props.run)),
      y: plainAxis('Total since the start', setup.balance.unit),
    };
  },
);
</script>

<template>
  <div class="split">
    <ChartCard :title="run.setup.balance.title" :plot="plot.value" :error="plot.error">
      <template #below
        ><p class="caption">
          The dashed terms should add up to the solid one.
          <template v-if="run.stats"
            >The largest gap is {{ formatPercent(run.stats.balanceError, 2) }} of the largest term.</template
          >
        </p></template
      ></ChartCard
    ><IterationChart :run="run" />
  </div>
</template>
