<script setup lang="ts">
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';

defineProps<{ title: string }>();
defineEmits<{ submit: []; cancel: [] }>();
const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());
// Closing it before it is removed gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    :aria-label="title"
    @cancel.prevent="$emit('cancel')"
    @close="dialog?.isConnected && dialog.showModal()"
  >
    <form class="card" @submit.prevent="$emit('submit')">
      <h1>{{ title }}</h1>
      <slot />
      <div class="row">
        <span class="grow" />
        <slot name="buttons" />
      </div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  padding: 0;
  border: 0;
  background: none;
  box-shadow: 0 6px 28px #0005;
  color: inherit;
}
dialog::backdrop {
  background: #0006;
}
form {
  gap: 12px;
  width: 600px;
  padding: 16px;
  white-space: pre-line;
}
</style>
