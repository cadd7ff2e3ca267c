<script setup lang="ts">
import { computed } from 'vue';
import type { MethodAdvice } from '../../core/analysis/method-info.ts';
import { METHOD_KINDS, useCatalogue } from '../project/catalogue.ts';
import EntryField from './EntryField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import MethodPicker from './MethodPicker.vue';

const props = defineProps<{ advice: readonly MethodAdvice[] }>();
const catalogue = useCatalogue();
const methods = computed(() =>
  props.advice.length > 0 ? props.advice : catalogue.methods.map((method) => ({ ...method, isDefault: false })),
);
</script>

<template>
  <p v-if="advice.length === 0" class="banner info">
    Which methods apply is known once the model has no faults. Unless you choose, the recommended ones are used.
  </p>
  <MethodPicker v-for="kind in METHOD_KINDS" :key="kind" :kind="kind" :methods="methods" />
  <FormCard title="Automatic steps" hint="For stages without a count of equal steps">
    <div class="fields">
      <EntryField
        :path="['method', 'stepTolerance']"
        label="Error allowed in a step"
        kind="number"
        placeholder="0.001"
      />
    </div>
    <GroupNotes :path="['method']" :shown="[...METHOD_KINDS, 'stepTolerance']" />
  </FormCard>
</template>
