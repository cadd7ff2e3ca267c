<script setup lang="ts">
import { NButton } from 'naive-ui';
import { shallowRef } from 'vue';
import type { RunSummary } from '../../src-main/api/contract.ts';
import RemoveButton from '../ui/RemoveButton.vue';
import type { Point } from '../viewer/camera.ts';
import { shapeOf } from '../viewer/frame-data.ts';
import { useAction } from './action.ts';
import type { AddedProbes } from './added-probes.ts';
import PointFields from './PointFields.vue';
import { requireInside } from './sampling.ts';

const props = defineProps<{ run: RunSummary; added: AddedProbes }>();
const point = shallowRef<Point>([0, 0, 0]);
const action = useAction();

async function add(): Promise<void> {
  requireInside((await shapeOf(props.run)).box, props.run.geometry, point.value);
  await props.added.add(point.value);
}
</script>

<template>
  <form class="row" @submit.prevent="action.attempt(add)">
    <PointFields v-model="point" label="New probe" :geometry="run.geometry" />
    <NButton size="small" attr-type="submit">Add probe</NButton>
  </form>
  <p v-if="action.error" class="fault" role="alert">{{ action.error }}</p>
  <p v-if="added.error" class="fault" role="alert">{{ added.error }}</p>
  <ul v-if="added.probes.length > 0" class="row">
    <li v-for="({ name }, i) in added.probes" :key="i" class="check">
      at {{ name }} <RemoveButton :label="`Remove the probe at ${name}`" @click="added.remove(i)" />
    </li>
  </ul>
  <p class="caption">A probe added now has values at the output times only. It is kept with the run, and reported.</p>
</template>

<style scoped>
.row {
  flex-wrap: wrap;
}
</style>
