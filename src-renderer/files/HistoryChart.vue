<script setup lang="ts">
// A history file as it is read with the given options.
import { computed } from 'vue';
import { formatNumber, formatTime } from '../../core/model/display.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { counted } from '../ui/wording.ts';

const props = defineProps<{ file: BroughtFile; options: object }>();
const history = useLatest(
  () => ({ file: props.file, options: props.options }),
  (request) => call('file/history', request),
);
const drawn = computed(() => {
  if (!history.value) return undefined;
  const { points, count, unit, lacks } = history.value;
  const values = points.map(([, value]) => value);
  const [end, least, most] = [points[points.length - 1][0], Math.min(...values), Math.max(...values)];
  const [low, high] = [Math.min(0, least), Math.max(0, most)];
  const y = (value: number): number => (100 * (high - value)) / (high - low || 1);
  const span = {
    dt: 'with no times',
    timeUnit: `up to a time of ${formatNumber(end)}`,
    none: `over ${formatTime(end)}`,
  };
  return {
    line: points.map(([time, value]) => `${(100 * time) / (end || 1)},${y(value)}`).join(' '),
    zero: y(0),
    caption: `${counted(count, 'value')} ${span[lacks ?? 'none']}, from ${formatNumber(least)} to ${formatNumber(most)}${unit ? ` ${unit.name}` : ''}`,
  };
});
</script>

<template>
  <figure v-if="drawn" aria-label="The history in the file">
    <svg viewBox="0 -3 100 106" preserveAspectRatio="none">
      <path :d="`M0 0V100M0 ${drawn.zero}H100`" stroke="var(--strong-line)" />
      <polyline :points="drawn.line" stroke="var(--accent)" />
    </svg>
    <figcaption class="caption">{{ drawn.caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
}
svg {
  display: block;
  width: 100%;
  height: 90px;
}
svg > * {
  fill: none;
  vector-effect: non-scaling-stroke;
}
</style>
