<script setup lang="ts">
import BoundaryTable from './BoundaryTable.vue';
import FormCard from './FormCard.vue';
</script>

<template>
  <FormCard title="Boundaries" hint="These hold from the first stage until a stage changes them">
    <BoundaryTable :path="['boundaries']" />
    <p class="caption">
      A drained face drains to the water table, unless it has a head. Tied sides move as one. A dashpot lets waves out.
    </p>
  </FormCard>
</template>
