<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import type { ModelId } from '../../src-main/api/contract.ts';
import { useModels } from '../project/models.ts';
import MenuButton from '../ui/MenuButton.vue';
import ModalCard from '../ui/ModalCard.vue';

const props = defineProps<{ id: ModelId; title: string }>();
const emit = defineEmits<{ rename: [] }>();
const models = useModels();
const isDeleting = ref(false);
const menu = [
  [
    { label: 'Rename', act: () => emit('rename') },
    { label: 'Duplicate', act: () => models.duplicate(props.id) },
  ],
  [{ label: 'Delete…', act: () => (isDeleting.value = true) }],
];
</script>

<template>
  <MenuButton label="Model" :groups="menu" />
  <ModalCard v-if="isDeleting" title="Delete this model?" @cancel="isDeleting = false" @submit="models.remove(id)">
    <p>"{{ title }}" cannot be brought back. Its runs stay in the project, each with the input that it ran.</p>
    <template #buttons>
      <NButton size="small" @click="isDeleting = false">Cancel</NButton>
      <NButton size="small" type="error" attr-type="submit">Delete</NButton>
    </template>
  </ModalCard>
</template>
