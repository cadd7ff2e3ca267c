<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from './draft.ts';
import { LENGTH, PRESSURE, SPEED } from './entry.ts';
import type { FieldSpec } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import FormCard from './FormCard.vue';
import FormPart from './FormPart.vue';
import PickField from './PickField.vue';

const PLACINGS = { elevation: 'Level', x: 'Upright, across x', y: 'Upright, across y', group: 'A group of the mesh' };
type Placing = keyof typeof PLACINGS;

const draft = useDraft();
const axes = computed((): Placing[] => [...draft.planAxes(), 'elevation']);
const placings = computed(() =>
  Object.fromEntries(
    [...axes.value, ...(draft.get(['mesh']) ? ['group' as const] : [])].map((key) => [key, PLACINGS[key]]),
  ),
);
const placingOf = (i: number): Placing =>
  (Object.keys(PLACINGS) as Placing[]).find((key) =>
    ['string', 'number'].includes(typeof draft.get(['membranes', i, key])),
  ) ?? 'elevation';

function place(i: number, placing: string): void {
  for (const key of Object.keys(PLACINGS)) draft.set(['membranes', i, key], key === placing ? '' : undefined);
}

function fieldsOf(i: number): FieldSpec[] {
  const placing = placingOf(i);
  const ends = placing === 'group' ? [] : axes.value.filter((key) => key !== placing);
  return [
    placing === 'group'
      ? { key: placing, label: 'Group', kind: 'text', required: true }
      : { key: placing, label: `At ${placing}`, kind: LENGTH, required: true },
    ...ends.map((key) => ({ key, labels: [`From ${key}`, `To ${key}`], kind: LENGTH, placeholder: 'edge' })),
    { key: 'k', label: 'Its conductivity', kind: SPEED },
    { key: 'thickness', label: 'Its thickness', kind: { dimension: 'length', unit: 'mm' } },
    { key: 'osmoticPressure', label: 'Osmotic pressure', kind: PRESSURE, placeholder: '0' },
    { key: 'into', label: 'Higher on the side of', choices: draft.keys(['materials']), absent: 'greater coordinate' },
    { key: 'name', label: 'Name', kind: 'text', placeholder: 'none' },
  ];
}
</script>

<template>
  <FormCard
    title="Membranes"
    hint="Liners, cut-off walls and thin aquitards. They hold water back, and have no stiffness"
    add-label="Add membrane"
    @add="draft.append(['membranes'], { elevation: '' })"
  >
    <FormPart
      v-for="(_, i) in draft.list(['membranes'])"
      :key="i"
      :title="`Membrane ${i + 1}`"
      @remove="draft.drop(['membranes'], i)"
    >
      <FieldGroup :path="['membranes', i]" :fields="fieldsOf(i)" :also="[]">
        <PickField label="Lies" :options="placings" :chosen="placingOf(i)" @pick="place(i, $event)" />
      </FieldGroup>
    </FormPart>
  </FormCard>
</template>
