<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from './draft.ts';
import GroupNotes from './GroupNotes.vue';
import type { Path } from './json-path.ts';

const props = defineProps<{ path: Path; label: string; absent?: boolean }>();
const draft = useDraft();
const isOn = computed({
  get: () => (draft.get(props.path) ?? props.absent) === true,
  set: (on) => draft.set(props.path, on === props.absent ? undefined : on),
});
</script>

<template>
  <div class="field full">
    <label class="check"><input v-model="isOn" type="checkbox" /> {{ label }}</label>
    <GroupNotes :path="path" />
  </div>
</template>
