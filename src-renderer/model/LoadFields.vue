<script setup lang="ts">
import { computed } from 'vue';
import { useBoundaryNames } from './boundaries.ts';
import { useDraft } from './draft.ts';
import { LENGTH, PRESSURE, SPEED } from './entry.ts';
import EntryField from './EntryField.vue';
import { CIRCLE, type FieldSpec, FILL, FILL_SHAPE, rangeFields, WELL } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import FormPart from './FormPart.vue';
import GroupNotes from './GroupNotes.vue';
import HistoryFields from './HistoryFields.vue';
import { isRecord, type Path } from './json-path.ts';
import { LOAD_KINDS } from '../../core/model/loads.ts';
import { LOAD_FORMS, type LoadKind } from './load-kinds.ts';
import PickField from './PickField.vue';

const props = defineProps<{ path: Path; number: number }>();
defineEmits<{ remove: [] }>();
const draft = useDraft();
const at = (...inner: Path): Path => [...props.path, ...inner];
const kind = computed(
  () => (Object.keys(LOAD_KINDS) as LoadKind[]).find((key) => draft.keys(props.path).includes(key)) ?? 'pressure',
);
const takes = (key: string): boolean => LOAD_KINDS[kind.value].some((own) => own === key);
const hasFace = computed(() => takes('on') && kind.value !== 'embankment');
const isInner = computed(() => isRecord(draft.get(at('on'))));
const boundaries = useBoundaryNames();
const faces = computed(() => ({
  ...Object.fromEntries(boundaries.value.map((name) => [name, name])),
  inner: 'an inner plane',
}));
/** The axis that a vertical face lies across, along which it has no extent to limit. */
const across = computed(() => ({ left: 'x', right: 'x', front: 'y', back: 'y' })[String(draft.get(at('on')))]);

const fields = computed((): FieldSpec[] => {
  const [axes, key] = [draft.planAxes(), kind.value];
  const amounts: Record<LoadKind, FieldSpec[]> = {
    pressure: [{ key, label: 'Pressure', kind: PRESSURE, required: true }],
    displacement: [{ key, label: 'Displacement', kind: { dimension: 'length', unit: 'mm' }, required: true }],
    inflow: [{ key, label: 'Inflow', kind: SPEED, required: true }],
    force: [
      { key, labels: [...axes, 'z, upward'].map((axis) => `Force ${axis}`), kind: { dimension: 'force', unit: 'kN' } },
    ],
    explosion: [{ key, label: 'Moment', kind: { dimension: 'moment', unit: 'kN.m' }, required: true }],
    source: [{ key, label: 'Source (1/s)', kind: 'text', required: true }],
    bodyForce: [{ key, labels: [...axes, 'z'].map((axis) => `Along ${axis} (N/m³)`), kind: 'text' }],
    embankment: [],
    well: [],
  };
  const place = [...axes, ...(key === 'well' ? [] : ['elevation'])].map((axis) => `At ${axis}`);
  return [
    ...amounts[key],
    { key: 'name', label: 'Name of the load', kind: 'text', placeholder: 'to remove it later' },
    ...(takes('at') && place.length > 0 ? [{ key: 'at', labels: place, kind: LENGTH }] : []),
    ...rangeFields(axes.filter((axis) => takes(axis) && (axis !== across.value || draft.get(at(axis))))),
    ...(takes('plate') ? [{ key: 'plate', flag: 'Through a rigid plate' }] : []),
  ];
});
</script>

<template>
  <FormPart
    :title="`Load ${number}: ${LOAD_FORMS[kind].title}`"
    :hint="LOAD_FORMS[kind].hint"
    @remove="$emit('remove')"
  >
    <FieldGroup
      v-if="kind === 'embankment'"
      :path="at(kind)"
      :fields="draft.geometry() === 'column' ? FILL : [...FILL, ...FILL_SHAPE]"
      :also="[]"
    />
    <FieldGroup v-if="kind === 'well'" :path="at(kind)" :fields="WELL" :also="[]" />
    <FieldGroup :path="path" :fields="fields" :also="[kind, 'history', 'circle', ...(hasFace ? ['on'] : [])]">
      <PickField
        v-if="hasFace"
        label="On boundary"
        :options="faces"
        :chosen="isInner ? 'inner' : String(draft.get(at('on')))"
        @pick="draft.set(at('on'), $event === 'inner' ? { elevation: '' } : $event)"
      />
      <EntryField
        v-if="isInner"
        :path="at('on', 'elevation')"
        label="On the plane at elevation"
        :kind="LENGTH"
        required
      />
      <template #after><HistoryFields :path="at('history')" /></template>
    </FieldGroup>
    <GroupNotes v-if="hasFace" :path="at('on')" />
    <FormPart v-if="draft.get(at('circle'))" title="Circular patch" @remove="draft.set(at('circle'), undefined)">
      <FieldGroup :path="at('circle')" :fields="CIRCLE" :also="[]" />
    </FormPart>
    <button
      v-else-if="takes('circle') && !across && draft.geometry() === '3d'"
      class="bare link"
      @click="draft.set(at('circle'), {})"
    >
      Limit to a circle…
    </button>
  </FormPart>
</template>
