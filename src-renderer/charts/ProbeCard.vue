<script setup lang="ts">
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import QuantitySelect from '../results/QuantitySelect.vue';
import LogTimeSwitch from './LogTimeSwitch.vue';
import ProbeChart from './ProbeChart.vue';

defineProps<{ runs: readonly RunSummary[]; quantities: readonly QuantityId[] }>();
const quantity = defineModel<QuantityId>({ required: true });
</script>

<template>
  <section class="card">
    <div class="row">
      <QuantitySelect v-model="quantity" :quantities="quantities" />
      <span class="caption grow">at every step</span>
      <LogTimeSwitch />
    </div>
    <ProbeChart :runs="runs" :quantity="quantity" />
  </section>
</template>
