<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { formatValue } from '../../core/model/display.ts';
import ChoiceField from '../model/ChoiceField.vue';
import { useDraft } from '../model/draft.ts';
import type { FieldSpec } from '../model/field-specs.ts';
import FieldGroup from '../model/FieldGroup.vue';
import FormCard from '../model/FormCard.vue';
import GroupNotes from '../model/GroupNotes.vue';
import { shownUnit } from '../ui/units.ts';
import { formatCount } from '../ui/wording.ts';
import FileField from './FileField.vue';
import { useMeshPreview } from './mesh-preview.ts';

const REGIONS = ['mesh', 'regions'];

const [draft, mesh] = [useDraft(), useMeshPreview()];
const fields = computed((): FieldSpec[] => [
  { key: 'unit', label: 'Unit of its coordinates', choices: ['mm', 'cm', 'km', 'ft', 'in'], absent: 'm (default)' },
  ...(draft.geometry() === '3d'
    ? [{ key: 'up', label: 'Upward in the file', choices: ['y'], absent: 'z (default)' }]
    : []),
  ...(/\.vtu$/i.test(String(draft.get(['mesh', 'file'])))
    ? [{ key: 'array', label: 'Array with the groups', kind: 'text' as const, placeholder: 'the usual one' }]
    : []),
]);
const summary = computed(() => {
  if (!mesh.value) return '';
  const { facts, low, high, unevenness } = mesh.value;
  const length = (x: number): string => formatValue(x, shownUnit({ symbol: 'm', size: 1 }), 6);
  const spans = low.map(
    (from, k) => `${k === low.length - 1 ? 'elevation' : 'xy'[k]} ${length(from)} to ${length(high[k])}`,
  );
  const limit = unevenness
    ? ` No initial stress, water table, drains or embankment can be given, since ${unevenness}.`
    : '';
  return `${facts.format}: ${spans.join(', ')}.${limit}`;
});
const groups = computed(() => {
  const { groupList = [], dimension } = mesh.value?.facts ?? {};
  return groupList.filter((group) => group.dimension === dimension);
});

function useLayers(): void {
  draft.set(['mesh'], undefined);
  draft.set(['ground', 'layers'], [{ material: draft.keys(['materials'])[0] ?? '' }]);
}
</script>

<template>
  <FormCard title="Mesh from a file" hint="Gmsh 2.2 or 4.1, or VTU">
    <template #actions><NButton size="tiny" @click="useLayers">Use layers instead</NButton></template>
    <FieldGroup :path="['mesh']" :fields="fields" :also="['file', 'regions', 'boundaries', 'waterTable']">
      <FileField :path="['mesh']" label="Mesh file" />
    </FieldGroup>
    <p class="caption">{{ summary }}</p>
    <table class="entry" aria-label="Regions">
      <thead>
        <tr>
          <th>Group of cells</th>
          <th>Material</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, cells } in groups" :key="name">
          <td class="clipped">
            {{ name }} <span class="caption">{{ formatCount(cells) }}</span>
          </td>
          <td>
            <ChoiceField
              :path="[...REGIONS, name]"
              :label="`Material of ${name}`"
              :choices="draft.keys(['materials'])"
              absent="–"
              in-table
            />
          </td>
        </tr>
        <tr>
          <td>All {{ groups.length > 0 ? 'other ' : '' }}cells</td>
          <td>
            <ChoiceField
              :path="[...REGIONS, '*']"
              label="Material of all other cells"
              :choices="draft.keys(['materials'])"
              absent="–"
              in-table
            />
          </td>
        </tr>
      </tbody>
    </table>
    <GroupNotes :path="REGIONS" :shown="mesh.value && ['*', ...groups.map(({ name }) => name)]" />
  </FormCard>
</template>

<style scoped>
td:first-child {
  line-height: 28px;
}
</style>
