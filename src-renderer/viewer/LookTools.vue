<script setup lang="ts">
import { computed } from 'vue';
import { type DisplayUnit, formatNumber } from '../../core/model/display.ts';
import NumberField from '../results/NumberField.vue';
import { COLOUR_MAPS } from './colour-maps.ts';
import type { ColourScale } from './colour-scale.ts';
import type { Look } from './look.ts';

const props = defineProps<{ scale?: ColourScale; unit: DisplayUnit; automaticScale: number }>();
const look = defineModel<Look>({ required: true });

/** Locking starts from the range on screen. */
const range = computed({
  get: () => look.value.range,
  set: (range) => {
    const levels = props.scale?.levels ?? [0];
    const [low, high] = [levels[0], levels[levels.length - 1]];
    Object.assign(look.value, { range, locked: [low, high > low ? high : low + props.unit.size] });
  },
});
</script>

<template>
  <select v-model="look.map" class="control" aria-label="Colour map">
    <option v-for="map in COLOUR_MAPS" :key="map">{{ map }}</option>
  </select>
  <select v-model="range" class="control" aria-label="Colour range">
    <option value="frame">Range: this time</option>
    <option value="run">Range: whole run</option>
    <option value="locked">Range: locked</option>
  </select>
  <span v-if="range === 'locked'" class="check">
    <NumberField
      label="Lowest value"
      :unit="unit"
      :model-value="look.locked[0]"
      @update:model-value="look.locked = [$event, look.locked[1]]"
    />
    to
    <NumberField
      label="Highest value"
      :unit="unit"
      :model-value="look.locked[1]"
      @update:model-value="look.locked = [look.locked[0], $event]"
    />
    {{ unit.symbol }}
    <span v-if="look.locked[0] >= look.locked[1]" class="fault">put the lower value first</span>
  </span>
  <label class="check"><input v-model="look.hasEdges" type="checkbox" /> Mesh</label>
  <span class="check">
    <label class="check"><input v-model="look.isDeformed" type="checkbox" /> Deformed ×</label>
    <input
      v-model="look.typedScale"
      class="control scale"
      type="number"
      min="0"
      step="any"
      aria-label="Scale of displacements"
      :placeholder="formatNumber(automaticScale)"
      :disabled="!look.isDeformed"
    />
  </span>
</template>

<style scoped>
.scale {
  width: 80px;
}
</style>
