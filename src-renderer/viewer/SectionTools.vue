<script setup lang="ts">
import { computed } from 'vue';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { metres } from '../charts/axes.ts';
import NumberField from '../results/NumberField.vue';
import { centreOf } from './camera.ts';
import { shapeOf } from './frame-data.ts';
import type { Cut } from './section.ts';

const props = defineProps<{ run: RunSummary }>();
const cut = defineModel<Cut | undefined>();
const axis = computed({
  get: () => cut.value?.axis ?? -1,
  set: async (axis) =>
    (cut.value = axis < 0 ? undefined : { axis, at: centreOf((await shapeOf(props.run)).box)[axis] }),
});
</script>

<template>
  <span class="check">
    <select v-model="axis" class="control" aria-label="Section">
      <option :value="-1">Whole body</option>
      <option v-for="(name, i) in 'xyz'" :key="name" :value="i">Section at {{ name }} =</option>
    </select>
    <template v-if="cut">
      <NumberField
        label="Place of the section"
        :unit="metres()"
        :model-value="cut.at"
        @update:model-value="cut = { axis, at: $event }"
      />
      {{ metres().symbol }}
    </template>
  </span>
</template>
