<script setup lang="ts">
import { computed, defineAsyncComponent, ref } from 'vue';
import { formatNumber, formatTime, timeUnit } from '../../core/model/display.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import LogTimeSwitch from '../charts/LogTimeSwitch.vue';
import ProbeChart from '../charts/ProbeChart.vue';
import { durationOf } from '../results/facts.ts';
import { useQuantity } from '../results/quantity.ts';
import QuantitySelect from '../results/QuantitySelect.vue';
import { sidesOf } from './camera.ts';
import { colourScale, roundStep, withoutNoise } from './colour-scale.ts';
import ColourLegend from './ColourLegend.vue';
import { peakOf, useFrameData, useRunReach } from './frame-data.ts';
import TimeSlider from './TimeSlider.vue';

const ContourCanvas = defineAsyncComponent(() => import('./ContourCanvas.vue'));

/** Unless the user sets a scale, the largest displacement is drawn at no less than this share of the depth. */
const DEFORMATION_SHARE = 0.04;

const props = defineProps<{ run: RunSummary }>();
const quantity = useQuantity(() => props.run.setup.quantities);
const chosenFrame = ref<number>();
/** Follows the newest frame until the user picks one. */
const frame = computed({
  get: () => chosenFrame.value ?? props.run.frameTimes.length - 1,
  set: (index) => (chosenFrame.value = index),
});
const data = useFrameData(
  props.run.id,
  () => frame.value,
  () => quantity.value,
);
const runReach = useRunReach(
  () => props.run,
  () => quantity.value,
);
const time = computed(() => props.run.frameTimes[data.value?.frame ?? frame.value]);
const timeText = computed(() => formatTime(time.value, timeUnit(durationOf(props.run.setup))));

const [isRunRange, isDeformed, hasEdges] = [ref(false), ref(true), ref(true)];
const runExtent = computed(() =>
  runReach.value?.quantity === data.value?.quantity ? runReach.value?.extent : undefined,
);
const colouring = computed(() => {
  if (!data.value) return undefined;
  const { extent } = data.value;
  const peak = peakOf(runExtent.value ?? extent);
  return {
    scale: colourScale((isRunRange.value && runExtent.value) || extent, peak),
    extent: [withoutNoise(extent[0], peak), withoutNoise(extent[1], peak)] as const,
  };
});

const typedScale = ref<number | ''>('');
const automaticScale = computed(() => {
  const largest = (runReach.value ?? data.value)?.largestDisplacement;
  if (!data.value || !largest) return 1;
  return Math.max(1, roundStep((DEFORMATION_SHARE * sidesOf(data.value.box)[2]) / largest));
});
const magnification = computed(() => {
  if (!isDeformed.value) return 0;
  return typedScale.value !== '' && typedScale.value > 0 ? typedScale.value : automaticScale.value;
});
</script>

<template>
  <div class="contours">
    <section class="card viewer" aria-label="Viewer" :aria-busy="data.isLoading">
      <div class="tools row">
        <QuantitySelect v-model="quantity" class="grow" :quantities="run.setup.quantities" />
        <select v-model="isRunRange" class="control" aria-label="Colour range">
          <option :value="false">Range: this time</option>
          <option :value="true">Range: whole run</option>
        </select>

        <label class="check"><input v-model="hasEdges" type="checkbox" /> Mesh</label>
        <label class="check"><input v-model="isDeformed" type="checkbox" /> Deformed ×</label>
        <input
          v-model="typedScale"
          class="control scale"
          type="number"
          min="0"
          step="any"
          aria-label="Scale of displacements"
          :placeholder="formatNumber(automaticScale)"
          :disabled="!isDeformed"
        />
      </div>
      <div v-if="data.value && colouring" class="picture">
        <ContourCanvas
          class="grow"
          :surface="data.value.surface"
          :box="data.value.box"
          :geometry="run.geometry"
          :probes="run.setup.probes"
          :values="data.value.values"
          :displacements="data.value.displacements"
          :scale="colouring.scale"
          :magnification="magnification"
          :has-edges="hasEdges"
        />
        <ColourLegend
          :quantity="QUANTITIES[data.value.quantity]"
          v-bind="colouring"
          :is-solid="run.geometry === '3d'"
        />
        <p class="shape caption">
          {{ isDeformed ? `Displacements drawn × ${formatNumber(magnification)}` : 'Undeformed shape' }}
          <span v-if="isRunRange && !runExtent" class="tag warning">{{
            runReach.error ?? 'Range of this time, until that of the run is found'
          }}</span>
        </p>
      </div>
      <div v-else class="picture">
        <p class="placeholder" :class="{ error: data.error }">{{ data.error ?? 'Loading contours…' }}</p>
      </div>
      <TimeSlider
        v-model="frame"
        class="time"
        :count="run.frameTimes.length"
        :time="timeText"
        :is-ready="!data.isLoading"
      />
    </section>
    <section v-if="run.setup.probes.length > 0" class="card history" aria-label="At the probes">
      <div class="row">
        <h2 class="grow">At the probes</h2>
        <LogTimeSwitch />
      </div>
      <ProbeChart :runs="[run]" :quantity="quantity" :marked-time="time" />
    </section>
  </div>
</template>

<style scoped>
.contours {
  display: flex;
  gap: 12px;
  height: 100%;
  min-height: 380px;
}
.viewer {
  flex: 2 1 0;
  gap: 0;
  padding: 0;
}
.history {
  flex: 1 1 0;
}
.tools {
  padding: 6px 8px;
  border-bottom: 1px solid var(--line);
}
.scale {
  flex: none;
  width: 64px;
}
.picture {
  position: relative;
  display: flex;
  flex: 1;
  justify-content: end;
  min-height: 0;
}
.shape {
  position: absolute;
  top: 10px;
  left: 76px;
  padding: 0 4px;
  background: var(--panel);
}
.time {
  padding: 6px 12px 6px 8px;
  border-top: 1px solid var(--line);
}
</style>
