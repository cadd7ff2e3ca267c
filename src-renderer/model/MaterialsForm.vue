<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import library from '../../assets/materials.json';
import MenuButton from '../ui/MenuButton.vue';
import { freeName, useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import MaterialCard from './MaterialCard.vue';
import SecondFluidForm from './SecondFluidForm.vue';
import { renameMaterial } from './restructure.ts';

const draft = useDraft();
const names = computed(() => draft.keys(['materials']));
const newName = ref('');
const isTaken = computed(() => names.value.includes(newName.value.trim()));

/** A model's only material gives way while it is still empty, and the layers follow. */
function put(name: string, material: object): void {
  const [first, another] = names.value;
  if (first && !another && draft.keys(['materials', first]).length === 0) renameMaterial(draft, first, name);
  draft.set(['materials', name], material);
}

const menu = [
  Object.entries(library).map(([name, material]) => ({
    label: name,
    act: () => {
      const typical = `${name} (typical)`;
      put(names.value.includes(typical) ? freeName(typical, names.value) : typical, material);
    },
  })),
  [{ label: 'Free water', act: () => put(freeName('water', names.value), { freeWater: { slip: 1 } }) }],
];

function add(): void {
  if (!newName.value.trim() || isTaken.value) return;
  // It starts empty: no value of a soil is made up for the engineer.
  put(newName.value.trim(), {});
  newName.value = '';
}
</script>

<template>
  <MaterialCard v-for="name in names" :key="name" :name="name" />
  <GroupNotes :path="['materials']" />
  <form class="row" @submit.prevent="add">
    <input v-model="newName" class="control" aria-label="Name of a new material" placeholder="Name of a new material" />
    <NButton size="small" attr-type="submit" :disabled="!newName.trim() || isTaken">Add material</NButton>
    <span v-if="isTaken" class="fault">Another material has this name. Choose a different one.</span>
    <span class="grow" />
    <MenuButton label="Add from the library" :groups="menu" />
  </form>
  <p class="caption">
    The library holds typical values for a first estimate. Replace them with the site's own before design.
  </p>
  <FormCard title="Water and gravity" hint="The bulk modulus may also be the word incompressible">
    <div class="fields">
      <EntryField
        :path="['water', 'bulkModulus']"
        label="Bulk modulus of water"
        :kind="{ dimension: 'pressure', unit: 'GPa' }"
        placeholder="2.2"
      />
      <EntryField
        :path="['water', 'density']"
        label="Density of water"
        :kind="{ dimension: 'density', unit: 'kg/m3' }"
        placeholder="1000"
      />
      <EntryField
        :path="['water', 'viscosity']"
        label="Viscosity"
        :kind="{ dimension: 'viscosity', unit: 'Pa.s' }"
        placeholder="0.001"
      />
      <EntryField
        :path="['g']"
        label="Gravity g"
        :kind="{ dimension: 'acceleration', unit: 'm/s2' }"
        placeholder="9.81"
      />
    </div>
    <GroupNotes :path="['water']" :shown="['bulkModulus', 'density', 'viscosity']" />
  </FormCard>
  <SecondFluidForm />
</template>
