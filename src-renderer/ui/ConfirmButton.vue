<script setup lang="ts">
// For a removal that would take much typing with it: the first press asks, and the second does it.
import { NButton } from 'naive-ui';
import { ref } from 'vue';

defineProps<{ label: string }>();
const emit = defineEmits<{ confirm: [] }>();
const isAsking = ref(false);

function press(): void {
  if (isAsking.value) emit('confirm');
  isAsking.value = !isAsking.value;
}
</script>

<template>
  <NButton size="tiny" :type="isAsking ? 'error' : 'default'" @click="press" @blur="isAsking = false">
    {{ isAsking ? 'Press again to remove' : label }}
  </NButton>
</template>
