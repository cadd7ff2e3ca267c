<script setup lang="ts">
// Flow arrows and the picked point, drawn over the contours.
import { computed } from 'vue';
import type { Point, Projection, Size } from './camera.ts';
import type { Arrow } from './flow-arrows.ts';

const LONGEST_PIXELS = 21;
const SHORTEST_PIXELS = 2;

const props = defineProps<{ projection: Projection; size: Size; arrows: readonly Arrow[]; picked?: Point }>();
const path = computed(() =>
  props.arrows
    .map(({ at, vector }) => {
      const along = (axis: Point): number => LONGEST_PIXELS * axis.reduce((sum, x, i) => sum + x * vector[i], 0);
      const [[x, y], dx, dy] = [
        props.projection.toScreen(at),
        along(props.projection.right),
        -along(props.projection.up),
      ];
      const length = Math.hypot(dx, dy);
      if (length < SHORTEST_PIXELS) return '';
      const [hx, hy] = [dx, dy].map((d) => d * Math.min(0.6, 6 / length));
      return `M${x - dx / 2} ${y - dy / 2}l${dx} ${dy}m${-hx - hy / 2} ${-hy + hx / 2}l${hx + hy / 2} ${hy - hx / 2}l${-hx + hy / 2} ${-hy - hx / 2}`;
    })
    .join(''),
);
</script>

<template>
  <svg :width="size.width" :height="size.height" fill="none" stroke-linecap="round">
    <path :d="path" stroke="#000a" stroke-width="3" />
    <path :d="path" stroke="#fff" stroke-width="1.3" data-testid="arrows" />
    <g v-if="picked" :transform="`translate(${projection.toScreen(picked).join(' ')})`">
      <path d="M-7 0H7M0-7V7" stroke="#000" stroke-width="3.5" />
      <path d="M-7 0H7M0-7V7" stroke="#fff" stroke-width="1.5" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  pointer-events: none;
}
</style>
