<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { GRID_KEYS } from '../../core/model/file-schema.ts';
import { FLOW_SETS, MATERIAL_KEYS, STIFFNESS_SETS } from '../../core/model/key-sets.ts';
import GridFileFields from '../files/GridFileFields.vue';
import { withGridKey } from '../files/uses.ts';
import MenuButton from '../ui/MenuButton.vue';
import { derivedOf } from './derived.ts';
import { useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import { DAMPING, FRACTURES, FREE_WATER, materialFields, ROTATION } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import FormCard from './FormCard.vue';
import FormPart from './FormPart.vue';
import GroupNotes from './GroupNotes.vue';
import type { Path } from './json-path.ts';
import { keysOf, kindOfKey } from './key-set-choice.ts';
import KeySetFields from './KeySetFields.vue';
import { renameMaterial } from './restructure.ts';
import TensorField from './TensorField.vue';

const CLAY_KEYS = ['phi', 'OCR', 'POP', 'preconsolidation', 'Calpha', 'Ck'];
const PARTS: Readonly<Record<string, { label: string; keys: readonly string[] }>> = {
  past: { label: 'Strength, past stress and creep', keys: CLAY_KEYS },
  more: { label: 'Density and tortuosity', keys: ['grainDensity', 'unitWeightAbove', 'tortuosity'] },
  damping: { label: 'Rayleigh damping', keys: ['damping'] },
  rotation: { label: 'Rotation', keys: ['rotation'] },
  grains: { label: 'Compressible grains', keys: ['grains'] },
  biot: { label: "Biot's constants", keys: ['biot'] },
  fractures: { label: 'Fractures: a second porosity', keys: ['fractures'] },
};
const GRAIN_SETS = {
  grainBulk: { title: 'Bulk modulus alone', keys: ['bulkModulus'] },
  ...Object.fromEntries(Object.entries(STIFFNESS_SETS).filter(([id]) => id !== 'softClay' && id !== 'shearWave')),
};
const ELSEWHERE = [
  'fromFile',
  ...keysOf(STIFFNESS_SETS),
  ...keysOf(FLOW_SETS),
  ...Object.values(PARTS).flatMap(({ keys }) => keys),
];

const props = defineProps<{ name: string }>();
const draft = useDraft();
const at = (...inner: Path): Path => ['materials', props.name, ...inner];
const has = (key: string): boolean => ![undefined, 'incompressible'].some((absent) => absent === draft.get(at(key)));
const layers = computed(() =>
  draft
    .list(['ground', 'layers'])
    .flatMap((_, i) => (draft.get(['ground', 'layers', i, 'material']) === props.name ? [i + 1] : [])),
);
const groups = computed(() =>
  draft.keys(['mesh', 'regions']).filter((group) => draft.get(['mesh', 'regions', group]) === props.name),
);
const use = computed(() => {
  if (draft.get(['mesh'])) return groups.value.length > 0 ? `In group ${groups.value.join(', ')}` : '';
  return layers.value.length > 0 ? `In layer ${layers.value.join(', ')}` : 'In no layer';
});
const gridded = computed(() => GRID_KEYS.filter((key) => draft.keys(at('fromFile')).includes(key)));
/** The properties that the material has now, which a file can then give in their place. */
const gridChoices = computed(() =>
  GRID_KEYS.filter(
    (key) =>
      !has('freeWater') &&
      !gridded.value.includes(key) &&
      (has(key) || ['permeability', 'porosity', 'E'].includes(key)),
  ),
);
const bulk = computed(() =>
  materialFields([
    ...((has('e0') || gridded.value.includes('porosity')) && !has('porosity') ? [] : ['porosity']),
    'unitWeight',
    'K0',
  ]),
);
const derived = computed(() => derivedOf(draft.get, props.name));

const opened = reactive(new Set<string>());
const isOpen = (id: string): boolean => opened.has(id) || PARTS[id].keys.some(has) || (id === 'past' && has('Cc'));
function close(id: string): void {
  opened.delete(id);
  for (const key of PARTS[id].keys) draft.set(at(key), undefined);
}

const newName = ref<string>();
const isFree = computed(() => !!newName.value?.trim() && !draft.keys(['materials']).includes(newName.value.trim()));
const menu = computed(() => [
  Object.entries(PARTS)
    .filter(([id]) => !isOpen(id) && !has('freeWater'))
    .map(([id, { label }]) => ({ label, act: () => opened.add(id) })),
  gridChoices.value.map((key) => ({
    label: `From a file: ${MATERIAL_KEYS[key].label}`,
    act: () => draft.set([], withGridKey(draft.get([]), props.name, key)),
  })),
  [
    { label: 'Rename material', act: () => (newName.value = props.name) },
    ...(layers.value.length + groups.value.length > 0
      ? []
      : [{ label: 'Remove material', act: () => draft.set(at(), undefined) }]),
  ],
]);
</script>

<template>
  <FormCard :title="name" :hint="use">
    <template #actions><MenuButton label="More" :groups="menu" /></template>
    <form
      v-if="newName !== undefined"
      class="row"
      @submit.prevent="isFree && renameMaterial(draft, name, newName.trim())"
    >
      <input v-model="newName" class="control" aria-label="New name" @keydown.esc="newName = undefined" />
      <span class="caption">{{ isFree ? 'Enter renames it' : 'Type a name that no material has' }}; Esc gives up.</span>
    </form>
    <template v-if="has('freeWater')">
      <FieldGroup :path="at('freeWater')" :fields="FREE_WATER" :also="[]" />
      <GroupNotes :path="at()" :shown="['freeWater']" />
    </template>
    <template v-else>
      <KeySetFields :path="at()" label="Drained stiffness given by" :sets="STIFFNESS_SETS" />
      <KeySetFields :path="at()" label="Flow given by" :sets="FLOW_SETS" />
      <FieldGroup :path="at()" :fields="bulk" :also="ELSEWHERE" />
      <GridFileFields v-for="key in gridded" :key="key" :material="name" :property="key" />
      <GroupNotes :path="at('fromFile')" :shown="GRID_KEYS" />
      <template v-for="({ label, keys }, id) in PARTS" :key="id">
        <FormPart
          v-if="isOpen(id)"
          :title="label"
          :hint="id === 'past' ? 'One of OCR, POP and preconsolidation' : ''"
          @remove="close(id)"
          @focusin="opened.add(id)"
        >
          <FieldGroup v-if="id === 'damping'" :path="at(id)" :fields="DAMPING" :also="[]" />
          <FieldGroup v-else-if="id === 'fractures'" :path="at(id)" :fields="FRACTURES" :also="[]" />
          <FieldGroup v-else-if="id === 'rotation'" :path="at(id)" :fields="ROTATION" :also="[]" />
          <template v-else-if="id === 'grains'">
            <KeySetFields :path="at(id)" label="Grain stiffness given by" :sets="GRAIN_SETS" />
            <FieldGroup
              v-if="draft.keys(at(id)).some((key) => key !== 'bulkModulus')"
              :path="at(id, 'rotation')"
              :fields="ROTATION"
              :also="[]"
            />
            <GroupNotes :path="at(id)" :shown="[...keysOf(GRAIN_SETS), 'rotation']" />
          </template>
          <FieldGroup v-else-if="id === 'biot'" :path="at(id)" :fields="[]" :also="['alpha', 'modulus']">
            <EntryField
              :path="at(id, 'modulus')"
              label="Biot modulus"
              :kind="kindOfKey('bulkModulus')"
              placeholder="or incompressible"
            />
            <TensorField :path="at(id, 'alpha')" label="Biot coefficient α" kind="number" />
          </FieldGroup>
          <FieldGroup v-else :path="at()" :fields="materialFields(keys)" />
        </FormPart>
      </template>
      <p v-if="derived.length > 0" class="banner info small" aria-label="Derived values">
        Vertically: {{ derived.join(' · ') }}
      </p>
    </template>
  </FormCard>
</template>
