<script setup lang="ts">
import { AXES } from '../../core/model/quantities.ts';
import type { Geometry } from '../../core/model/types.ts';
import { metres } from '../charts/axes.ts';
import type { Point } from '../viewer/camera.ts';
import NumberField from './NumberField.vue';

defineProps<{ label: string; geometry: Geometry }>();
const point = defineModel<Point>({ required: true });

function set(axis: number, value: number): void {
  const [x, y, z] = point.value.with(axis, value);
  point.value = [x, y, z];
}
</script>

<template>
  <span class="check">
    <span class="muted">{{ label }}</span>
    <template v-for="axis in AXES[geometry]" :key="axis">
      {{ 'xyz'[axis] }}
      <NumberField
        :label="`${label} ${'xyz'[axis]}`"
        :unit="metres()"
        :model-value="point[axis]"
        @update:model-value="set(axis, $event)"
      />
    </template>
    {{ metres().symbol }}
  </span>
</template>
