<script setup lang="ts">
// A part of a card that can be removed.
import RemoveButton from '../ui/RemoveButton.vue';

defineProps<{ title: string; hint?: string }>();
defineEmits<{ remove: [] }>();
</script>

<template>
  <div class="part stack" role="group" :aria-label="title">
    <div class="row">
      <h3>{{ title }}</h3>
      <span class="caption grow">{{ hint }}</span>
      <RemoveButton :label="`Remove ${title}`" @click="$emit('remove')" />
    </div>
    <slot />
  </div>
</template>

<style scoped>
.part {
  gap: 6px;
  padding-top: 2px;
  border-top: 1px solid var(--line);
}
.part > .row {
  margin-bottom: -6px;
}
</style>
