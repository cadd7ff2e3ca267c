<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatNumber, formatTime } from '../../core/model/display.ts';
import { parseModel } from '../../core/model/parse.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { timeAxis, unitOf } from '../charts/axes.ts';
import ChartCard from '../charts/ChartCard.vue';
import type { Plot } from '../charts/plot.ts';
import { durationOf, revisionOf } from './facts.ts';
import SpectrumChart from './SpectrumChart.vue';
import WaveSpeeds from './WaveSpeeds.vue';

/** The quantities that hold x, y and z. Settlement counts downward, so it is turned over. */
const MOTIONS = {
  Velocity: ['velocityX', 'velocityY', 'velocityZ'],
  Displacement: ['displacementX', 'displacementY', 'settlement'],
} as const satisfies Record<string, readonly QuantityId[]>;

const props = defineProps<{ run: RunSummary }>();
const [probe, motion] = [ref(0), ref<keyof typeof MOTIONS>('Velocity')];
const planes = { column: [], '3d': ['xz', 'yz', 'xy'], 'plane-strain': ['xz'], axisymmetric: ['xz'] }[
  props.run.geometry
];
const [plane, stage] = [ref(planes.at(0)), ref(0)];

const model = useLatest(
  () => ({ run: props.run.id }),
  async (run) => parseModel(await call('run/input', run)),
);
const record = useLatest(
  () => ({ revision: revisionOf(props.run), probe: probe.value, motion: motion.value }),
  async ({ probe, motion }) => {
    const { id, setup } = props.run;
    const curves = MOTIONS[motion].map(async (quantity, axis) => {
      if (!setup.quantities.includes(quantity) || setup.probes.length === 0) return [];
      const { times, probes } = await call('run/series', { run: id, quantity });
      const values = probes[probe].values.map((value) => (quantity === 'settlement' ? -value : value));
      return { name: 'xyz'[axis], x: times, values, colour: axis };
    });
    return { motion, note: `At probe ${setup.probes.at(probe)?.name}.`, curves: (await Promise.all(curves)).flat() };
  },
);
const analysed = useLatest(
  () => ({ revision: revisionOf(props.run), probe: props.run.setup.probes.at(probe.value)?.name ?? '' }),
  ({ probe }) => call('run/seismograms', { run: props.run.id, probe }),
);
const inStage = computed(() => analysed.value?.at(stage.value));
watch(inStage, (now, before) => now?.splitting && !before && (plane.value = 'xy'));
const splitting = computed(() => {
  if (!inStage.value?.splitting) return 'none found. It needs two like pulses, at right angles in plan.';
  const { fastDirection, delay, correlation } = inStage.value.splitting;
  return (
    `the fast wave moves at ${fastDirection}° from x toward y, and the slow one comes ` +
    `${formatTime(Number(delay.toPrecision(3)))} later (correlation ${formatNumber(correlation, 3)}).`
  );
});

const seismogram = computed((): Plot | undefined => {
  if (!record.value) return undefined;
  const { motion, curves, note } = record.value;
  return { x: timeAxis(durationOf(props.run)), y: { label: motion, unit: unitOf(MOTIONS[motion][0]) }, curves, note };
});
const particle = computed((): Plot | undefined => {
  if (!seismogram.value || !plane.value) return undefined;
  const { y, curves, note } = seismogram.value;
  const [across, up] = [...plane.value].map((axis) => curves.find(({ name }) => name === axis));
  return {
    x: { ...y, label: `${y.label} ${plane.value[0]}` },
    y: { ...y, label: `${y.label} ${plane.value[1]}` },
    curves: across && up ? [{ name: 'Path', x: across.values, values: up.values, colour: 0 }] : [],
    isSquare: true,
    note,
  };
});
</script>

<template>
  <div class="waves">
    <ChartCard
      :class="{ full: !plane }"
      title="Seismogram"
      :plot="seismogram"
      :error="record.error"
      empty="The model has no probes."
    >
      <select v-model="probe" class="control" aria-label="Probe">
        <option v-for="({ name }, i) in run.setup.probes" :key="i" :value="i">{{ name }}</option>
      </select>
      <select v-model="motion" class="control" aria-label="Motion">
        <option v-for="(_, name) in MOTIONS" :key="name">{{ name }}</option>
      </select>
      <template v-if="run.geometry === '3d' && inStage" #below>
        <p class="small" role="note" aria-label="Shear-wave splitting">
          <strong>Shear-wave splitting:</strong> {{ splitting }}
        </p>
      </template>
    </ChartCard>
    <ChartCard v-if="plane" class="narrow" title="Particle motion" :plot="particle" empty="The model has no probes.">
      <select v-model="plane" class="control" aria-label="Plane of motion">
        <option v-for="one in planes" :key="one" :value="one">{{ one[0] }}–{{ one[1] }}</option>
      </select>
    </ChartCard>
    <SpectrumChart class="narrow" :record="inStage" :is-loaded="!!analysed.value" :error="analysed.error">
      <select v-if="analysed.value && analysed.value.length > 1" v-model="stage" class="control" aria-label="Stage">
        <option v-for="(one, i) in analysed.value" :key="i" :value="i">{{ one.stage }}</option>
      </select>
    </SpectrumChart>
    <WaveSpeeds v-if="model.value" :model="model.value" />
    <p v-else-if="model.error" class="placeholder error">{{ model.error }}</p>
  </div>
</template>

<style scoped>
.waves {
  display: grid;
  grid-template: minmax(320px, 6fr) minmax(260px, 5fr) / repeat(9, minmax(0, 1fr));
  gap: 12px;
  height: 100%;
}
.waves > * {
  grid-column: span 5;
}
.waves > .narrow {
  grid-column: span 4;
}
.waves > .full {
  grid-column: span 9;
}
</style>
