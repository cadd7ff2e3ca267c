<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch, watchEffect } from 'vue';
import { type DisplayUnit, formatNumber, formatValue } from '../../core/model/display.ts';
import { AXES } from '../../core/model/quantities.ts';
import type { Geometry, Probe } from '../../core/model/types.ts';
import { messageOf } from '../api/client.ts';
import { metres } from '../charts/axes.ts';
import { useElementSize } from '../ui/element-size.ts';
import AxesOverlay from './AxesOverlay.vue';
import {
  type Box,
  CORNER,
  FRONT,
  panned,
  type Point,
  type Pose,
  project,
  STANDARD_VIEWS,
  turned,
  zoomed,
} from './camera.ts';
import type { ColourScale } from './colour-scale.ts';
import { ContourScene, type Surface } from './contour-scene.ts';
import type { Arrow } from './flow-arrows.ts';
import MarksOverlay from './MarksOverlay.vue';
import { pick } from './pick.ts';

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

const props = defineProps<{
  surface: Surface;
  box: Box;
  geometry: Geometry;
  probes: readonly Probe[];
  values: Float32Array;
  displacements: Float32Array;
  scale: ColourScale;
  magnification: number;
  hasEdges: boolean;
  unit: DisplayUnit;
  arrows?: readonly Arrow[];
  /** The body is not drawn whole, so its box is outlined. */
  isCut?: boolean;
}>();
const movedPose = defineModel<Pose | undefined>('pose');
defineSlots<{ picked?: (picked: { point: Point }) => unknown }>();

const isSolid = props.geometry === '3d';
const home = isSolid ? CORNER : FRONT;
const help = `${isSolid ? 'Drag or arrow keys turn the model, and with Shift move it' : 'Drag or arrow keys move the model'}. The wheel or + and − zoom; Home fits. A click, or Enter for the middle, reads a value.`;
const canvas = useTemplateRef('canvas');
const size = useElementSize(canvas);
const pose = computed({ get: () => movedPose.value ?? home, set: (next) => (movedPose.value = next) });
const projection = computed(() => size.value && project(props.box, pose.value, size.value));

const scene = shallowRef<ContourScene>();
const failure = ref<string>();
onMounted(() => {
  try {
    if (canvas.value) scene.value = new ContourScene(canvas.value);
  } catch (error) {
    failure.value = messageOf(error);
  }
});
onBeforeUnmount(() => scene.value?.dispose());
watchEffect(() => scene.value?.setField(props.surface, props.values, props.displacements, props.scale));
watchEffect(() => {
  const { magnification, hasEdges } = props;
  if (projection.value) scene.value?.setLook({ matrix: projection.value.matrix, magnification, hasEdges, isSolid });
});

const pixel = shallowRef<readonly [number, number]>();
let travel = 0;
watch(projection, () => (pixel.value = undefined));
const picked = computed(() => {
  const { surface, values, displacements, magnification } = props;
  const drawn = { positions: surface[0], triangles: surface[1], values, displacements };
  return pixel.value && projection.value && pick(drawn, magnification, projection.value, pixel.value);
});
const placeOf = (point: Point): string =>
  AXES[props.geometry].map((axis) => `${'xyz'[axis]} = ${formatNumber(point[axis] / metres().size)}`).join(', ');

function onPress(event: PointerEvent): void {
  canvas.value?.setPointerCapture(event.pointerId);
  travel = 0;
}

function onClick({ offsetX, offsetY }: MouseEvent): void {
  if (travel < CLICK_PIXELS) pixel.value = [offsetX, offsetY];
}

function move(dx: number, dy: number, isPanning: boolean): void {
  pose.value = (isSolid && !isPanning ? turned : panned)(pose.value, dx, dy);
}

function onDrag(event: PointerEvent): void {
  if (!canvas.value?.hasPointerCapture(event.pointerId)) return;
  travel += Math.hypot(event.movementX, event.movementY);
  if (travel >= CLICK_PIXELS) move(event.movementX, event.movementY, event.shiftKey || event.buttons > 1);
}

function onWheel({ deltaY, offsetX, offsetY }: WheelEvent): void {
  if (!size.value) return;
  pose.value = zoomed(pose.value, -deltaY / 400, [offsetX - size.value.width / 2, offsetY - size.value.height / 2]);
}

function onKey(event: KeyboardEvent): void {
  const arrow = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
  const zoom = { '+': 0.25, '=': 0.25, '-': -0.25 }[event.key];
  if (arrow) move(arrow[0], arrow[1], event.shiftKey);
  else if (zoom) pose.value = zoomed(pose.value, zoom);
  else if (event.key === 'Home') pose.value = home;
  else if (event.key === 'Enter' && size.value) pixel.value = [size.value.width / 2, size.value.height / 2];
  else if (event.key === 'Escape') pixel.value = undefined;
  else return;
  event.preventDefault();
}
</script>

<template>
  <div class="stage">
    <canvas
      ref="canvas"
      role="img"
      :aria-label="`Contours. ${help}`"
      tabindex="0"
      @pointerdown="onPress"
      @click="onClick"
      @pointermove="onDrag"
      @wheel.prevent="onWheel"
      @keydown="onKey"
      @contextmenu.prevent
    />
    <p v-if="failure" class="banner error" role="alert">
      Contours cannot be drawn here: {{ failure }}. Update the graphics driver; charts, tables and exports still work.
    </p>
    <template v-else-if="projection && size">
      <AxesOverlay
        :projection="projection"
        :size="size"
        :box="box"
        :geometry="geometry"
        :probes="probes"
        :is-cut="isCut"
      />
      <MarksOverlay :projection="projection" :size="size" :arrows="arrows ?? []" :picked="picked?.drawnAt" />
    </template>
    <div class="views">
      <NButton size="tiny" :title="help" @click="pose = home">Fit view</NButton>
      <NButton v-for="(view, name) in isSolid ? STANDARD_VIEWS : {}" :key="name" size="tiny" @click="pose = view">
        {{ name }}
      </NButton>
    </div>
    <p v-if="picked" class="picked small" role="status" aria-label="Picked value">
      <strong>{{ formatValue(picked.value, unit) }}</strong> at {{ placeOf(picked.point) }} {{ metres().symbol }}
      <slot name="picked" :point="picked.point" />
    </p>
  </div>
</template>

<style scoped>
.stage {
  position: relative;
  overflow: hidden;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  cursor: grab;
  touch-action: none;
}
.views {
  position: absolute;
  top: 8px;
  left: 8px;
  display: flex;
  gap: 4px;
  background: var(--panel);
}
.picked {
  position: absolute;
  right: 4px;
  bottom: 2px;
  padding: 2px 8px;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--panel);
}
.banner {
  position: absolute;
  top: 40%;
}
</style>
