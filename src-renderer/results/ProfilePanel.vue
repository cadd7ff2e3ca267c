<script setup lang="ts">
import { NButton } from 'naive-ui';
import { onMounted, ref, shallowRef } from 'vue';
import { formatTime, timeUnit } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useLatest } from '../api/latest.ts';
import ChartCard from '../charts/ChartCard.vue';
import { unitSystem } from '../ui/units.ts';
import type { Point } from '../viewer/camera.ts';
import { shapeOf } from '../viewer/frame-data.ts';
import { durationOf } from './facts.ts';
import PointFields from './PointFields.vue';
import { profileOf, someFrames } from './profile.ts';
import { useQuantity } from './quantity.ts';
import QuantitySelect from './QuantitySelect.vue';

const props = defineProps<{ run: RunSummary }>();
const quantity = useQuantity(() => props.run.setup.quantities);
const [from, to] = [shallowRef<Point>(), shallowRef<Point>()];
const frames = ref(someFrames(props.run.frameTimes.length));

async function drawLine(direction: 'down' | 'across'): Promise<void> {
  const { low, high } = (await shapeOf(props.run)).box;
  const x = props.run.geometry === 'column' ? 0 : low[0];
  from.value = [x, low[1], high[2]];
  to.value = direction === 'down' ? [x, low[1], low[2]] : [high[0], low[1], high[2]];
}
onMounted(() => drawLine('down'));

const plot = useLatest(
  () => ({ quantity: quantity.value, frames: frames.value, from: from.value, to: to.value, units: unitSystem.value }),
  async ({ quantity, frames, from, to }) => {
    if (frames.length === 0) throw new Error('Tick at least one output time.');
    return (
      from &&
      to &&
      profileOf(
        props.run,
        quantity,
        frames.toSorted((a, b) => a - b),
        [from, to],
      )
    );
  },
);
</script>

<template>
  <div class="split">
    <ChartCard title="Along a line" :plot="plot.value" :error="plot.error">
      <QuantitySelect v-model="quantity" :quantities="run.setup.quantities" />
    </ChartCard>
    <section class="card" aria-label="Line">
      <h2>Line</h2>
      <div class="row">
        <NButton size="small" @click="((quantity = 'excessPressure'), drawLine('down'))">Isochrones</NButton>
        <NButton v-if="run.geometry !== 'column'" size="small" @click="((quantity = 'settlement'), drawLine('across'))">
          Settlement trough
        </NButton>
      </div>
      <PointFields v-if="from" v-model="from" class="end" label="From" :geometry="run.geometry" />
      <PointFields v-if="to" v-model="to" class="end" label="To" :geometry="run.geometry" />
      <h2>Output times</h2>
      <div class="times scrolls">
        <label v-for="(time, i) in run.frameTimes" :key="i" class="check">
          <input v-model="frames" type="checkbox" :value="i" /> {{ formatTime(time, timeUnit(durationOf(run))) }}
        </label>
      </div>
    </section>
  </div>
</template>

<style scoped>
.split {
  grid-template-columns: minmax(0, 1fr) 340px;
}
.end > :deep(:first-child) {
  width: 34px;
}
.times {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 2px;
}
</style>
