<script setup lang="ts">
import PickedBoundaries from '../files/PickedBoundaries.vue';
import BoundaryTable from './BoundaryTable.vue';
import { useDraft } from './draft.ts';
import FormCard from './FormCard.vue';
import MembranesForm from './MembranesForm.vue';

const draft = useDraft();
</script>

<template>
  <FormCard title="Boundaries" hint="These hold from the first stage until a stage changes them">
    <BoundaryTable :path="['boundaries']" />
    <p class="caption">
      A drained face drains to the water table, unless it has a head. Tied sides move as one. A dashpot lets waves out.
    </p>
  </FormCard>
  <PickedBoundaries v-if="draft.get(['mesh'])" />
  <MembranesForm />
</template>
