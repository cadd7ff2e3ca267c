<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import { labelOfKey } from './field-specs.ts';
import type { Path } from './json-path.ts';
import { closestSet, type KeySets, keysOf, kindOfKey } from './key-set-choice.ts';
import MatrixTable from './MatrixTable.vue';
import PickField from './PickField.vue';
import TensorField from './TensorField.vue';

const VOIGT_ORDER = ['xx', 'yy', 'zz', 'yz', 'xz', 'xy'];
const TENSORS = ['k', 'permeability'];

const props = defineProps<{ path: Path; label: string; sets: KeySets }>();
const draft = useDraft();
const inFiles = computed(() =>
  draft.keys([...props.path, 'fromFile']).filter((key) => !draft.keys(props.path).includes(key)),
);
const given = computed(() =>
  [...draft.keys(props.path), ...inFiles.value].filter((key) => keysOf(props.sets).includes(key)),
);
const chosen = ref(closestSet(props.sets, given.value));
watch(given, (keys) => (chosen.value = closestSet(props.sets, keys, chosen.value)));
// Keys of another set stay in view for as long as the model has them.
const shown = computed(() =>
  [...new Set([...props.sets[chosen.value].keys, ...given.value])].filter((key) => !inFiles.value.includes(key)),
);

/** Values of the sets that were switched away from, so that switching back brings them back. */
const setAside = new Map<string, unknown>();

const titles = computed(() => Object.fromEntries(Object.entries(props.sets).map(([id, set]) => [id, set.title])));

function switchTo(id: string): void {
  for (const key of shown.value) setAside.set(key, draft.get([...props.path, key]));
  chosen.value = id;
  const wanted = props.sets[id].keys;
  for (const key of keysOf(props.sets)) {
    draft.set([...props.path, key], wanted.includes(key) ? setAside.get(key) : undefined);
  }
}
</script>

<template>
  <div class="fields">
    <PickField class="wide" :label="label" :options="titles" :chosen="chosen" @pick="switchTo" />
    <template v-for="key in shown" :key="key">
      <MatrixTable v-if="key === 'C'" :path="[...path, key]" label="C" :order="VOIGT_ORDER" :kind="kindOfKey(key)" />
      <TensorField
        v-else-if="TENSORS.includes(key)"
        :path="[...path, key]"
        :label="labelOfKey(key)"
        :kind="kindOfKey(key)"
      />
      <EntryField v-else :path="[...path, key]" :label="labelOfKey(key)" :kind="kindOfKey(key)" />
    </template>
  </div>
</template>
