<script setup lang="ts">
import { computed } from 'vue';
import { type DisplayUnit, formatNumber } from '../../core/model/display.ts';
import type { ColourScale, Extent } from './colour-scale.ts';

const props = defineProps<{ label: string; unit: DisplayUnit; scale: ColourScale; extent: Extent; scope: string }>();
const shown = (value: number, digits?: number): string => formatNumber(value / props.unit.size, digits);
const levels = computed(() =>
  props.scale.levels.map((level) => shown(level, props.scale.colours.length > 1 ? 7 : 4)).reverse(),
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
    <div class="bar">
      <div class="bands">
        <span v-for="(colour, i) in scale.colours.toReversed()" :key="i" :style="{ background: `rgb(${colour})` }" />
      </div>
      <ul>
        <li v-for="(level, i) in levels" :key="i">{{ level }}</li>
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
  line-height: 16px;
}
</style>
