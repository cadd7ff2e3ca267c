<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, timeUnit } from '../../core/model/display.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { metres, unitOf } from '../charts/axes.ts';
import ProbeChart from '../charts/ProbeChart.vue';
import { withoutRoundOff } from '../charts/round-off.ts';
import { useAddedProbes } from './added-probes.ts';
import AddedProbes from './AddedProbes.vue';
import { durationOf, revisionOf } from './facts.ts';
import { outputRows } from './output-rows.ts';
import { useQuantity } from './quantity.ts';
import QuantitySelect from './QuantitySelect.vue';

const props = defineProps<{ run: RunSummary }>();
const quantity = useQuantity(() => props.run.setup.quantities);
const time = computed(() => timeUnit(durationOf(props.run)));
const added = useAddedProbes(
  () => props.run,
  () => quantity.value,
);
const table = useLatest(
  () => ({ revision: revisionOf(props.run), quantity: quantity.value, unit: unitOf(quantity.value) }),
  async ({ quantity, unit }) => {
    const { times, probes } = await call('run/series', { run: props.run.id, quantity });
    const { label } = QUANTITIES[quantity];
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
    <ProbeChart :runs="[run]" :quantity="quantity" :extra="added.curves">
      <QuantitySelect v-model="quantity" :quantities="run.setup.quantities" />
    </ProbeChart>
    <section v-if="table.value" class="card">
      <h2>{{ table.value.title }}</h2>
      <div class="scrolls grow" tabindex="0">
        <table class="data" :aria-label="table.value.title">
          <thead>
            <tr>
              <th class="number">Time ({{ time.symbol }})</th>
              <th v-for="{ name, at } in run.setup.probes" :key="name" class="number">
                {{ name }}
                <p class="place">
                  {{ at.map((x) => formatNumber(x / metres().size)).join(', ') }} {{ metres().symbol }}
                </p>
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
      <AddedProbes v-if="run.frameTimes.length > 0" :run="run" :added="added" />
    </section>
  </div>
</template>

<style scoped>
.place {
  font-weight: 400;
}
</style>
