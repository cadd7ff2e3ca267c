<script setup lang="ts">
import { useDraft } from './draft.ts';
import type { FieldSpec } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import FormCard from './FormCard.vue';
import FormPart from './FormPart.vue';

const PATH = ['secondFluid'];
const FIELDS: FieldSpec[] = [
  { key: 'viscosity', label: 'Its viscosity', kind: { dimension: 'viscosity', unit: 'Pa.s' }, required: true },
  { key: 'bulkModulus', label: 'Its bulk modulus', kind: { dimension: 'pressure', unit: 'GPa' } },
  { key: 'initialWaterSaturation', label: 'Water saturation at first', kind: 'number', placeholder: '0 to 1' },
  { key: 'waterExponent', label: 'Corey exponent, water', kind: 'number', placeholder: '2' },
  { key: 'exponent', label: 'Corey exponent, fluid', kind: 'number', placeholder: '2' },
  { key: 'residualWater', label: 'Residual water', kind: 'number', placeholder: '0' },
  { key: 'residual', label: 'Residual fluid', kind: 'number', placeholder: '0' },
];

const draft = useDraft();
</script>

<template>
  <FormCard
    title="A second fluid"
    hint="Such as oil, which water drives out of the pores"
    :add-label="draft.get(PATH) ? undefined : 'Add fluid'"
    @add="draft.set(PATH, { viscosity: '' })"
  >
    <FormPart v-if="draft.get(PATH)" title="Fluid" @remove="draft.set(PATH, undefined)">
      <FieldGroup :path="PATH" :fields="FIELDS" :also="[]" />
    </FormPart>
  </FormCard>
</template>
