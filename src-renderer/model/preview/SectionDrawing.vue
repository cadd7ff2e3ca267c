<script setup lang="ts">
import { computed } from 'vue';
import type { Rows } from '../../../core/model/types.ts';
import type { Drawable } from './drawable.ts';
import {
  groundLabels,
  layerShapes,
  meshShape,
  probeShapes,
  supportMarks,
  waterShapes,
  workShapes,
} from './ground-shapes.ts';
import { loadShapes } from './load-shapes.ts';
import { membraneShapes } from './membrane-shapes.ts';
import { type Shape, SHEET_HEIGHT, SHEET_WIDTH, sheetFor } from './sheet.ts';

const props = defineProps<{ drawable: Drawable; stage: number; meshLines?: Rows; isPlain?: boolean; turn?: number }>();

const sheet = computed(() => {
  const { model, liftOf } = props.drawable;
  const heights = model.stages.flatMap(({ waterLevel, loads }) => [
    waterLevel,
    ...loads.map((load) => liftOf(load)?.[1] ?? 0),
  ]);
  return sheetFor(model, Math.max(0, ...heights), props.turn);
});
const shapes = computed((): Shape[] => {
  const { model, liftOf, isGroundOnly } = props.drawable;
  const stage = model.stages[Math.min(props.stage, model.stages.length - 1)];
  return [
    ...layerShapes(model, sheet.value),
    ...(props.meshLines ? [meshShape(props.meshLines, sheet.value)] : []),
    ...(isGroundOnly ? [] : supportMarks(stage, sheet.value)),
    ...workShapes(stage, sheet.value),
    ...membraneShapes(model, sheet.value),
    ...waterShapes(stage, sheet.value),
    ...loadShapes(stage, sheet.value, liftOf),
    ...(props.isPlain ? [] : probeShapes(model, sheet.value)),
  ];
});
const labels = computed(() => (props.isPlain ? [] : groundLabels(props.drawable.model, sheet.value)));
</script>

<template>
  <svg
    :viewBox="`0 0 ${SHEET_WIDTH} ${SHEET_HEIGHT}`"
    role="img"
    aria-label="Drawing of the model"
    :aria-hidden="isPlain"
  >
    <path
      v-for="({ role, path, fill, transform, clip }, i) in shapes"
      :key="i"
      :class="role"
      :d="path"
      :style="{ fill, clipPath: clip && `path('${clip}') view-box` }"
      :transform="transform"
    />
    <text v-for="({ role, text, at }, i) in labels" :key="i" :class="role" :x="at[0]" :y="at[1]">{{ text }}</text>
    <text v-if="!isPlain && sheet.exaggeration !== 1" class="end muted" :x="SHEET_WIDTH" :y="SHEET_HEIGHT - 6">
      {{
        sheet.exaggeration > 1 ? `Heights × ${sheet.exaggeration}` : `Widths × ${Math.round(1 / sheet.exaggeration)}`
      }}
    </text>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  stroke-linejoin: round;
}
path {
  fill: none;
  stroke: var(--muted);
  stroke-width: 0.8;
}
.layer {
  fill-opacity: 0.5;
}
.mesh {
  stroke-width: 0.4;
  opacity: 0.6;
}
.fixed {
  fill: var(--muted);
}
.drained {
  stroke: var(--accent);
  stroke-width: 2.2;
}
.water {
  stroke: var(--accent);
  stroke-width: 1.2;
  stroke-dasharray: 6 3;
}
.water-mark {
  fill: var(--accent);
  stroke: none;
}
.pit {
  fill: var(--panel);
}
.pond,
.flooded {
  fill: var(--accent-wash);
}
.drains {
  stroke: var(--good);
  stroke-width: 1.2;
}
.fill {
  fill: #c8793c;
  stroke: var(--text);
}
.load,
.patch {
  stroke: var(--error);
  stroke-width: 1.3;
}
.patch {
  fill: var(--error);
  fill-opacity: 0.15;
}
.membrane {
  stroke: var(--text);
  stroke-width: 2.4;
}
.plate {
  stroke: var(--text);
  stroke-width: 3.5;
}
.flow {
  stroke: var(--accent);
}
.screen {
  stroke: var(--accent);
  stroke-width: 6;
  stroke-dasharray: 2 1.5;
}
.probe {
  fill: var(--text);
  stroke: var(--panel);
}
text {
  fill: currentColor;
  font-size: 10.5px;
}
.end {
  text-anchor: end;
}
.middle {
  text-anchor: middle;
}
.probe-number {
  font-weight: 600;
}
</style>
