<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { formatTime, timeUnit } from '../../core/model/display.ts';
import type { Knife } from '../../core/views/cut.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useLatest } from '../api/latest.ts';
import { formatQuantity, unitOf } from '../charts/axes.ts';
import ProbeChart from '../charts/ProbeChart.vue';
import { useAddedProbes } from '../results/added-probes.ts';
import { durationOf, noteOn } from '../results/facts.ts';
import { useQuantity } from '../results/quantity.ts';
import QuantitySelect from '../results/QuantitySelect.vue';
import FieldPicture from './FieldPicture.vue';
import { flowArrows, type Plane } from './flow-arrows.ts';
import { automaticScaleOf, type FrameData, loadFrame, useRunReach } from './frame-data.ts';
import { magnificationFor, peakOf, scaleFor, useFrame, useLook } from './look.ts';
import LookTools from './LookTools.vue';
import { loadCut } from './section.ts';
import SectionTools from './SectionTools.vue';
import TimeSlider from './TimeSlider.vue';

const props = defineProps<{ run: RunSummary }>();
const quantity = useQuantity(() => props.run.setup.quantities);
const [frame, look, hasFlow] = [useFrame(() => props.run.frameTimes.length), ref(useLook(quantity)), ref(false)];
const added = useAddedProbes(
  () => props.run,
  () => quantity.value,
);
const knife = shallowRef<Knife>();
// A value of one quantity means nothing for another.
watch(quantity, () => knife.value && 'value' in knife.value && (knife.value = undefined), { flush: 'sync' });
const data = useLatest(
  () => ({ frame: frame.value, quantity: quantity.value, hasFlow: hasFlow.value, knife: knife.value }),
  async ({ frame, quantity, hasFlow, knife }): Promise<FrameData & { plane?: Plane; isCut?: boolean }> => {
    const { run } = props;
    if (knife) return { ...(await loadCut(run, frame, quantity, knife)), isCut: true };
    const field = await loadFrame(run, frame, quantity);
    if (!hasFlow || run.geometry === '3d') return field;
    const fluxes = (['darcyFluxX', 'darcyFluxY', 'darcyFluxZ'] as const).map(async (id) =>
      run.setup.quantities.includes(id) ? (await loadFrame(run, frame, id)).values : undefined,
    );
    return { ...field, plane: { axis: 1, at: 0, fluxes: await Promise.all(fluxes) } };
  },
);
const runReach = useRunReach(
  () => [props.run],
  () => quantity.value,
);
const time = computed(() => props.run.frameTimes[data.value?.frame ?? frame.value]);
const runExtent = computed(() =>
  runReach.value?.quantity === data.value?.quantity ? runReach.value?.extent : undefined,
);
const unit = computed(() => unitOf(data.value?.quantity ?? quantity.value));
const scale = computed(() => data.value && scaleFor(look.value, data.value.extent, runExtent.value, unit.value));
const automaticScale = computed(() =>
  automaticScaleOf(data.value?.box, (runReach.value ?? data.value)?.largestDisplacement),
);
const magnification = computed(() => magnificationFor(look.value, automaticScale.value));
const flow = computed(() =>
  hasFlow.value && data.value?.plane ? flowArrows(data.value, data.value.plane, magnification.value) : undefined,
);
const note = computed(() => data.value && noteOn([props.run], data.value.quantity));
</script>

<template>
  <div class="contours">
    <section class="card viewer" aria-label="Viewer" :aria-busy="data.isLoading">
      <div class="tools row">
        <QuantitySelect v-model="quantity" class="quantity" :quantities="run.setup.quantities" />
        <LookTools v-model="look" :scale="scale" :unit="unit" :automatic-scale="automaticScale" />
        <SectionTools
          v-if="run.geometry === '3d'"
          v-model="knife"
          :run="run"
          :unit="unit"
          :extent="data.value?.extent"
        />
        <label v-if="run.geometry !== '3d' || data.value?.plane" class="check"
          ><input v-model="hasFlow" type="checkbox" /> Flow arrows</label
        >
      </div>
      <FieldPicture
        v-model:pose="look.pose"
        :run="run"
        :data="data.value"
        :error="data.error"
        :scale="scale"
        :peak="peakOf(runExtent ?? data.value?.extent ?? [0, 0])"
        :magnification="magnification"
        :has-edges="look.hasEdges"
        :arrows="flow?.arrows"
        :is-cut="data.value?.isCut"
        :added-probes="added.probes"
      >
        <p v-if="flow">Longest arrow {{ formatQuantity(flow.longest, 'darcyFluxZ', 3) }}</p>
        <p v-if="note" class="warning">{{ note }}</p>
        <p v-if="look.range === 'run' && !runExtent" class="warning">
          {{ runReach.error ?? 'Range of this time, until that of the run is found' }}
        </p>
        <template #picked="{ point }">
          <button class="bare link" @click="added.add(point)">Add a probe here</button>
        </template>
      </FieldPicture>
      <TimeSlider
        v-model="frame"
        class="time"
        :count="run.frameTimes.length"
        :time="formatTime(time, timeUnit(durationOf(run)))"
        :is-ready="!data.isLoading"
      />
    </section>
    <ProbeChart
      v-if="run.setup.probes.length + added.probes.length > 0"
      class="history"
      :runs="[run]"
      :quantity="quantity"
      :marked-time="time"
      :extra="added.curves"
    />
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
  flex-wrap: wrap;
  padding: 6px 8px;
  border-bottom: 1px solid var(--line);
}
.quantity {
  flex: 1 1 150px;
  width: 150px;
}
.time {
  padding: 6px 12px 6px 8px;
  border-top: 1px solid var(--line);
}
</style>
