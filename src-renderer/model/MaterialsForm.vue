<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import MaterialCard from './MaterialCard.vue';

const draft = useDraft();
const names = computed(() => draft.keys(['materials']));
const newName = ref('');
const isTaken = computed(() => names.value.includes(newName.value.trim()));

function add(): void {
  if (!newName.value.trim() || isTaken.value) return;
  // It starts empty: no value of a soil is made up for the engineer.
  draft.set(['materials', newName.value.trim()], {});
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
  </form>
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
</template>
