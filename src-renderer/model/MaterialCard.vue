<script setup lang="ts">
import { computed, ref } from 'vue';
import { FLOW_SETS, MATERIAL_KEYS, STIFFNESS_SETS } from '../../core/model/key-sets.ts';
import ConfirmButton from '../ui/ConfirmButton.vue';
import { useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import { keysOf, kindOfKey } from './key-set-choice.ts';
import KeySetFields from './KeySetFields.vue';

const BULK_KEYS = ['porosity', 'unitWeight', 'grainDensity'];
const SHOWN = [...keysOf(STIFFNESS_SETS), ...keysOf(FLOW_SETS), ...BULK_KEYS, 'rotation'];
const AXES = ['x', 'y', 'z'];

const props = defineProps<{ name: string }>();
const draft = useDraft();
const path = computed(() => ['materials', props.name]);
const layers = computed(() =>
  draft
    .list(['ground', 'layers'])
    .flatMap((_, i) => (draft.get(['ground', 'layers', i, 'material']) === props.name ? [i + 1] : [])),
);
const use = computed(() => (layers.value.length > 0 ? `In layer ${layers.value.join(', ')}` : 'In no layer'));
const isTurning = ref(false);
</script>

<template>
  <FormCard :title="name" :hint="use">
    <template v-if="layers.length === 0" #actions>
      <ConfirmButton label="Remove material" @confirm="draft.set(path, undefined)" />
    </template>
    <KeySetFields :path="path" label="Drained stiffness given by" :sets="STIFFNESS_SETS" />
    <KeySetFields :path="path" label="Flow given by" :sets="FLOW_SETS" />
    <div class="fields">
      <EntryField
        v-for="key in BULK_KEYS"
        :key="key"
        :path="[...path, key]"
        :label="MATERIAL_KEYS[key].label"
        :kind="kindOfKey(key)"
      />
      <button v-if="!isTurning && !draft.get([...path, 'rotation'])" class="bare link turn" @click="isTurning = true">
        Rotate the material…
      </button>
    </div>
    <div v-if="isTurning || draft.get([...path, 'rotation'])" class="fields" @focusin="isTurning = true">
      <EntryField
        v-for="axis in AXES"
        :key="axis"
        :path="[...path, 'rotation', axis]"
        :label="`Rotation about ${axis}`"
        kind="number"
        suffix="°"
        placeholder="0"
      />
    </div>
    <GroupNotes :path="[...path, 'rotation']" :shown="AXES" />
    <GroupNotes :path="path" :shown="SHOWN" />
  </FormCard>
</template>

<style scoped>
.turn {
  height: 28px;
  margin-top: 19px;
}
</style>
