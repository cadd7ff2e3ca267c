<script setup lang="ts">
import { computed, shallowRef, useId, watch } from 'vue';
import { formatPath } from '../../core/model/errors.ts';
import { typesetUnit } from '../../core/model/unit-systems.ts';
import { useDraft } from './draft.ts';
import { type Entry, type EntryKind, fromEntry, isBareNumber, toEntry } from './entry.ts';
import type { Path } from './json-path.ts';

const props = defineProps<{
  path: Path;
  label: string;
  kind: EntryKind;
  /** In a table the column's heading stands in for the caption. */
  inTable?: boolean;
  /** What an empty field means. A number is in the kind's own unit. */
  placeholder?: string;
  /** Stays in the model when emptied, because the key says what its group is. */
  required?: boolean;
  /** A one-line field would drop the line breaks of its text at the first keystroke. */
  multiline?: boolean;
  /** Shown after a plain number. */
  suffix?: string;
  /** For a value whose change reaches beyond its own place. */
  write?: (value: unknown) => void;
}>();

const draft = useDraft();
const id = useId();
const stored = computed(() => draft.get(props.path));
const isStructured = computed(() => typeof stored.value === 'object' && stored.value !== null);
/** What is being typed stays as typed, with the unit that was showing, until the field is left. */
const typing = shallowRef<Entry & { readonly stored: unknown }>();
const entry = computed(() => typing.value ?? toEntry(stored.value, props.kind));
const unit = computed(() => {
  const { text, unit } = entry.value;
  // A file may hold a number in quotes with no unit, which must not seem to have one.
  const isInForce = text.trim() === '' || (isBareNumber(text) && text !== stored.value);
  return props.suffix ?? (isInForce ? typesetUnit(unit) : '');
});
const hint = computed(() => {
  const { placeholder = '', kind } = props;
  return typeof kind !== 'string' && isBareNumber(placeholder)
    ? toEntry(`${placeholder} ${kind.unit}`, kind).text
    : placeholder;
});
const faults = computed(() => draft.faults(props.path, true));

function onInput(event: Event): void {
  const typed = { text: (event.target as HTMLInputElement).value, unit: entry.value.unit };
  // An emptied entry of a list keeps its place.
  const value =
    fromEntry(typed, props.kind) ?? (props.required || typeof props.path.at(-1) === 'number' ? '' : undefined);
  typing.value = { ...typed, stored: value };
  if (props.write) props.write(value);
  else draft.set(props.path, value);
}

watch(stored, (value) => {
  if ((value ?? '') !== (typing.value?.stored ?? '')) typing.value = undefined;
});
</script>

<template>
  <div class="field" :data-place="formatPath(path)">
    <label v-if="!inTable" class="caption clipped" :for="id" :title="label">{{ label }}</label>
    <div class="control row" :class="{ invalid: faults.length > 0, multiline }">
      <component
        :is="multiline ? 'textarea' : 'input'"
        :id="id"
        :value="entry.text"
        :aria-label="label"
        :aria-invalid="faults.length > 0"
        :aria-describedby="`${id}-unit ${id}-faults`"
        :placeholder="hint"
        :readonly="isStructured"
        :title="isStructured ? entry.text : undefined"
        spellcheck="false"
        autocomplete="off"
        @input="onInput"
        @blur="typing = undefined"
      />
      <span :id="`${id}-unit`" class="caption">{{ unit }}</span>
    </div>
    <span v-if="isStructured" class="caption">Edit this in the JSON tab.</span>
    <div v-if="faults.length > 0" :id="`${id}-faults`">
      <p v-for="fault in faults" :key="fault" class="fault">{{ fault }}</p>
    </div>
  </div>
</template>

<style scoped>
.control {
  gap: 4px;
  white-space: nowrap;
}
.control:focus-within {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}
.control.invalid {
  outline-color: var(--error);
}
.multiline {
  height: auto;
  padding-right: 0;
}
textarea {
  max-height: 4.2lh;
  margin: 3px 0;
  resize: none;
  field-sizing: content;
}
input,
textarea {
  width: 100%;
  min-width: 0;
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
  text-overflow: ellipsis;
}
</style>
