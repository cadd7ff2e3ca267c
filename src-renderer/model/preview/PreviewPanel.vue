<script setup lang="ts">
import { computed } from 'vue';
import type { Rows } from '../../../core/model/types.ts';
import { drawableOf } from './drawable.ts';
import SectionDrawing from './SectionDrawing.vue';

const props = defineProps<{ input: unknown; meshLines?: Rows }>();
const stage = defineModel<number>({ required: true });
const drawable = computed(() => drawableOf(props.input));
const stages = computed(() => drawable.value?.model.stages ?? []);
const key = computed(() => {
  const shown = stages.value[stage.value];
  if (!shown || drawable.value?.isGroundOnly)
    return 'Loads, supports and probes are drawn once their faults are mended.';
  const probes = drawable.value?.model.probes.map(({ name }, i) => `${i + 1} ${name}`) ?? [];
  const marks = { fixed: '▲', roller: '○', tied: '◇', dashpot: '⊔' };
  const supports = Object.entries(marks).filter(([name]) =>
    Object.values(shown.boundaries).some(({ support }) => support === name),
  );
  return [
    ...supports.map(([name, mark]) => `${mark} ${name}`),
    'solid blue: drained',
    ...(shown.drains.length > 0 ? ['green: zone of drains'] : []),
    ...(probes.length > 0 ? [`● ${probes.join(', ')}`] : []),
  ].join(' · ');
});
</script>

<template>
  <section class="card" aria-label="Preview">
    <div class="row">
      <h2 class="grow">Preview</h2>
      <select v-if="stages.length > 1" v-model="stage" class="control" aria-label="Stage in the preview">
        <option v-for="({ name }, i) in stages" :key="i" :value="i">{{ name }}</option>
      </select>
    </div>
    <template v-if="drawable">
      <SectionDrawing :drawable="drawable" :stage="stage" :mesh-lines="meshLines" />
      <p class="caption">{{ key }}</p>
    </template>
    <p v-else class="placeholder">The ground is drawn once it has its sizes.</p>
  </section>
</template>

<style scoped>
.card {
  gap: 0;
}
select {
  max-width: 240px;
}
</style>
