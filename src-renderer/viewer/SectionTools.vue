<script setup lang="ts">
import { computed } from 'vue';
import type { DisplayUnit } from '../../core/model/display.ts';
import type { Knife } from '../../core/views/cut.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { metres } from '../charts/axes.ts';
import NumberField from '../results/NumberField.vue';
import { centreOf } from './camera.ts';
import type { Extent } from './colour-scale.ts';
import { shapeOf } from './frame-data.ts';

const props = defineProps<{ run: RunSummary; unit: DisplayUnit; extent?: Extent }>();
const knife = defineModel<Knife | undefined>();
const kind = computed({
  get: () => (!knife.value ? 'whole' : 'axis' in knife.value ? knife.value.axis : 'level'),
  set: async (kind) => {
    const [low, high] = props.extent ?? [0, 0];
    if (typeof kind === 'number') knife.value = { axis: kind, at: centreOf((await shapeOf(props.run)).box)[kind] };
    else knife.value = kind === 'level' ? { value: Number(((low + high) / 2).toPrecision(2)) } : undefined;
  },
});

function move(to: number): void {
  knife.value = typeof kind.value === 'number' ? { axis: kind.value, at: to } : { value: to };
}
</script>

<template>
  <span class="check">
    <select v-model="kind" class="control" aria-label="Section">
      <option value="whole">Whole body</option>
      <option v-for="(name, i) in 'xyz'" :key="name" :value="i">Section at {{ name }} =</option>
      <option value="level">Iso-surface at</option>
    </select>
    <template v-if="knife">
      <NumberField
        :key="kind"
        :label="'axis' in knife ? 'Place of the section' : 'Value of the iso-surface'"
        :unit="'axis' in knife ? metres() : unit"
        :model-value="'axis' in knife ? knife.at : knife.value"
        @update:model-value="move"
      />
      {{ ('axis' in knife ? metres() : unit).symbol }}
    </template>
  </span>
</template>
