<script setup lang="ts">
import { computed } from 'vue';
import { LINE_COLOURS, MATERIAL_COLOURS } from '../../core/model/palettes.ts';
import type { MeshPreview } from '../../src-main/api/files-contract.ts';

const [MARGIN, NO_MATERIAL, MOST_EDGED_CELLS] = [20, '#f4f4f4', 5000];

const props = defineProps<{
  preview: MeshPreview;
  /** By region: what it is called in the key, if anything. */
  labels: readonly (string | undefined)[];
  boundaries: readonly string[];
  probes?: readonly (readonly number[])[];
  /** Without its key. */
  isPlain?: boolean;
}>();
const sketch = computed(() => props.preview.sketch);
const names = computed(() => [...new Set(props.labels)].filter((label) => label !== undefined));
const colourOf = (label?: string): string =>
  label === undefined ? NO_MATERIAL : MATERIAL_COLOURS[names.value.indexOf(label) % MATERIAL_COLOURS.length];
const hasEdges = computed(
  () => sketch.value.areas.reduce((sum, { path }) => sum + path.split('Z').length, 0) < MOST_EDGED_CELLS,
);
const lines = computed(() =>
  props.preview.outlines
    .filter(({ name }) => props.boundaries.includes(name))
    .map((outline, i) => ({ ...outline, colour: LINE_COLOURS[i % LINE_COLOURS.length] })),
);
const marks = computed(() => {
  const { low, projection } = props.preview;
  const [origin, ...units] = projection;
  return (props.probes ?? []).map((point) =>
    origin.map((start, k) =>
      units.reduce((sum, unit, axis) => sum + (point[axis] - low[axis]) * (unit[k] - start), start),
    ),
  );
});
const isSolid = computed(() => props.preview.facts.dimension === 3);
</script>

<template>
  <svg
    role="img"
    aria-label="The mesh"
    :viewBox="`${-MARGIN} ${-MARGIN} ${sketch.width + 2 * MARGIN} ${sketch.height + 2 * MARGIN}`"
  >
    <path
      v-for="({ fill, path }, i) in sketch.areas"
      :key="i"
      :d="path"
      :fill="colourOf(labels[fill])"
      :stroke="hasEdges ? '#5a677580' : colourOf(labels[fill])"
      stroke-width="0.5"
    />
    <path
      v-for="{ name, path, colour } in lines"
      :key="name"
      :d="path"
      fill="none"
      :stroke="colour"
      :stroke-width="isSolid ? 0.6 : 3"
    />
    <g
      v-for="([x, y], i) in marks"
      :key="i"
      :transform="`translate(${x || 0} ${y || 0})`"
      :display="Number.isNaN(x + y) ? 'none' : undefined"
    >
      <circle r="17" fill="#fff" stroke="#b3261e" />
      <text y="8" text-anchor="middle" font-size="24" fill="#1c2530">{{ i + 1 }}</text>
    </g>
  </svg>
  <ul v-if="!isPlain" class="caption" aria-label="Key">
    <li v-for="name in names" :key="name"><i :style="{ background: colourOf(name) }" />{{ name }}</li>
    <li v-for="{ name, colour } in lines" :key="name"><i class="line" :style="{ background: colour }" />{{ name }}</li>
    <li v-if="sketch.exaggeration > 1">Elevations × {{ sketch.exaggeration }}</li>
  </ul>
</template>

<style scoped>
svg {
  flex: none;
  width: 100%;
  max-height: 260px;
}
path,
circle {
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}
ul {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
}
i {
  display: inline-block;
  width: 14px;
  height: 10px;
  margin-right: 4px;
  vertical-align: middle;
}
.line {
  height: 3px;
}
</style>
