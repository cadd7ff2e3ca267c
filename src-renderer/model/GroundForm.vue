<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { CELLS_BY_DIMENSION } from '../../core/model/ground.ts';
import { modelSchema } from '../../core/model/schema.ts';
import type { Geometry } from '../../core/model/types.ts';
import MeshForm from '../files/MeshForm.vue';
import { GEOMETRY_NAMES } from '../ui/wording.ts';
import ChoiceField from './ChoiceField.vue';
import { useDraft } from './draft.ts';
import { LENGTH, PRESSURE } from './entry.ts';
import EntryField from './EntryField.vue';
import type { FieldSpec } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import LayerTable from './LayerTable.vue';
import PickField from './PickField.vue';
import { changeGeometry } from './restructure.ts';

const ROOT_KEYS = Object.keys(modelSchema.shape);

const INITIAL_STRESS = {
  none: 'None: results are changes only',
  k0: 'K0 times the vertical stress',
  gravity: 'Elastic response to gravity',
};
const AT_REST: FieldSpec[] = [
  { key: 'waterTable', label: 'Depth of water table', kind: LENGTH, placeholder: '0' },
  { key: 'surcharge', label: 'Existing surcharge', kind: PRESSURE, placeholder: '0' },
];

const draft = useDraft();
const hasMeshFile = computed(() => draft.get(['mesh']) !== undefined);
const sizes = computed((): FieldSpec[] =>
  [
    { key: 'width', label: draft.geometry() === 'axisymmetric' ? 'Radius' : 'Width along x', kind: LENGTH },
    { key: 'length', label: 'Length along y', kind: LENGTH },
  ].slice(0, hasMeshFile.value ? 0 : draft.planAxes().length),
);
const mesh = computed((): FieldSpec[] => {
  const [axes, divisions] = [draft.planAxes(), draft.get(['ground', 'divisions'])];
  const size = { key: 'elementSize', label: 'Element size', kind: LENGTH, placeholder: divisions ? '' : 'automatic' };
  if (axes.length === 0) return [size];
  const labels = axes.map((axis) => `Equal cells along ${axis}`);
  const choices = CELLS_BY_DIMENSION[axes.length];
  return [
    size,
    { key: 'divisions', kind: 'number', ...(typeof divisions === 'number' ? { label: labels[0] } : { labels }) },
    { key: 'cells', label: 'Cell type', choices, absent: `${choices[0]} (default)` },
  ];
});

function useMeshFile(): void {
  draft.set(['ground'], undefined);
  draft.set(['mesh'], { file: '' });
}
</script>

<template>
  <FormCard title="Model">
    <FieldGroup :path="['ground']" :fields="sizes">
      <EntryField class="wide" :path="['title']" label="Title" kind="text" placeholder="Untitled model" />
      <EntryField class="wide" :path="['description']" label="Description" kind="text" multiline />
      <PickField
        label="Geometry"
        :options="GEOMETRY_NAMES"
        :chosen="draft.geometry() ?? ''"
        @pick="changeGeometry(draft, $event as Geometry)"
      />
    </FieldGroup>
    <GroupNotes :path="['geometry']" />
    <GroupNotes :path="[]" :shown="ROOT_KEYS" />
  </FormCard>
  <MeshForm v-if="hasMeshFile" />
  <LayerTable v-else />
  <FormCard
    title="Ground at rest"
    hint="Ground above the water table drains at once. A negative depth is standing water"
  >
    <FieldGroup :path="[hasMeshFile ? 'mesh' : 'ground']" :fields="hasMeshFile ? AT_REST.slice(0, 1) : AT_REST">
      <ChoiceField
        class="wide"
        :path="['initialStress']"
        label="Initial stress"
        :choices="draft.get(['initialStress']) === 'none' ? ['none', 'k0', 'gravity'] : ['k0', 'gravity']"
        :titles="INITIAL_STRESS"
        :absent="INITIAL_STRESS.none"
      />
    </FieldGroup>
  </FormCard>
  <FormCard
    v-if="!hasMeshFile"
    title="Mesh"
    :hint="sizes.length > 0 ? 'Give an element size or counts of equal cells, not both' : ''"
  >
    <template #actions><NButton size="tiny" @click="useMeshFile">Use a mesh file</NButton></template>
    <FieldGroup :path="['ground']" :fields="mesh" :also="['layers', ...[...sizes, ...AT_REST].map(({ key }) => key)]" />
  </FormCard>
</template>
