<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatNumber } from '../../core/model/display.ts';
import type { Model } from '../../core/model/types.ts';
import { waveSpeeds } from '../../core/model/wave-speeds.ts';
import { plainAxis } from '../charts/axes.ts';
import ChartCard from '../charts/ChartCard.vue';
import type { Plot } from '../charts/plot.ts';
import { shownUnit } from '../ui/units.ts';

const PLANES = ['z to x', 'z to y', 'x to y'];
const WAVES = { locked: ['P', 'Fast S', 'Slow S'], sliding: ['Fast P', 'Fast S', 'Slow S', 'Slow P'] };
const ANGLES = Array.from({ length: 91 }, (_, i) => 2 * i);

const props = defineProps<{ model: Model }>();
const names = computed(() =>
  [...new Set(props.model.soils.map(({ name }) => name))].filter((own) => !props.model.ground.grids?.has(own)),
);
const [name, plane, regime] = [ref(names.value[0]), ref(PLANES[0]), ref<keyof typeof WAVES>('locked')];

const plot = computed((): Plot => {
  const soil = props.model.soils.find((one) => one.name === name.value);
  const [from, , to] = plane.value.split(' ');
  const speeds = ANGLES.flatMap((degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const direction = [...'xyz'].map((axis) => (axis === from ? Math.cos(angle) : axis === to ? Math.sin(angle) : 0));
    return (soil && !soil.clay && waveSpeeds(soil, props.model.water, direction)) || [];
  });
  const curves = WAVES[regime.value].map((wave, i) => ({
    name: wave,
    x: ANGLES,
    values: speeds.map((one) => one[regime.value][i]),
    colour: i,
    dash: Number(wave === 'Slow S'),
  }));
  const drawn = curves.filter(({ values }) => values.some(Number.isFinite));
  const transition = formatNumber(speeds[0]?.transition, 3);
  return {
    x: plainAxis(`Direction from ${plane.value}`, '°'),
    y: { label: 'Phase speed', unit: shownUnit({ symbol: 'm/s', size: 1 }) },
    curves: drawn,
    note:
      `For frequencies far ${regime.value === 'locked' ? 'below' : 'above'} ${transition} Hz, the transition along ${from}: the water ${regime.value === 'locked' ? 'moves with the soil' : 'slides'}.` +
      (drawn.length < curves.length ? ' With incompressible parts the first wave has no finite speed.' : ''),
  };
});
</script>

<template>
  <ChartCard
    title="Biot-Christoffel speeds"
    :plot="plot"
    empty="Speeds need an elastic material with a density and a porosity, the same in every cell."
  >
    <select v-model="name" class="control" aria-label="Material">
      <option v-for="one in names" :key="one" :value="one">{{ one }}</option>
    </select>
    <select v-model="plane" class="control" aria-label="Plane of directions">
      <option v-for="one in PLANES" :key="one" :value="one">{{ one }}</option>
    </select>
    <select v-model="regime" class="control" aria-label="Frequency range">
      <option value="sliding">High frequency</option>
      <option value="locked">Low frequency</option>
    </select>
  </ChartCard>
</template>
