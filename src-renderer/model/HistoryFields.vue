<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatPath } from '../../core/model/errors.ts';
import { isFromFile } from '../files/edits.ts';
import HistoryFileFields from '../files/HistoryFileFields.vue';
import { useDraft } from './draft.ts';
import { FREQUENCY, timeKind, toEntry } from './entry.ts';
import EntryField from './EntryField.vue';
import GroupNotes from './GroupNotes.vue';
import { readPairs, readValues, writePairs } from './history-text.ts';
import type { Path } from './json-path.ts';
import PickField from './PickField.vue';

const FORMS = {
  none: 'In full at once',
  ramp: 'A ramp',
  pairs: 'A table of times',
  formula: 'A formula',
  ricker: 'A Ricker wavelet',
  samples: 'Equal samples',
  file: 'From a file',
};

const props = defineProps<{ path: Path }>();
const draft = useDraft();
const at = (...inner: Path): Path => [...props.path, ...inner];
const ofStage = (key: string): unknown => draft.get([...props.path.slice(0, 2), key]);
const time = computed(() => timeKind(ofStage('analysis') === 'dynamic'));
const wantsTable = ref(false);
const form = computed(() => {
  const history = draft.get(props.path);
  if (history === undefined) return 'none';
  if (isFromFile(history)) return 'file';
  if (typeof history === 'string') return 'formula';
  if (!Array.isArray(history)) return draft.keys(props.path).includes('ricker') ? 'ricker' : 'samples';
  const isRamp = history.length === 2 && JSON.stringify(history[0]) === '[0,0]' && draft.get(at(1, 1)) === 1;
  return isRamp && !wantsTable.value ? 'ramp' : 'pairs';
});

function pick(next: string): void {
  const ramp = [
    [0, 0],
    [ofStage('duration') ?? '', 1],
  ];
  const pairs = form.value === 'ramp' ? draft.get(props.path) : ramp;
  const starts: Record<string, unknown> = {
    ramp,
    pairs,
    formula: '',
    ricker: { ricker: '' },
    samples: { dt: '', values: [] },
    file: { file: '' },
  };
  wantsTable.value = next === 'pairs';
  draft.set(props.path, starts[next]);
}

const typing = ref<string>();
const listPath = computed(() => (form.value === 'pairs' ? props.path : at('values')));
const text = computed({
  get: () =>
    typing.value ??
    (form.value === 'pairs' ? writePairs(draft.list(props.path), time.value) : draft.list(listPath.value).join('\n')),
  set: (typed) => {
    [typing.value, wantsTable.value] = [typed, true];
    draft.set(listPath.value, form.value === 'pairs' ? readPairs(typed, time.value) : readValues(typed));
  },
});
const listLabel = computed(() =>
  form.value === 'pairs'
    ? `Time (${toEntry(undefined, time.value).unit}) and factor, a pair on each line`
    : 'Factors, one on each line',
);
</script>

<template>
  <PickField label="Applied as" :options="FORMS" :chosen="form" @pick="pick" />
  <HistoryFileFields v-if="form === 'file'" :path="path" />
  <GroupNotes v-if="form === 'none'" :path="path" class="wide" />
  <EntryField v-if="form === 'ramp'" :path="at(1, 0)" label="Time to full value" :kind="time" />
  <EntryField
    v-if="form === 'formula'"
    class="full"
    :path="path"
    label="Factor against t, in seconds from the stage's start"
    kind="text"
    required
  />
  <template v-if="form === 'ricker'">
    <EntryField :path="at('ricker')" label="Peak frequency" :kind="FREQUENCY" required />
    <EntryField :path="at('delay')" label="Time of the peak" :kind="timeKind(true)" placeholder="1.5 periods" />
  </template>
  <EntryField v-if="form === 'samples'" :path="at('dt')" label="Time between samples" :kind="timeKind(true)" required />
  <label v-if="form === 'pairs' || form === 'samples'" class="field wide" :data-place="formatPath(listPath)">
    <span class="caption">{{ listLabel }}</span>
    <textarea v-model="text" class="control" spellcheck="false" :aria-label="listLabel" @blur="typing = undefined" />
    <span v-for="fault in draft.faults(listPath, true)" :key="fault" class="fault">{{ fault }}</span>
  </label>
  <GroupNotes
    v-if="['ramp', 'ricker', 'samples'].includes(form)"
    class="full"
    :path="path"
    :shown="['ricker', 'delay', 'dt', 'values']"
  />
</template>

<style scoped>
textarea.control {
  height: 84px;
  resize: vertical;
}
</style>
