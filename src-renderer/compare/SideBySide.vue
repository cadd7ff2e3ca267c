<script setup lang="ts">
// Runs at one time, with one view, one colour scale and one scale of displacements.
import { computed, ref, toRef } from 'vue';
import { formatTime, timeUnit } from '../../core/model/display.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { messageOf } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { unitOf } from '../charts/axes.ts';
import { durationOf, noteOn, revisionOf, schemeOf } from '../results/facts.ts';
import { extentOf } from '../viewer/colour-scale.ts';
import FieldPicture from '../viewer/FieldPicture.vue';
import { automaticScaleOf, useRunReach } from '../viewer/frame-data.ts';
import { magnificationFor, peakOf, scaleFor, useFrame, useLook } from '../viewer/look.ts';
import LookTools from '../viewer/LookTools.vue';
import TimeSlider from '../viewer/TimeSlider.vue';
import { fieldAt, type TimedField } from './fields.ts';

/** Each picture takes a graphics context, of which a window has few. */
const MOST_PICTURES = 6;

/** The first run is the reference, and has frames. */
const props = defineProps<{ runs: readonly RunSummary[]; quantity: QuantityId }>();
const shown = computed(() => props.runs.slice(0, MOST_PICTURES));
const [frame, look] = [useFrame(() => props.runs[0].frameTimes.length), ref(useLook(toRef(props, 'quantity')))];
const loaded = useLatest(
  () => ({
    revisions: shown.value.map(revisionOf),
    time: props.runs[0].frameTimes[frame.value],
    quantity: props.quantity,
  }),
  async ({ time, quantity }) => {
    const pictures = shown.value.map(async (run): Promise<{ run: RunSummary; field?: TimedField; error?: string }> => {
      try {
        return { run, field: await fieldAt(run, time, quantity) };
      } catch (error) {
        return { run, error: messageOf(error) };
      }
    });
    return { time, quantity, pictures: await Promise.all(pictures) };
  },
);
const reach = useRunReach(
  () => shown.value.filter(({ frameTimes }) => frameTimes.length > 0),
  () => props.quantity,
);
const fields = computed(() => loaded.value?.pictures.flatMap(({ field }) => field ?? []) ?? []);
const extent = computed(() => extentOf(fields.value.length > 0 ? fields.value.flatMap(({ extent }) => extent) : [0]));
const runExtent = computed(() => (reach.value?.quantity === loaded.value?.quantity ? reach.value?.extent : undefined));
const unit = computed(() => unitOf(loaded.value?.quantity ?? props.quantity));
const scale = computed(() => scaleFor(look.value, extent.value, runExtent.value, unit.value));
const automaticScale = computed(() => automaticScaleOf(fields.value.at(0)?.box, reach.value?.largestDisplacement));
</script>

<template>
  <section class="card whole" aria-label="Side by side" :aria-busy="loaded.isLoading">
    <div class="row tools">
      <slot />
      <LookTools v-model="look" :scale="scale" :unit="unit" :automatic-scale="automaticScale" />
      <span v-if="runs.length > MOST_PICTURES" class="tag warning"
        >Only the first {{ MOST_PICTURES }} runs are drawn</span
      >
    </div>
    <div v-if="loaded.value" class="pictures scrolls" :class="{ four: shown.length === 4 }">
      <div
        v-for="{ run, field, error } in loaded.value.pictures"
        :key="run.id"
        class="one"
        role="group"
        :aria-label="`Run ${run.id}`"
      >
        <h2 class="clipped">
          Run {{ run.id }} <span class="caption">{{ schemeOf(run) }} · {{ run.title }}</span>
        </h2>
        <p v-if="field?.caution" class="warning small">{{ field.caution }}</p>
        <p v-if="noteOn([run], loaded.value.quantity)" class="caption">{{ noteOn([run], loaded.value.quantity) }}</p>
        <FieldPicture
          v-model:pose="look.pose"
          :run="run"
          :data="field"
          :error="error"
          :scale="scale"
          :peak="peakOf(runExtent ?? extent)"
          :magnification="magnificationFor(look, automaticScale)"
          :has-edges="look.hasEdges"
        />
      </div>
    </div>
    <TimeSlider
      v-if="loaded.value"
      v-model="frame"
      :count="runs[0].frameTimes.length"
      :time="formatTime(loaded.value.time, timeUnit(durationOf(runs[0])))"
      :is-ready="!loaded.isLoading"
    />
  </section>
</template>

<style scoped>
.whole {
  height: 100%;
  min-height: 420px;
}
.tools {
  flex-wrap: wrap;
}
.pictures {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(auto-fit, minmax(max(300px, 30%), 1fr));
  grid-auto-rows: minmax(320px, 1fr);
  gap: 8px;
}
.four {
  grid-template-columns: 1fr 1fr;
}
.one {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
h2 span {
  font-weight: 400;
}
h2 {
  flex: none;
}
</style>
