<script setup lang="ts">
import { NButton } from 'naive-ui';

defineProps<{ label: string }>();
</script>

<template>
  <NButton size="small" quaternary circle :aria-label="label" :title="label">
    <svg width="10" height="10" stroke="currentColor" stroke-width="1.4"><path d="M1 1l8 8M9 1l-8 8" /></svg>
  </NButton>
</template>
