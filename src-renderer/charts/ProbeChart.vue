<script setup lang="ts">
// The probes of one run by colour; or of several, with a colour for each run and dashes for each probe.
import { computed, ref } from 'vue';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { durationOf, nameOf, noteOn, revisionOf } from '../results/facts.ts';
import { readingsCurve } from '../results/readings.ts';
import { seriesOf } from '../results/series.ts';
import { quantityAxis, timeAxis } from './axes.ts';
import ChartCard from './ChartCard.vue';
import type { Curve, Plot } from './plot.ts';

const MOST_CURVES_AT_FIRST = 8;

const props = defineProps<{
  runs: readonly RunSummary[];
  quantity: QuantityId;
  markedTime?: number;
  /** Shows this probe alone. */
  probe?: string;
  /** More curves of the same quantity. */
  extra?: readonly Curve[];
}>();

const loaded = useLatest(
  () => ({ revisions: props.runs.map(revisionOf), names: props.runs.map(nameOf), quantity: props.quantity }),
  async ({ quantity }) => {
    const { runs } = props;
    const series = await Promise.all(runs.map((run) => seriesOf(run, quantity)));
    return { runs, quantity, series };
  },
);
const names = computed(() => [...new Set(props.runs.flatMap(({ setup }) => setup.probes.map(({ name }) => name)))]);
const picked = ref<string>();
const only = computed({
  get: () =>
    picked.value ??
    (props.runs.length * names.value.length > MOST_CURVES_AT_FIRST && props.runs.length > 1 ? names.value[0] : ''),
  set: (name) => (picked.value = name),
});
const readings = useLatest(
  () => ({}),
  (request) => call('readings/list', request),
);
const plot = computed((): Plot | undefined => {
  if (!loaded.value) return undefined;
  const { runs, quantity, series } = loaded.value;
  const wanted = props.probe ?? only.value;
  const shown = names.value.includes(wanted) ? [wanted] : names.value;
  const measured = readings.value?.filter((set) => set.quantity === quantity && shown.includes(set.probe)) ?? [];
  const curves = series.flatMap(({ times, probes }, i) =>
    probes
      .filter(({ name }) => shown.includes(name))
      .map(({ name, values }) => ({
        x: times,
        values,
        ...(runs.length > 1
          ? { name: `${name}, ${nameOf(runs[i])}`, colour: i, dash: shown.length > 1 ? shown.indexOf(name) : i }
          : { name, colour: shown.indexOf(name) }),
      })),
  );
  return {
    x: timeAxis(Math.max(...runs.map(durationOf))),
    y: quantityAxis(quantity),
    curves: [...curves, ...measured.map(readingsCurve), ...(quantity === props.quantity ? (props.extra ?? []) : [])],
    note: noteOn(runs, quantity),
  };
});
</script>

<template>
  <ChartCard
    title="At the probes"
    :plot="plot"
    :error="loaded.error"
    :marked-x="markedTime"
    empty="There are no probes. Add one under Probes, or pick a point of the contours."
  >
    <slot />
    <select v-if="!probe && runs.length > 1 && names.length > 1" v-model="only" class="control" aria-label="Probe">
      <option value="">All probes</option>
      <option v-for="name in names" :key="name" :value="name">{{ name }}</option>
    </select>
  </ChartCard>
</template>
