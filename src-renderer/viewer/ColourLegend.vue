<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { type DisplayUnit, formatNumber } from '../../core/model/display.ts';
import { useElementSize } from '../ui/element-size.ts';
import type { ColourScale, Extent } from './colour-scale.ts';

const LINE_HEIGHT = 16;

const props = defineProps<{ label: string; unit: DisplayUnit; scale: ColourScale; extent: Extent; scope: string }>();
const shown = (value: number, digits?: number): string => formatNumber(value / props.unit.size, digits);
const levels = computed(() =>
  props.scale.levels.map((level) => shown(level, props.scale.colours.length > 1 ? 7 : 4)).reverse(),
);
const size = useElementSize(useTemplateRef('bar'));
/** A short bar has room for only every so many levels. */
const stride = computed(() =>
  Math.ceil((LINE_HEIGHT * levels.value.length) / Math.max(LINE_HEIGHT, size.value?.height ?? Infinity)),
);
const isClipped = computed(() => {
  const { levels } = props.scale;
  const [low, high] = [levels[0], levels[levels.length - 1]];
  return high > low && Math.max(low - props.extent[0], props.extent[1] - high) > 2e-3 * (levels[1] - low);
});
</script>

<template>
  <figure aria-label="Legend" class="small">
    <figcaption>
      <strong>{{ label }}</strong> ({{ unit.symbol }})
    </figcaption>
    <div ref="bar" class="bar">
      <div class="bands">
        <span v-for="(colour, i) in scale.colours.toReversed()" :key="i" :style="{ background: `rgb(${colour})` }" />
      </div>
      <ul>
        <li v-for="(level, i) in levels" :key="i" :class="{ skipped: i % stride > 0 }">{{ level }}</li>
      </ul>
    </div>
    <div>
      <p class="muted">{{ scope }}</p>
      <p>max {{ shown(extent[1]) }}</p>
      <p>min {{ shown(extent[0]) }}</p>
      <p v-if="isClipped" class="warning">Values beyond the range take its end colours.</p>
    </div>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex-direction: column;
  gap: 8px;
  flex: none;
  width: 124px;
  margin: 0;
  padding: 10px 8px;
  overflow-wrap: anywhere;
}
.bar {
  display: flex;
  flex: 0 1 300px;
  gap: 6px;
  min-height: 0;
}
.bands {
  display: grid;
  width: 16px;
  margin: 8px 0;
  outline: 1px solid var(--line);
}
ul {
  display: flex;
  flex-direction: column;
  justify-content: space-between;
  padding: 8px 0;
  line-height: 0;
}
.skipped {
  visibility: hidden;
}
</style>
