<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue';
import type { Geometry, Probe } from '../../core/model/types.ts';
import { messageOf } from '../api/client.ts';
import { useElementSize } from '../ui/element-size.ts';
import AxesOverlay from './AxesOverlay.vue';
import { type Box, CORNER, FRONT, panned, project, turned, zoomed } from './camera.ts';
import type { ColourScale } from './colour-scale.ts';
import { ContourScene, type Surface } from './contour-scene.ts';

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
}>();

const isSolid = props.geometry === '3d';
const home = isSolid ? CORNER : FRONT;
const help = `${isSolid ? 'Drag or arrow keys turn the model, and with Shift move it' : 'Drag or arrow keys move the model'}. The wheel or + and − zoom; Home fits.`;
const canvas = useTemplateRef('canvas');
const size = useElementSize(canvas);
const pose = shallowRef(home);
const projection = computed(() => size.value && project(props.box, pose.value, size.value));

const scene = shallowRef<ContourScene>();
const failure = ref<string>();
onMounted(() => {
  try {
    if (canvas.value) scene.value = new ContourScene(canvas.value, props.surface);
  } catch (error) {
    failure.value = messageOf(error);
  }
});
onBeforeUnmount(() => scene.value?.dispose());
watchEffect(() => scene.value?.setField(props.values, props.displacements, props.scale));
watchEffect(() => {
  const { magnification, hasEdges } = props;
  if (projection.value) scene.value?.setLook({ matrix: projection.value.matrix, magnification, hasEdges, isSolid });
});

function move(dx: number, dy: number, isPanning: boolean): void {
  pose.value = (isSolid && !isPanning ? turned : panned)(pose.value, dx, dy);
}

function onDrag(event: PointerEvent): void {
  if (!canvas.value?.hasPointerCapture(event.pointerId)) return;
  move(event.movementX, event.movementY, event.shiftKey || event.buttons > 1);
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
      @pointerdown="canvas?.setPointerCapture($event.pointerId)"
      @pointermove="onDrag"
      @wheel.prevent="onWheel"
      @keydown="onKey"
      @contextmenu.prevent
    />
    <p v-if="failure" class="banner error" role="alert">
      Contours cannot be drawn here: {{ failure }}. Update the graphics driver; charts, tables and exports still work.
    </p>
    <AxesOverlay
      v-else-if="projection && size"
      :projection="projection"
      :size="size"
      :box="box"
      :geometry="geometry"
      :probes="probes"
    />
    <NButton class="fit" size="tiny" :title="help" @click="pose = home">Fit view</NButton>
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
.fit {
  position: absolute;
  top: 8px;
  left: 8px;
  background: var(--panel);
}
.banner {
  position: absolute;
  top: 40%;
}
</style>
