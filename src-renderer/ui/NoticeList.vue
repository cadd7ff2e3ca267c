<script setup lang="ts">
import { useNotices } from './notices.ts';
import RemoveButton from './RemoveButton.vue';

const notices = useNotices();
</script>

<template>
  <div class="notices stack" aria-live="polite">
    <div v-for="notice in notices.all" :key="notice.text" class="banner row" :class="notice.tone">
      <p class="grow">{{ notice.text }}</p>
      <RemoveButton label="Dismiss" @click="notices.dismiss(notice)" />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 3000;
  right: 16px;
  bottom: 36px;
  width: 420px;
  white-space: pre-line;
}
.banner {
  border-radius: 4px;
  box-shadow: 0 2px 12px #0004;
}
</style>
