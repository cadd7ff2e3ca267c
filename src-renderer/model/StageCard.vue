<script setup lang="ts">
import { computed } from 'vue';
import { ANALYSES } from '../../core/model/types.ts';
import MenuButton, { type MenuItem } from '../ui/MenuButton.vue';
import BoundaryTable from './BoundaryTable.vue';
import { useDraft } from './draft.ts';
import { LENGTH, timeKind } from './entry.ts';
import { DRAINS, type FieldSpec, pitFields, rangeFields, SMEAR } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import FormCard from './FormCard.vue';
import FormPart from './FormPart.vue';
import GoalFields from './GoalFields.vue';
import GroupNotes from './GroupNotes.vue';
import { type Path, valueAt } from './json-path.ts';
import { LOAD_FORMS } from './load-kinds.ts';
import LoadFields from './LoadFields.vue';
import MotionFields from './MotionFields.vue';

const PARTS = {
  excavate: { label: 'Excavation', empty: {} },
  waterTable: { label: 'New water table', empty: '' },
  boundaries: { label: 'Boundary changes', empty: {} },
  motion: { label: 'Ground motion', empty: { acceleration: '', history: { dt: '', values: [] } } },
  until: { label: 'Goal', empty: { degreeByPressure: 0.9 } },
};

const props = defineProps<{ index: number }>();
const draft = useDraft();
const at = (...inner: Path): Path => ['stages', props.index, ...inner];
const has = (key: string): boolean => draft.get(at(key)) !== undefined;
const remove = (...inner: Path): void => draft.set(at(...inner), undefined);

const fields = computed((): FieldSpec[] => [
  { key: 'name', label: 'Name', kind: 'text', placeholder: `Stage ${props.index + 1}` },
  { key: 'analysis', label: 'Analysis', choices: ANALYSES, absent: 'consolidation' },
  {
    key: 'duration',
    label: has('until') ? 'Longest wait' : 'Duration',
    kind: timeKind(draft.get(at('analysis')) === 'dynamic'),
    placeholder: has('until') ? '1000 years' : '',
  },
  { key: 'steps', label: 'Equal steps', kind: 'number', placeholder: 'automatic' },
  { key: 'datum', flag: 'Count "since datum" displacements from the start of this stage' },
]);

/** The named loads that still act as this stage begins. */
const removable = computed(() =>
  draft
    .list(['stages'])
    .slice(0, props.index)
    .reduce<unknown[]>(
      (names, _, i) => [
        ...names.filter((name) => !draft.list(['stages', i, 'remove']).includes(name)),
        ...draft.list(['stages', i, 'loads']).flatMap((load) => valueAt(load, ['name']) ?? []),
      ],
      [],
    )
    .filter((name) => !draft.list(at('remove')).includes(name)),
);

const menu = computed((): MenuItem[][] => [
  Object.values(LOAD_FORMS).map(({ title, empty }) => ({ label: title, act: () => draft.append(at('loads'), empty) })),
  [
    { label: 'Vertical drains', act: () => draft.append(at('drains'), { pattern: 'triangular' }) },
    ...Object.entries(PARTS)
      .filter(([key]) => !has(key))
      .map(([key, { label, empty }]) => ({ label, act: () => draft.set(at(key), empty) })),
  ],
  removable.value.map((name) => ({ label: `Take off ${String(name)}`, act: () => draft.append(at('remove'), name) })),
]);
</script>

<template>
  <FormCard :title="`Stage ${index + 1}`" :hint="index > 0 ? 'Earlier loads stay on until taken off' : ''">
    <template #actions>
      <slot />
      <MenuButton label="Add to stage" :groups="menu" />
    </template>
    <FieldGroup :path="at()" :fields="fields" :also="['loads', 'drains', 'remove', ...Object.keys(PARTS)]" />
    <FormPart
      v-if="has('until')"
      title="Goal"
      hint="Ends the stage once reached, and reports the time"
      @remove="remove('until')"
    >
      <GoalFields :path="at('until')" />
    </FormPart>
    <LoadFields
      v-for="(_, j) in draft.list(at('loads'))"
      :key="j"
      :path="at('loads', j)"
      :number="j + 1"
      @remove="draft.drop(at('loads'), j)"
    />
    <FormPart
      v-for="(name, j) in draft.list(at('remove'))"
      :key="j"
      :title="`Take off ${name}`"
      hint="As the stage begins"
      @remove="draft.drop(at('remove'), j)"
    >
      <GroupNotes :path="at('remove', j)" />
    </FormPart>
    <FormPart
      v-for="(_, j) in draft.list(at('drains'))"
      :key="j"
      :title="`Vertical drains ${j + 1}`"
      hint="Open at the top"
      @remove="draft.drop(at('drains'), j)"
    >
      <FieldGroup :path="at('drains', j)" :fields="[...DRAINS, ...rangeFields(draft.planAxes())]" :also="['smear']" />
      <FormPart v-if="draft.get(at('drains', j, 'smear'))" title="Smear" @remove="remove('drains', j, 'smear')">
        <FieldGroup :path="at('drains', j, 'smear')" :fields="SMEAR" :also="[]" />
      </FormPart>
      <button v-else class="bare link" @click="draft.set(at('drains', j, 'smear'), {})">Add smear…</button>
    </FormPart>
    <FormPart
      v-if="has('excavate')"
      title="Excavation"
      hint="Dug at once from the original surface, with unsupported walls"
      @remove="remove('excavate')"
    >
      <FieldGroup :path="at('excavate')" :fields="pitFields(draft.planAxes())" :also="[]" />
    </FormPart>
    <FormPart v-if="has('waterTable')" title="New water table" @remove="remove('waterTable')">
      <FieldGroup
        :path="at()"
        :fields="[{ key: 'waterTable', label: 'New depth of water', kind: LENGTH, required: true }]"
      />
    </FormPart>
    <FormPart
      v-if="has('boundaries')"
      title="Boundary changes"
      hint="Made as the stage begins"
      @remove="remove('boundaries')"
    >
      <BoundaryTable :path="at('boundaries')" is-change />
    </FormPart>
    <FormPart
      v-if="has('motion')"
      title="Ground motion"
      hint="Within needs a fixed bottom; outcrop and upward need a dashpot"
      @remove="remove('motion')"
    >
      <MotionFields :path="at('motion')" />
    </FormPart>
    <GroupNotes v-for="key in ['loads', 'drains', 'remove']" :key="key" :path="at(key)" />
  </FormCard>
</template>
