<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from './draft.ts';
import { PRESSURE } from './entry.ts';
import type { FieldSpec } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import { type Path, valueAt } from './json-path.ts';
import PickField from './PickField.vue';

const GOALS = {
  degreeBySettlement: 'A degree of consolidation by settlement',
  degreeByPressure: 'A degree of consolidation by pressure',
  excessPressure: 'A residual excess pore pressure',
};

const props = defineProps<{ path: Path }>();
const draft = useDraft();
const goal = computed(() => draft.keys(props.path).find((key) => Object.hasOwn(GOALS, key)) ?? 'degreeBySettlement');
const fields = computed((): FieldSpec[] => {
  const key = goal.value;
  if (key === 'excessPressure') return [{ key, label: 'Largest pressure left', kind: PRESSURE, required: true }];
  const degree: FieldSpec = { key, label: 'Degree, from 0 to 1', kind: 'number', required: true };
  const choices = draft.list(['probes']).map((probe) => String(valueAt(probe, ['name'])));
  return key === 'degreeByPressure'
    ? [degree]
    : [degree, { key: 'probe', label: 'At probe', choices, absent: 'where most is left' }];
});
</script>

<template>
  <FieldGroup :path="path" :fields="fields" :also="[]">
    <PickField
      class="wide"
      label="Run until"
      :options="GOALS"
      :chosen="goal"
      @pick="draft.set(path, { [$event]: $event === 'excessPressure' ? '' : 0.9 })"
    />
  </FieldGroup>
</template>
