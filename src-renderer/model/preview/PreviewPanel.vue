<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Rows } from '../../../core/model/types.ts';
import { drawableOf } from './drawable.ts';
import SectionDrawing from './SectionDrawing.vue';

const [DEGREES_A_PIXEL, DEGREES_A_KEY] = [0.6, 15];

const props = defineProps<{ input: unknown; meshLines?: Rows }>();
const stage = defineModel<number>({ required: true });
const drawable = computed(() => drawableOf(props.input));
const stages = computed(() => drawable.value?.model.stages ?? []);
const [turn, isSolid] = [ref(0), computed(() => drawable.value?.model.geometry === '3d')];
let grip: number | undefined;

function grab(event: PointerEvent): void {
  grip = turn.value - DEGREES_A_PIXEL * event.clientX;
  (event.currentTarget as Element).setPointerCapture(event.pointerId);
}

function drag(event: PointerEvent): void {
  if (grip !== undefined && event.buttons) turn.value = grip + DEGREES_A_PIXEL * event.clientX;
}

const key = computed(() => {
  const shown = stages.value[stage.value];
  if (!shown || drawable.value?.isGroundOnly)
    return 'Loads, supports and probes are drawn once their faults are mended.';
  const probes = drawable.value?.model.probes.map(({ name }, i) => `${i + 1}\u00a0${name}`) ?? [];
  const marks = { fixed: '▲', roller: '○', tied: '◇', dashpot: '⊔' };
  const supports = Object.entries(marks).filter(([name]) =>
    Object.values(shown.boundaries).some(({ support }) => support === name),
  );
  return [
    ...supports.map(([name, mark]) => `${mark}\u00a0${name}`),
    'solid blue: drained',
    ...(shown.drains.length > 0 ? ['green: zone of drains'] : []),
    ...(probes.length > 0 ? [`●\u00a0${probes.join(', ')}`] : []),
  ].join(' · ');
});
</script>

<template>
  <section class="card" aria-label="Preview">
    <div class="row">
      <h2 class="grow">Preview</h2>
      <template v-if="isSolid"
        ><button
          v-for="(sign, way) in { left: -1, right: 1 }"
          :key="way"
          class="bare link turn"
          :aria-label="`Turn ${way}`"
          :title="`Turn ${way}, or drag the drawing`"
          @click="turn = 90 * (Math.round(turn / 90) + sign)"
        >
          {{ sign < 0 ? '↶' : '↷' }}
        </button></template
      >
      <select v-if="stages.length > 1" v-model="stage" class="control" aria-label="Stage in the preview">
        <option v-for="({ name }, i) in stages" :key="i" :value="i">{{ name }}</option>
      </select>
    </div>
    <template v-if="drawable">
      <SectionDrawing
        v-if="isSolid"
        class="solid"
        tabindex="0"
        :drawable="drawable"
        :stage="stage"
        :mesh-lines="meshLines"
        :turn="turn"
        @pointerdown="grab"
        @pointermove="drag"
        @lostpointercapture="grip = undefined"
        @keydown.left.prevent="turn -= DEGREES_A_KEY"
        @keydown.right.prevent="turn += DEGREES_A_KEY"
        @keydown.home.prevent="turn = 0"
      />
      <SectionDrawing v-else :drawable="drawable" :stage="stage" :mesh-lines="meshLines" />
      <p class="caption">{{ key }}</p>
    </template>
    <p v-else class="placeholder">The ground is drawn once it has its sizes.</p>
  </section>
</template>

<style scoped>
.card {
  gap: 0;
}
.solid {
  cursor: grab;
  touch-action: pan-y;
  user-select: none;
}
.turn {
  padding: 0 3px;
  font-size: 16px;
}
select {
  max-width: 240px;
}
</style>
