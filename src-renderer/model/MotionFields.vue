<script setup lang="ts">
import { computed } from 'vue';
import { isFromFile } from '../files/edits.ts';
import { useDraft } from './draft.ts';
import { type EntryKind, LENGTH, SPEED } from './entry.ts';
import type { FieldSpec } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import HistoryFields from './HistoryFields.vue';
import type { Path } from './json-path.ts';
import PickField from './PickField.vue';

const KINDS: Readonly<Record<string, EntryKind>> = {
  acceleration: { dimension: 'acceleration', unit: 'm/s2' },
  velocity: SPEED,
  displacement: LENGTH,
};
const OPTIONS = Object.fromEntries(Object.keys(KINDS).map((key) => [key, key]));

const props = defineProps<{ path: Path }>();
const draft = useDraft();
const kind = computed(() => draft.keys(props.path).find((key) => Object.hasOwn(KINDS, key)) ?? 'acceleration');
const isRecorded = computed(() => isFromFile(draft.get([...props.path, 'history'])));
const fields = computed((): FieldSpec[] => [
  {
    key: kind.value,
    label: 'Value of a factor of 1',
    kind: KINDS[kind.value],
    ...(isRecorded.value ? { placeholder: 'as the file states' } : { required: true }),
  },
  { key: 'label', label: 'Recorded', choices: ['within', 'outcrop', 'upward'] },
  { key: 'direction', label: 'Direction', choices: ['x', 'y', 'z'], absent: 'x (default)' },
]);

function pick(next: string): void {
  draft.set([...props.path, kind.value], undefined);
  draft.set([...props.path, next], '');
}
</script>

<template>
  <FieldGroup :path="path" :fields="fields" :also="['history']">
    <PickField label="Record of" :options="OPTIONS" :chosen="kind" @pick="pick" />
    <template #after><HistoryFields :path="[...path, 'history']" /></template>
  </FieldGroup>
</template>
