<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber, formatTime, timeUnit } from '../../core/model/display.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { RunId, RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { formatQuantity, unitOf } from '../charts/axes.ts';
import { durationOf, nameOf, noteOn, revisionOf } from '../results/facts.ts';
import FactTable, { type Fact } from '../ui/FactTable.vue';
import { colourScale } from '../viewer/colour-scale.ts';
import FieldPicture from '../viewer/FieldPicture.vue';
import { withReach } from '../viewer/frame-data.ts';
import { peakOf, useFrame } from '../viewer/look.ts';
import TimeSlider from '../viewer/TimeSlider.vue';
import { differenceOf } from './difference.ts';
import { fieldAt } from './fields.ts';

/** At least two. The first is the reference, and has frames. */
const props = defineProps<{ runs: readonly RunSummary[]; quantity: QuantityId }>();
const chosen = ref<RunId>();
const other = computed(() => props.runs.slice(1).find(({ id }) => id === chosen.value) ?? props.runs[1]);
const frame = useFrame(() => props.runs[0].frameTimes.length);
const time = computed(() => props.runs[0].frameTimes[frame.value]);

const loaded = useLatest(
  () => ({ revisions: [other.value, props.runs[0]].map(revisionOf), time: time.value, quantity: props.quantity }),
  async ({ time, quantity }) => {
    const pair = [other.value, props.runs[0]];
    const [ours, base] = await Promise.all(pair.map((run) => fieldAt(run, time, quantity)));
    const host = ours.values.length > base.values.length ? ours : base;
    const difference = pair[0].geometry === pair[1].geometry ? differenceOf(ours, base, host) : undefined;
    if (!difference)
      throw new Error(
        'These runs differ in shape or size, so their fields cannot be subtracted. See them side by side.',
      );
    const norms = await call('run/norms', { a: pair[1].id, b: pair[0].id, time, quantity });
    return {
      ...norms,
      largest: Math.max(norms.largest, difference.largest),
      time,
      pair,
      field: withReach({ ...host, values: difference.values }),
      peak: peakOf(base.extent),
      cautions: [ours.caution, noteOn(pair, quantity)].filter(Boolean),
    };
  },
);
const scale = computed(
  () =>
    loaded.value &&
    colourScale(loaded.value.field.extent, loaded.value.peak, 'Blue to red', unitOf(loaded.value.field.quantity).size),
);
const norms = computed((): Fact[] => {
  if (!loaded.value) return [];
  const { largest, rootMeanSquare, referenceRootMeanSquare, peak, field } = loaded.value;
  const share = (part: number, whole: number): string =>
    whole > 0 ? `${formatNumber((100 * part) / whole, 3)} %` : '–';
  return [
    ['Largest difference', formatQuantity(largest, field.quantity)],
    ["\u2003of the reference's peak", share(largest, peak)],
    ['Root mean square', formatQuantity(rootMeanSquare, field.quantity)],
    ["\u2003of the reference's", share(rootMeanSquare, referenceRootMeanSquare)],
  ];
});
</script>

<template>
  <div class="split">
    <section class="card" aria-label="Difference" :aria-busy="loaded.isLoading">
      <div class="row">
        <slot />
        <select
          class="control"
          aria-label="Run to subtract from"
          :value="other.id"
          @change="chosen = Number(($event.target as HTMLSelectElement).value)"
        >
          <option v-for="{ id } in runs.slice(1)" :key="id" :value="id">Run {{ id }}</option>
        </select>
        <span>minus {{ nameOf(runs[0]) }}</span>
      </div>
      <FieldPicture
        :key="runs[0].id"
        :run="runs[0]"
        :data="loaded.value?.field"
        :error="loaded.error"
        :scale="scale"
        :peak="loaded.value?.peak ?? 0"
        :magnification="0"
        has-edges
        :label="
          loaded.value &&
          `${QUANTITIES[loaded.value.field.quantity].label}, ${loaded.value.pair.map(({ id }) => `run\u00a0${id}`).join(' − ')}`
        "
      />
      <TimeSlider
        v-model="frame"
        :count="runs[0].frameTimes.length"
        :time="formatTime(loaded.value?.time ?? time, timeUnit(durationOf(runs[0])))"
        :is-ready="!loaded.isLoading"
      />
    </section>
    <section class="card" aria-label="Norms">
      <h2>Norms at this time</h2>
      <FactTable :facts="norms" />
      <p v-for="caution in loaded.value?.cautions" :key="caution" class="banner warning">{{ caution }}</p>
      <p class="caption">
        Over {{ runs[0].geometry === '3d' ? 'the whole volume, though only its outside is drawn' : 'the drawn area' }},
        integrated on the finer mesh.
      </p>
    </section>
  </div>
</template>

<style scoped>
.split {
  grid-template-columns: minmax(0, 1fr) 280px;
}
</style>
