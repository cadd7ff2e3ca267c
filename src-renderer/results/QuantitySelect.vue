<script setup lang="ts">
import { computed } from 'vue';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';

const props = defineProps<{ quantities: readonly QuantityId[] }>();
const chosen = defineModel<QuantityId>({ required: true });
const groups = computed(() => Object.groupBy(props.quantities, (id) => QUANTITIES[id].group));
</script>

<template>
  <select v-model="chosen" class="control" aria-label="Quantity">
    <optgroup v-for="(ids, group) in groups" :key="group" :label="group">
      <option v-for="id in ids" :key="id" :value="id">{{ QUANTITIES[id].label }}</option>
    </optgroup>
  </select>
</template>
