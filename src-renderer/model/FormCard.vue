<script setup lang="ts">
import { NButton } from 'naive-ui';

defineProps<{ title: string; hint?: string; addLabel?: string }>();
defineEmits<{ add: [] }>();
</script>

<template>
  <section class="card" :aria-label="title">
    <div class="row">
      <h2>{{ title }}</h2>
      <span class="caption grow">{{ hint }}</span>
      <NButton v-if="addLabel" size="tiny" @click="$emit('add')">{{ addLabel }}</NButton>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>
