<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { MATERIAL_KEYS } from '../../core/model/key-sets.ts';
import { useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import type { Path } from './json-path.ts';
import { closestSet, type KeySets, keysOf, kindOfKey } from './key-set-choice.ts';
import StiffnessTable from './StiffnessTable.vue';

const props = defineProps<{ path: Path; label: string; sets: KeySets }>();
const draft = useDraft();
const given = computed(() => draft.keys(props.path).filter((key) => keysOf(props.sets).includes(key)));
const chosen = ref(closestSet(props.sets, given.value));
watch(given, (keys) => (chosen.value = closestSet(props.sets, keys, chosen.value)));
// Keys of another set stay in view for as long as the model has them.
const shown = computed(() => [...new Set([...props.sets[chosen.value].keys, ...given.value])]);

/** Values of the sets that were switched away from, so that switching back brings them back. */
const setAside = new Map<string, unknown>();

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
    <div class="field wide">
      <span class="caption">{{ label }}</span>
      <select
        class="control"
        :aria-label="label"
        :value="chosen"
        @change="switchTo(($event.target as HTMLSelectElement).value)"
      >
        <option v-for="(set, id) in sets" :key="id" :value="id">{{ set.title }}</option>
      </select>
    </div>
    <template v-for="key in shown" :key="key">
      <StiffnessTable v-if="key === 'C'" :path="[...path, key]" />
      <EntryField v-else :path="[...path, key]" :label="MATERIAL_KEYS[key].label" :kind="kindOfKey(key)" />
    </template>
  </div>
</template>
