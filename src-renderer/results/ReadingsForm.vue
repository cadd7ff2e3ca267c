<script setup lang="ts">
import { NButton } from 'naive-ui';
import { reactive, ref } from 'vue';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { Probe } from '../../core/model/types.ts';
import type { Readings } from '../../src-main/api/study-contract.ts';
import { call } from '../api/client.ts';
import { askForFiles, useBrought } from '../files/brought.ts';
import RemoveButton from '../ui/RemoveButton.vue';
import { useAction } from './action.ts';

const MEASURED: readonly Readings['quantity'][] = ['settlement', 'excessPressure', 'porePressure'];
const TEXTS = {
  column: 'Column of the values',
  timeColumn: 'Column of the times',
  sheet: 'Sheet of a workbook',
  unit: 'Unit of the values',
  timeUnit: 'Unit of time',
  start: 'Date of time zero',
} as const;
const CHOICES = {
  dateOrder: { label: 'Order of dates', options: { dmy: 'Day first', mdy: 'Month first' } },
  decimal: { label: 'Decimal mark', options: { point: 'Point', comma: 'Comma' } },
} as const;
const LABELS = new Map<string, string>([
  ...Object.entries(TEXTS),
  ...Object.entries(CHOICES).map(([key, { label }]) => [key, label] as const),
]);

/** A refusal names the option's key, which the form does not show. */
const withLabel = (message: string): string => message.replace(/^\w+(?=:)/, (key) => LABELS.get(key) ?? key);

const props = defineProps<{ probes: readonly Probe[] }>();
const emit = defineEmits<{ added: [readings: Readings] }>();
const [action, brought] = [useAction(), useBrought()];
const [path, probe, quantity] = [ref(''), ref(props.probes[0].name), ref(MEASURED[0])];
const typed = reactive({
  column: '',
  timeColumn: '',
  sheet: '',
  unit: '',
  timeUnit: '',
  start: '',
  dateOrder: '',
  decimal: '',
});

async function add(): Promise<void> {
  // A path that is copied from a file manager often comes in quotes.
  const file = brought.forReadings ?? path.value.trim().replace(/^"(.*)"$/, '$1');
  if (!file) throw new Error('Choose a CSV or XLSX file with a column of times or dates and one of values.');
  const options = Object.fromEntries(Object.entries(typed).filter(([, text]) => text.trim()));
  emit('added', await call('readings/add', { path: file, probe: probe.value, quantity: quantity.value, options }));
  brought.forReadings = undefined;
}
</script>

<template>
  <form class="stack" @submit.prevent="action.attempt(add)">
    <div class="row">
      <template v-if="brought.forReadings">
        <strong class="grow clipped">{{ brought.forReadings.name }}</strong>
        <RemoveButton label="Use another file" @click="brought.forReadings = undefined" />
      </template>
      <input
        v-else
        v-model="path"
        class="control grow"
        aria-label="Path of the CSV file"
        placeholder="Path of a CSV or XLSX file"
      />
      <NButton size="small" @click="askForFiles">Choose…</NButton>
    </div>
    <div class="fields">
      <select v-model="probe" class="control" aria-label="Probe of the readings">
        <option v-for="{ name } in probes" :key="name" :value="name">At {{ name }}</option>
      </select>
      <select v-model="quantity" class="control" aria-label="Measured quantity">
        <option v-for="id in MEASURED" :key="id" :value="id">{{ QUANTITIES[id].label }}</option>
      </select>
      <label v-for="(label, key) in TEXTS" :key="key" class="field">
        <span class="caption">{{ label }}</span>
        <input
          v-model="typed[key]"
          class="control"
          :type="key === 'start' ? 'date' : 'text'"
          placeholder="from the file"
        />
      </label>
      <label v-for="({ label, options }, key) in CHOICES" :key="key" class="field">
        <span class="caption">{{ label }}</span>
        <select v-model="typed[key]" class="control" :aria-label="label">
          <option value="">from the file</option>
          <option v-for="(title, value) in options" :key="value" :value="value">{{ title }}</option>
        </select>
      </label>
    </div>
    <p v-if="action.error" class="banner error" role="alert">{{ withLabel(action.error) }}</p>
    <NButton size="small" attr-type="submit" :disabled="action.isBusy">Add readings</NButton>
  </form>
</template>

<style scoped>
.fields {
  grid-template-columns: 1fr 1fr;
}
</style>
