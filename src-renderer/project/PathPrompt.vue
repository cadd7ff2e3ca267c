<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import ModalCard from '../ui/ModalCard.vue';
import { usePaths } from './paths.ts';

const paths = usePaths();
// A refusal, and so the offer to replace, holds only for the path that was tried.
const refusal = computed(() => (paths.refusal?.path === paths.path ? paths.refusal : undefined));
</script>

<template>
  <ModalCard v-if="paths.request" :title="paths.request.title" @cancel="paths.giveUp" @submit="paths.submit(false)">
    <label class="field">
      <span class="caption">{{ paths.request.purpose === 'vtk' ? 'Path of the folder' : 'Path of the file' }}</span>
      <input v-model="paths.path" class="control" spellcheck="false" :readonly="paths.isBusy" />
    </label>
    <p v-if="refusal" class="banner" :class="refusal.isReplaceable ? 'warning' : 'error'" role="alert">
      {{ refusal.message }}
    </p>
    <template #buttons>
      <NButton size="small" :disabled="paths.isBusy" @click="paths.giveUp">Cancel</NButton>
      <NButton v-if="refusal?.isReplaceable" size="small" type="warning" @click="paths.submit(true)">Replace</NButton>
      <NButton v-else size="small" type="primary" attr-type="submit" :loading="paths.isBusy">{{
        paths.request.verb
      }}</NButton>
    </template>
  </ModalCard>
</template>
