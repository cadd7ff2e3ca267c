<script setup lang="ts">
import { NButton } from 'naive-ui';
import { reactive } from 'vue';
import type { TitleBlock } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import ModalCard from '../ui/ModalCard.vue';

const LABELS: TitleBlock = { jobNumber: 'Job number', client: 'Client', author: 'Author', checker: 'Checker' };

const props = defineProps<{ stored: TitleBlock }>();
const emit = defineEmits<{ close: [] }>();
const block = reactive({ ...props.stored });

async function save(): Promise<void> {
  await call('project/setTitleBlock', block);
  emit('close');
}
</script>

<template>
  <ModalCard title="Title block" @cancel="emit('close')" @submit="save">
    <label v-for="(label, key) in LABELS" :key="key" class="field">
      <span class="caption">{{ label }}</span>
      <input v-model="block[key]" class="control" />
    </label>
    <template #buttons>
      <NButton size="small" @click="emit('close')">Cancel</NButton>
      <NButton size="small" type="primary" attr-type="submit">Save</NButton>
    </template>
  </ModalCard>
</template>
