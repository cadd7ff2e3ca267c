<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, useTemplateRef, watch } from 'vue';
import { usePaths } from './paths.ts';

const paths = usePaths();
// A refusal, and so the offer to replace, holds only for the path that was tried.
const refusal = computed(() => (paths.refusal?.path === paths.path ? paths.refusal : undefined));
const dialog = useTemplateRef('dialog');
// Closing it before it is removed gives the focus back to where it was.
watch(
  () => paths.request,
  (request) => request || dialog.value?.close(),
);
watch(dialog, (element) => element?.showModal(), { flush: 'post' });
</script>

<template>
  <dialog
    v-if="paths.request"
    ref="dialog"
    :aria-label="paths.request.title"
    @cancel.prevent="paths.giveUp"
    @close="paths.request && dialog?.showModal()"
  >
    <form class="card" @submit.prevent="paths.submit(false)">
      <h1>{{ paths.request.title }}</h1>
      <label class="field">
        <span class="caption">{{ paths.request.purpose === 'vtk' ? 'Path of the folder' : 'Path of the file' }}</span>
        <input v-model="paths.path" class="control" spellcheck="false" :readonly="paths.isBusy" />
      </label>
      <p v-if="refusal" class="banner" :class="refusal.isReplaceable ? 'warning' : 'error'" role="alert">
        {{ refusal.message }}
      </p>
      <div class="row">
        <span class="grow" />
        <NButton size="small" :disabled="paths.isBusy" @click="paths.giveUp">Cancel</NButton>
        <NButton v-if="refusal?.isReplaceable" size="small" type="warning" @click="paths.submit(true)">Replace</NButton>
        <NButton v-else size="small" type="primary" attr-type="submit" :loading="paths.isBusy">
          {{ paths.request.verb }}
        </NButton>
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
