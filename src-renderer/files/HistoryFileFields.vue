<script setup lang="ts">
// A history from a file, with a field for whatever the file leaves open.
import { computed } from 'vue';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import ChoiceField from '../model/ChoiceField.vue';
import { useDraft } from '../model/draft.ts';
import { timeKind } from '../model/entry.ts';
import EntryField from '../model/EntryField.vue';
import type { FieldSpec } from '../model/field-specs.ts';
import GroupNotes from '../model/GroupNotes.vue';
import { isRecord, type Path } from '../model/json-path.ts';
import { fileAt } from './edits.ts';
import FileField from './FileField.vue';
import HistoryChart from './HistoryChart.vue';
import { withHistory } from './uses.ts';

const props = defineProps<{ path: Path }>();
const draft = useDraft();
const file = computed(() => fileAt(draft.get([]), props.path));
/** The name alone is short for a group that holds it. */
const options = computed(() => [draft.get(props.path)].find(isRecord) ?? { file: draft.get(props.path) });
const facts = useLatest(
  () => file.value,
  async (own) => own && call('file/facts', { file: own }),
);
const fields = computed(() => {
  const { columns = [], sheets = [] } = facts.value && 'columns' in facts.value ? facts.value : {};
  const [names, absent] = [columns.map(({ name }) => name), 'from the file'];
  const hasDates = columns.some(({ holds }) => holds === 'dates');
  const all: [FieldSpec, boolean][] = [
    [{ key: 'sheet', label: 'Sheet', choices: sheets, absent: 'the first with numbers' }, sheets.length > 1],
    ...[
      ['timeColumn', 'Column of times'],
      ['column', 'Column of values'],
    ].map(([key, label]): [FieldSpec, boolean] => [
      options.value.sheet ? { key, label, kind: 'text' } : { key, label, choices: names, absent },
      names.length > 2,
    ]),
    [
      { key: 'timeUnit', label: 'Unit of its times', choices: ['ms', 's', 'min', 'h', 'd', 'wk', 'yr'], absent },
      !hasDates && names.length > 1,
    ],
    [{ key: 'dt', label: 'Time between samples', kind: timeKind(true) }, false],
    [{ key: 'start', label: "Date of the stage's start", kind: 'text', placeholder: 'the first date' }, hasDates],
    [{ key: 'dateOrder', label: 'Order of dates', choices: ['dmy', 'mdy'], absent }, false],
    [{ key: 'decimal', label: 'Decimal mark', choices: ['point', 'comma'], absent }, false],
  ];
  const isInPlay = ({ key }: FieldSpec): boolean =>
    key in options.value || draft.faults([...props.path, key], true).length > 0;
  return all.flatMap(([field, isOffered]) => (isOffered || isInPlay(field) ? field : []));
});

const writer = (key: string) => (value: unknown) => {
  if (!isRecord(draft.get(props.path))) draft.set(props.path, options.value);
  draft.set([...props.path, key], value);
};
</script>

<template>
  <FileField :path="path" label="Record or table" :bring="(input, own) => withHistory(input, path.slice(0, -1), own)" />
  <template v-for="field in fields" :key="field.key">
    <ChoiceField
      v-if="'choices' in field"
      v-bind="field"
      :path="[...path, field.key]"
      :titles="{ dmy: 'Day first', mdy: 'Month first' }"
      :write="writer(field.key)"
    />
    <EntryField
      v-else-if="'label' in field"
      v-bind="field"
      :path="[...path, field.key]"
      :required="field.key === 'dt'"
      :write="writer(field.key)"
    />
  </template>
  <GroupNotes class="full" :path="path" :shown="['file', ...fields.map(({ key }) => key)]" />
  <HistoryChart v-if="file" class="full" :file="file" :options="options" />
</template>
