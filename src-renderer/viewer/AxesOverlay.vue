<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatValue } from '../../core/model/display.ts';
import { AXES } from '../../core/model/quantities.ts';
import type { Geometry, Probe } from '../../core/model/types.ts';
import { metres } from '../charts/axes.ts';
import { type Box, type Point, type Projection, sidesOf, type Size } from './camera.ts';
import { roundStep } from './colour-scale.ts';

const props = defineProps<{
  projection: Projection;
  size: Size;
  box: Box;
  geometry: Geometry;
  probes: readonly Probe[];
  isCut?: boolean;
}>();

const ARROW_PIXELS = 26;
const TICK_SPACING_PIXELS = 44;

const axes = computed(() => AXES[props.geometry]);
const nameOf = (axis: number): string =>
  [props.geometry === 'axisymmetric' ? 'in radius' : 'wide', 'long', 'deep'][axis];
const arrows = computed(() =>
  axes.value.map((axis) => ({
    name: 'xyz'[axis],
    x: ARROW_PIXELS * props.projection.right[axis],
    y: -ARROW_PIXELS * props.projection.up[axis],
  })),
);
const extent = computed(() =>
  axes.value.map((axis) => `${formatValue(sidesOf(props.box)[axis], metres())} ${nameOf(axis)}`).join(' × '),
);

function ticks(axis: number): number[] {
  const step = metres().size * roundStep(TICK_SPACING_PIXELS / props.projection.pixelsPerMetre / metres().size);
  const [first, last] = [Math.ceil(props.box.low[axis] / step - 1e-6), Math.floor(props.box.high[axis] / step + 1e-6)];
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

/** The twelve edges of the box. Each bit of a corner's number says whether it is at the high end of an axis. */
const frame = computed(() => {
  const { low, high } = props.box;
  const cornerOf = (n: number): Point => [(n & 1 ? high : low)[0], (n & 2 ? high : low)[1], (n & 4 ? high : low)[2]];
  const at = (n: number): string => props.projection.toScreen(cornerOf(n)).join(' ');
  return [...Array(8).keys()]
    .flatMap((n) => [1, 2, 4].map((bit) => (n & bit ? '' : `M${at(n)}L${at(n | bit)}`)))
    .join('');
});

/** A flat model gets rulers, its outline before loading, and its probes. In a solid they would float in front. */
const flat = computed(() => {
  if (props.geometry === '3d') return undefined;
  const at = (x: number, z: number): [number, number] => props.projection.toScreen([x, 0, z]);
  const { low, high } = props.box;
  const [[left, top], [right, bottom]] = [at(low[0], high[2]), at(high[0], low[2])];
  return {
    left,
    bottom,
    outline: `M${left} ${top}H${right}V${bottom}H${left}z`,
    elevations: ticks(2).map((z) => ({ text: formatValue(z, metres(), 6), y: at(0, z)[1] })),
    distances: (axes.value.length > 1 ? ticks(0) : []).map((x) => ({
      text: formatNumber(x / metres().size, 6),
      x: at(x, 0)[0],
    })),
    probes: props.probes.map(({ name, at: point }) => ({
      name,
      at: at(point.length > 1 ? point[0] : high[0], point[point.length - 1]),
    })),
  };
});
</script>

<template>
  <svg :width="size.width" :height="size.height">
    <template v-if="flat">
      <path :d="flat.outline" stroke-dasharray="4 3" />
      <g v-for="{ text, y } in flat.elevations" :key="text" :transform="`translate(${flat.left} ${y})`">
        <path d="M-5 0H0" />
        <text x="-8" text-anchor="end">{{ text }}</text>
      </g>
      <g v-for="{ text, x } in flat.distances" :key="text" :transform="`translate(${x} ${flat.bottom})`">
        <path d="M0 0V5" />
        <text y="14" text-anchor="middle">{{ text }}</text>
      </g>
      <g v-for="{ name, at } in flat.probes" :key="name" class="probe" :transform="`translate(${at.join(' ')})`">
        <circle r="3.5" />
        <text x="7" y="-9">{{ name }}</text>
      </g>
    </template>
    <path v-else-if="isCut" :d="frame" stroke-dasharray="4 3" opacity="0.7" />
    <g :transform="`translate(${flat ? 14 : 42} ${size.height - (flat ? 14 : 42)})`">
      <g v-for="{ name, x, y } in arrows" :key="name">
        <path :d="`M0 0L${x} ${y}`" stroke-width="1.5" />
        <text v-if="Math.hypot(x, y) > 4" :x="1.3 * x" :y="1.3 * y" text-anchor="middle">{{ name }}</text>
      </g>
    </g>
    <text :x="size.width - 6" :y="size.height - 12" text-anchor="end">{{ extent }}</text>
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  font-size: 11px;
  pointer-events: none;
}
path {
  fill: none;
  stroke: var(--muted);
}
text {
  dominant-baseline: central;
  fill: var(--muted);
  paint-order: stroke;
  stroke: var(--panel);
  stroke-linejoin: round;
  stroke-width: 4px;
}
.probe text {
  fill: var(--text);
}
circle {
  fill: #fff;
  stroke: #000;
}
</style>
