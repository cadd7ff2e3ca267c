<script setup lang="ts">
import { NButton, NModal } from 'naive-ui';
import { computed } from 'vue';
import { usePaths } from './paths.ts';

const paths = usePaths();
// A refusal, and so the offer to replace, holds only for the path that was tried.
const refusal = computed(() => (paths.refusal?.path === paths.path ? paths.refusal : undefined));
</script>

<template>
  <NModal v-if="paths.request" show :mask-closable="false" @update:show="paths.giveUp">
    <form class="card" role="dialog" :aria-label="paths.request.title" @submit.prevent="paths.submit(false)">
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
  </NModal>
</template>

<style scoped>
form {
  gap: 12px;
  width: 600px;
  padding: 16px;
  white-space: pre-line;
}
</style>
