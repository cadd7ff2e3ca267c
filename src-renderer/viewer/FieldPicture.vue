<script setup lang="ts">
// A drawn field with its legend, or the reason why there is none.
import { computed, defineAsyncComponent } from 'vue';
import { formatNumber } from '../../core/model/display.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { Probe } from '../../core/model/types.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { unitOf } from '../charts/axes.ts';
import type { Point, Pose } from './camera.ts';
import { type ColourScale, withoutNoise } from './colour-scale.ts';
import ColourLegend from './ColourLegend.vue';
import type { Arrow } from './flow-arrows.ts';
import type { FrameData } from './frame-data.ts';

const ContourCanvas = defineAsyncComponent(() => import('./ContourCanvas.vue'));

const props = defineProps<{
  run: RunSummary;
  data?: FrameData;
  error?: string;
  scale?: ColourScale;
  /** The largest magnitude of the quantity, by which rounding errors are told. */
  peak: number;
  magnification: number;
  hasEdges: boolean;
  label?: string;
  isCut?: boolean;
  addedProbes?: readonly Probe[];
  arrows?: readonly Arrow[];
}>();
const pose = defineModel<Pose | undefined>('pose');
defineSlots<{ default?: () => unknown; picked?: (picked: { point: Point }) => unknown }>();
const extent = computed(() => {
  const [low, high] = props.data?.extent ?? [0, 0];
  return [withoutNoise(low, props.peak), withoutNoise(high, props.peak)] as const;
});
</script>

<template>
  <div class="picture">
    <template v-if="data && scale">
      <ContourCanvas
        v-model:pose="pose"
        class="grow"
        :surface="data.surface"
        :box="data.box"
        :geometry="run.geometry"
        :probes="[...run.setup.probes, ...(addedProbes ?? [])]"
        :values="data.values"
        :displacements="data.displacements"
        :arrows="arrows"
        :is-cut="isCut"
        :scale="scale"
        :unit="unitOf(data.quantity)"
        :magnification="magnification"
        :has-edges="hasEdges"
      >
        <template #picked="{ point }"><slot name="picked" :point="point" /></template>
      </ContourCanvas>
      <ColourLegend
        :label="label ?? QUANTITIES[data.quantity].label"
        :unit="unitOf(data.quantity)"
        :scale="scale"
        :extent="extent"
        :scope="
          isCut ? 'On the cut, at this time' : run.geometry === '3d' ? 'On the faces, at this time' : 'At this time'
        "
      />
      <div class="notes caption" :class="{ solid: run.geometry === '3d' }">
        <p>{{ magnification > 0 ? `Displacements drawn × ${formatNumber(magnification)}` : 'Undeformed shape' }}</p>
        <slot />
      </div>
    </template>
    <p v-else class="placeholder" :class="{ error }">{{ error ?? 'Loading contours…' }}</p>
  </div>
</template>

<style scoped>
.picture {
  position: relative;
  display: flex;
  flex: 1;
  justify-content: end;
  min-width: 0;
  min-height: 0;
}
.notes {
  position: absolute;
  top: 10px;
  right: 128px;
  left: 80px;
  display: flex;
  flex-wrap: wrap;
  gap: 0 8px;
  pointer-events: none;
}
.solid {
  left: 216px;
}
.notes > :deep(p) {
  padding: 0 4px;
  background-color: var(--panel);
}
</style>
