<script setup lang="ts">
// A choice between forms of input, which is not itself a key of the model.
defineProps<{ label: string; options: Readonly<Record<string, string>>; chosen: string }>();
defineEmits<{ pick: [id: string] }>();
</script>

<template>
  <div class="field">
    <span class="caption clipped" :title="label">{{ label }}</span>
    <select
      class="control"
      :aria-label="label"
      :value="chosen"
      @change="$emit('pick', ($event.target as HTMLSelectElement).value)"
    >
      <option v-for="(title, id) in options" :key="id" :value="id">{{ title }}</option>
    </select>
  </div>
</template>
