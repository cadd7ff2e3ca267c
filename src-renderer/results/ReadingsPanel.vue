<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { formatNumber, formatPercent, formatTime, timeUnit } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import type { Fit } from '../../src-main/api/study-contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { formatQuantity } from '../charts/axes.ts';
import type { Curve } from '../charts/plot.ts';
import ProbeChart from '../charts/ProbeChart.vue';
import { useBrought } from '../files/brought.ts';
import { useRuns } from '../project/runs.ts';
import ConfirmButton from '../ui/ConfirmButton.vue';
import FactTable, { type Fact } from '../ui/FactTable.vue';
import { durationOf } from './facts.ts';
import FitForm from './FitForm.vue';
import NumberField from './NumberField.vue';
import ReadingsForm from './ReadingsForm.vue';

/** The run must have probes. */
const props = defineProps<{ run: RunSummary }>();
const [runs, brought] = [useRuns(), useBrought()];
const [chosen, changes, from, fit] = [ref<number>(), ref(0), ref(0), shallowRef<Fit>()];
const all = useLatest(
  () => changes.value,
  async () =>
    (await call('readings/list', {})).filter(({ probe }) => props.run.setup.probes.some(({ name }) => name === probe)),
);
const readings = computed(() => all.value?.find(({ id }) => id === chosen.value) ?? all.value?.at(-1));
watch(
  () => readings.value?.id,
  () => (fit.value = undefined),
);

// The method holds only under a constant load, which is taken to start with the last stage that the readings reach.
watch(
  readings,
  (own) => (from.value = props.run.stages.findLast(({ start }) => start < (own?.times.at(-1) ?? 0))?.start ?? 0),
);
const forecast = useLatest(
  () => ({ id: readings.value?.quantity === 'settlement' ? readings.value.id : undefined, from: from.value }),
  async ({ id, from }) => (id === undefined ? undefined : call('readings/forecast', { id, from })),
);
const facts = computed((): Fact[] =>
  forecast.value
    ? [
        ['Final settlement', formatQuantity(forecast.value.finalSettlement, 'settlement')],
        ['Reached at the last reading', formatPercent(forecast.value.degree, 3)],
        [`Slope, at intervals of ${formatTime(forecast.value.interval)}`, formatNumber(forecast.value.slope)],
      ]
    : [],
);
const shownRuns = computed(() => {
  const fitted = fit.value && runs.find(fit.value.run);
  return fitted ? [props.run, fitted] : [props.run];
});
const finalLine = computed((): Curve[] => {
  const final = forecast.value?.finalSettlement;
  const x = Array.from(
    { length: 101 },
    (_, i) => from.value + (i / 100) * Math.max(0, durationOf(props.run) - from.value),
  );
  return final === undefined
    ? []
    : [{ name: "Asaoka's final settlement", x, values: x.map(() => final), colour: 5, dash: 1 }];
});

async function remove(id: number): Promise<void> {
  await call('readings/delete', { id });
  changes.value++;
}
</script>

<template>
  <div class="split">
    <ProbeChart
      :key="changes"
      :runs="shownRuns"
      :quantity="readings?.quantity ?? 'settlement'"
      :probe="readings?.probe"
      :extra="finalLine"
    />
    <div class="stack scrolls">
      <p v-if="all.error" class="banner error" role="alert">{{ all.error }}</p>
      <template v-if="readings">
        <section class="card" aria-label="Readings in use">
          <div class="row">
            <select
              class="control grow"
              aria-label="Set of readings"
              :value="readings.id"
              @change="chosen = Number(($event.target as HTMLSelectElement).value)"
            >
              <option v-for="{ id, name, probe } in all.value" :key="id" :value="id">{{ name }}, at {{ probe }}</option>
            </select>
            <ConfirmButton label="Remove" @confirm="remove(readings.id)" />
          </div>
          <p v-for="warning in readings.warnings" :key="warning" class="banner warning">{{ warning }}</p>
          <template v-if="readings.quantity === 'settlement'">
            <div class="row">
              <h2 class="grow">Asaoka's forecast</h2>
              <span class="caption">constant load from</span>
              <NumberField v-model="from" label="Constant load from" :unit="timeUnit(durationOf(run))" />
              {{ timeUnit(durationOf(run)).symbol }}
            </div>
            <p v-if="forecast.error" class="banner warning">{{ forecast.error }}</p>
            <FactTable :facts="facts" aria-label="Forecast" />
            <p v-for="warning in forecast.value?.warnings" :key="warning" class="banner warning">{{ warning }}</p>
          </template>
        </section>
        <FitForm
          v-if="run.model !== undefined"
          :key="readings.id"
          v-model="fit"
          :model="run.model"
          :readings="readings"
        />
      </template>
      <details
        :key="changes"
        class="card"
        :class="{ first: brought.forReadings }"
        :open="!readings || !!brought.forReadings"
      >
        <summary><strong>Add a file of readings</strong></summary>
        <ReadingsForm :probes="run.setup.probes" @added="((chosen = $event.id), changes++)" />
      </details>
    </div>
  </div>
</template>

<style scoped>
.split {
  grid-template-columns: minmax(0, 1fr) 390px;
}
/* A file that was just dropped must not wait below the edge of the window. */
.first {
  order: -1;
}
.stack > * {
  flex: none;
}
</style>
