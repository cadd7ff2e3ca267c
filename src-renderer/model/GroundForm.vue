<script setup lang="ts">
import { computed } from 'vue';
import RemoveButton from '../ui/RemoveButton.vue';
import ChoiceField from './ChoiceField.vue';
import { useDraft } from './draft.ts';
import { LENGTH } from './entry.ts';
import EntryField from './EntryField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import ListFields from './ListFields.vue';

const LAYERS = ['ground', 'layers'];
const ROOT_KEYS = 'format title geometry ground materials water g boundaries stages probes output method'.split(' ');

const draft = useDraft();
const sizes = computed(() =>
  [
    { key: 'width', label: draft.geometry() === 'axisymmetric' ? 'Radius' : 'Width along x' },
    { key: 'length', label: 'Length along y' },
  ].slice(0, draft.planAxes().length),
);
const groundKeys = computed(() => [
  ...['layers', 'elementSize', ...sizes.value.map(({ key }) => key)],
  ...(sizes.value.length > 0 ? ['divisions'] : []),
]);
const addLayer = (): void => draft.append(LAYERS, { material: draft.keys(['materials'])[0], thickness: '1 m' });
</script>

<template>
  <FormCard title="Model">
    <EntryField :path="['title']" label="Title" kind="text" placeholder="Untitled model" />
    <div v-if="sizes.length > 0" class="fields">
      <EntryField v-for="{ key, label } in sizes" :key="key" :path="['ground', key]" :label="label" :kind="LENGTH" />
    </div>
    <GroupNotes :path="[]" :shown="ROOT_KEYS" />
  </FormCard>
  <FormCard title="Layers" hint="From the surface down" add-label="Add layer" @add="addLayer">
    <table class="entry">
      <thead>
        <tr>
          <th>Material</th>
          <th>Thickness</th>
          <th>Cells through the layer</th>
          <th class="action" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(_, i) in draft.list(LAYERS)" :key="i">
          <td>
            <ChoiceField
              :path="[...LAYERS, i, 'material']"
              :label="`Material of layer ${i + 1}`"
              :choices="draft.keys(['materials'])"
              in-table
            />
            <GroupNotes :path="[...LAYERS, i]" :shown="['material', 'thickness', 'divisions']" />
          </td>
          <td>
            <EntryField
              :path="[...LAYERS, i, 'thickness']"
              :label="`Thickness of layer ${i + 1}`"
              :kind="LENGTH"
              in-table
            />
          </td>
          <td>
            <EntryField
              :path="[...LAYERS, i, 'divisions']"
              :label="`Cells through layer ${i + 1}`"
              kind="number"
              placeholder="automatic"
              in-table
            />
          </td>
          <td class="action">
            <RemoveButton :label="`Remove layer ${i + 1}`" @click="draft.set([...LAYERS, i], undefined)" />
          </td>
        </tr>
      </tbody>
    </table>
    <GroupNotes :path="LAYERS" />
  </FormCard>
  <FormCard title="Mesh" :hint="sizes.length > 0 ? 'Give an element size or counts of equal cells, not both' : ''">
    <div class="fields">
      <EntryField
        :path="['ground', 'elementSize']"
        label="Element size"
        :kind="LENGTH"
        :placeholder="draft.get(['ground', 'divisions']) ? '' : 'automatic'"
      />
      <EntryField
        v-if="sizes.length === 1 && !Array.isArray(draft.get(['ground', 'divisions']))"
        :path="['ground', 'divisions']"
        label="Equal cells along x"
        kind="number"
      />
      <ListFields
        v-else-if="sizes.length > 0"
        :path="['ground', 'divisions']"
        :labels="draft.planAxes().map((axis) => `Equal cells along ${axis}`)"
        kind="number"
      />
    </div>
    <GroupNotes :path="['ground']" :shown="groundKeys" />
  </FormCard>
</template>
