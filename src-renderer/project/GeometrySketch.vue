<script setup lang="ts">
import type { Geometry } from '../../core/model/types.ts';

defineProps<{ geometry: Geometry; isDynamic: boolean }>();

const SECTION = { ground: 'M20 30h120v55H20z', layers: 'M20 46h120M20 68h120' };
const SKETCHES: Readonly<Record<Geometry, { ground: string; layers: string; loads: readonly number[] }>> = {
  column: { ground: 'M62 30h36v55H62z', layers: 'M62 44h36M62 58h36M62 72h36', loads: [68, 80, 92] },
  'plane-strain': { ...SECTION, loads: [26, 38, 50, 62] },
  axisymmetric: {
    ground: 'M30 34a50 10 0 0 1 100 0v42a50 10 0 0 1-100 0z',
    layers: 'M30 34a50 10 0 0 0 100 0M30 52a50 10 0 0 0 100 0',
    loads: [68, 80, 92],
  },
  '3d': {
    ground: 'M80 18l50 14v38L80 88 30 70V32z',
    layers: 'M30 32l50 16 50-16M80 48v40M30 46l50 17 50-17',
    loads: [68, 80, 92],
  },
};
</script>

<template>
  <svg viewBox="0 0 160 96" fill="none" stroke-linejoin="round" aria-hidden="true">
    <path :d="SKETCHES[geometry].ground" fill="var(--warning-wash)" stroke="var(--muted)" />
    <path :d="SKETCHES[geometry].layers" stroke="var(--muted)" stroke-width="0.6" />
    <g stroke="var(--accent)" stroke-width="1.5">
      <template v-if="isDynamic">
        <path v-for="r in [7, 14, 21]" :key="r" :d="`M${80 - r} 50a${r} ${r} 0 0 0 ${2 * r} 0`" />
      </template>
      <template v-else>
        <path v-for="x in SKETCHES[geometry].loads" :key="x" :d="`M${x} 10v19m-3-5l3 5 3-5`" />
      </template>
    </g>
  </svg>
</template>
