<script setup lang="ts">
// The boundaries of a mesh file that are picked by position.
import { computed, ref } from 'vue';
import { useDraft } from '../model/draft.ts';
import { LENGTH } from '../model/entry.ts';
import EntryField from '../model/EntryField.vue';
import FormCard from '../model/FormCard.vue';
import FormPart from '../model/FormPart.vue';
import GroupNotes from '../model/GroupNotes.vue';
import { useMeshPreview } from './mesh-preview.ts';

const PICKS = ['mesh', 'boundaries'];

const [draft, mesh] = [useDraft(), useMeshPreview()];
const axes = computed(() => [...draft.planAxes(), 'elevation']);
const newName = ref('');
const isFree = computed(() => ![...draft.keys(PICKS), '__proto__', ''].includes(newName.value.trim()));

/** It starts as the whole outside, which the user then narrows. */
function add(): void {
  const { low = [], high = [] } = mesh.value ?? {};
  const rounded = (x?: number): number | string => (x === undefined ? '' : Number(x.toPrecision(10)));
  const spans = axes.value.map((axis, k) => [axis, [low[k], high[k]].map(rounded)]);
  if (isFree.value) draft.set([...PICKS, newName.value.trim()], Object.fromEntries(spans));
  newName.value = '';
}

const exceptOf = (name: string): string[] => draft.list([...PICKS, name, 'except']).map(String);

function othersOf(name: string): string[] {
  const later = draft.keys(PICKS).slice(draft.keys(PICKS).indexOf(name));
  return [...new Set([...(mesh.value?.facts.boundaries ?? []), ...exceptOf(name)])].filter(
    (own) => !later.includes(own),
  );
}

function toggle(name: string, other: string): void {
  const own = exceptOf(name);
  draft.set([...PICKS, name, 'except'], own.includes(other) ? own.filter((one) => one !== other) : [...own, other]);
}

function remove(name: string): void {
  for (const owner of [['mesh'], []]) draft.set([...owner, 'boundaries', name], undefined);
}
</script>

<template>
  <FormCard title="Picked by position" hint="The outer faces that lie wholly within the ranges">
    <FormPart v-for="name in draft.keys(PICKS)" :key="name" :title="name" @remove="remove(name)">
      <div class="fields">
        <template v-for="axis in axes" :key="axis">
          <template v-if="draft.list([...PICKS, name, axis]).length > 0">
            <EntryField
              v-for="(end, i) in ['From', 'To']"
              :key="end"
              :path="[...PICKS, name, axis, i]"
              :label="`${end} ${axis}`"
              :kind="LENGTH"
            />
            <GroupNotes class="full" :path="[...PICKS, name, axis]" />
          </template>
          <EntryField v-else :path="[...PICKS, name, axis]" :label="`At ${axis}`" :kind="LENGTH" placeholder="any" />
        </template>
      </div>
      <div class="row others">
        <span class="caption">Except</span>
        <label v-for="other in othersOf(name)" :key="other" class="check">
          <input type="checkbox" :checked="exceptOf(name).includes(other)" @change="toggle(name, other)" />{{ other }}
        </label>
      </div>
      <GroupNotes :path="[...PICKS, name, 'except']" />
      <GroupNotes :path="[...PICKS, name]" :shown="[...axes, 'except']" />
    </FormPart>
    <form class="row" @submit.prevent="add">
      <input
        v-model="newName"
        class="control"
        aria-label="Name of a new boundary"
        placeholder="Name of a new boundary"
      />
      <button class="bare link" :disabled="!isFree">Add boundary</button>
    </form>
  </FormCard>
</template>

<style scoped>
.others {
  flex-wrap: wrap;
}
</style>
