<script setup lang="ts">
// A list of fixed length, such as a range. It is left out of the model while all of its fields are empty.
import { useDraft } from './draft.ts';
import type { EntryKind } from './entry.ts';
import EntryField from './EntryField.vue';
import GroupNotes from './GroupNotes.vue';
import type { Path } from './json-path.ts';

const props = defineProps<{ path: Path; labels: readonly string[]; kind: EntryKind; placeholder?: string }>();
const draft = useDraft();

function write(index: number, value: unknown): void {
  const list = props.labels.map((_, i) => (i === index ? value : (draft.get([...props.path, i]) ?? '')));
  draft.set(props.path, list.every((entry) => entry === '') ? undefined : list);
}
</script>

<template>
  <div class="field" :class="{ wide: labels.length > 1 }">
    <div class="entries">
      <EntryField
        v-for="(label, i) in labels"
        :key="i"
        :path="[...path, i]"
        :label="label"
        :kind="kind"
        :placeholder="placeholder"
        :write="(value) => write(i, value)"
      />
    </div>
    <GroupNotes :path="path" />
  </div>
</template>

<style scoped>
.entries {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 12px;
}
</style>
