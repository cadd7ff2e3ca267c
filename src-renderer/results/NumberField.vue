<script setup lang="ts">
// A number in a display unit, held in SI units. It takes a decimal comma, and keeps its last value while unreadable.
import { ref, watch } from 'vue';
import { type DisplayUnit, formatNumber } from '../../core/model/display.ts';

const props = defineProps<{ label: string; unit: DisplayUnit }>();
const value = defineModel<number>({ required: true });
const text = ref('');
const read = (): number => (text.value.trim() ? Number(text.value.replace(',', '.')) * props.unit.size : NaN);
watch(
  [value, () => props.unit.size],
  () => value.value === read() || (text.value = formatNumber(value.value / props.unit.size, 6)),
  { immediate: true },
);
watch(text, (typed) => {
  if (Number.isFinite(read()) && typed !== formatNumber(value.value / props.unit.size, 6)) value.value = read();
});
</script>

<template>
  <input
    v-model="text"
    class="control"
    :class="{ invalid: !Number.isFinite(read()) }"
    inputmode="decimal"
    :aria-label="label"
    :aria-invalid="!Number.isFinite(read())"
    :title="Number.isFinite(read()) ? label : `${label}: type a plain number`"
  />
</template>

<style scoped>
input {
  flex: none;
  width: 64px;
  text-align: right;
}
</style>
