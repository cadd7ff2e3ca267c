<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, timeUnit } from '../../core/model/display.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import ProbeCard from '../charts/ProbeCard.vue';
import { withoutRoundOff } from '../charts/round-off.ts';
import { durationOf, revisionOf } from './facts.ts';
import { outputRows } from './output-rows.ts';
import { useQuantity } from './quantity.ts';

const props = defineProps<{ run: RunSummary }>();
const quantity = useQuantity(() => props.run.setup.quantities);
const time = computed(() => timeUnit(durationOf(props.run.setup)));
const table = useLatest(
  () => ({ revision: revisionOf(props.run), quantity: quantity.value }),
  async ({ quantity }) => {
    const { times, probes } = await call('run/series', { run: props.run.id, quantity });
    const { label, unit } = QUANTITIES[quantity];
    const series = withoutRoundOff(probes);
    const rows = outputRows(times, props.run.frameTimes).map(({ step, side }) => ({
      time: `${side ? `just ${side} ` : ''}${formatNumber(times[step] / time.value.size, 5)}`,
      values: series.map(({ values }) => formatNumber(values[step] / unit.size)),
    }));
    return { title: `${label} (${unit.symbol}) at the output times`, rows };
  },
);
</script>

<template>
  <div class="split">
    <ProbeCard v-model="quantity" :runs="[run]" :quantities="run.setup.quantities" />
    <section v-if="table.value" class="card">
      <h2>{{ table.value.title }}</h2>
      <div class="scrolls" tabindex="0">
        <table class="data" :aria-label="table.value.title">
          <thead>
            <tr>
              <th class="number">Time ({{ time.symbol }})</th>
              <th v-for="{ name, at } in run.setup.probes" :key="name" class="number">
                {{ name }}
                <p class="place">{{ at.map((x) => formatNumber(x)).join(', ') }} m</p>
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, i) in table.value.rows" :key="i">
              <th scope="row" class="number">{{ row.time }}</th>
              <td v-for="(value, j) in row.values" :key="j" class="number">{{ value }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </section>
  </div>
</template>

<style scoped>
.place {
  font-weight: 400;
}
</style>
