<script setup lang="ts">
// One property of a material, cell by cell.
import { computed } from 'vue';
import { formatNumber } from '../../core/model/display.ts';
import { MATERIAL_KEYS } from '../../core/model/key-sets.ts';
import { RAMP_COLOURS } from '../../core/model/palettes.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { useDraft } from '../model/draft.ts';
import type { FieldSpec } from '../model/field-specs.ts';
import FieldGroup from '../model/FieldGroup.vue';
import FormPart from '../model/FormPart.vue';
import { counted } from '../ui/wording.ts';
import { fileAt } from './edits.ts';
import FileField from './FileField.vue';

const props = defineProps<{ material: string; property: string }>();
const draft = useDraft();
const path = computed(() => ['materials', props.material, 'fromFile', props.property]);
const file = computed(() => fileAt(draft.get([]), path.value));
const facts = useLatest(
  () => file.value,
  async (own) => own && call('file/facts', { file: own }),
);
const grid = useLatest(
  () => ({ file: file.value, options: draft.get(path.value) }),
  async ({ file: own, options }) => own && call('file/grid', { file: own, options }),
);
const fields = computed((): FieldSpec[] => {
  const keywords = facts.value?.kind === 'values' ? Object.keys(facts.value.keywords).filter(Boolean) : [];
  const { unit } = MATERIAL_KEYS[props.property];
  const example = props.property === 'permeability' ? 'mD' : unit;
  const hasOne = keywords.length > 1 && !Array.isArray(draft.get([...path.value, 'keyword']));
  return [
    { key: 'unit', label: 'Unit of its values', kind: 'text', placeholder: unit ? `as ${example}` : 'none, or %' },
    ...(hasOne ? [{ key: 'keyword', label: 'Keyword', choices: keywords }] : []),
    { key: 'grid', labels: [...draft.planAxes(), 'elevation'].map((axis) => `Cells along ${axis}`), kind: 'number' },
    { key: 'rows', label: 'Its rows run', choices: ['upward'], absent: 'downward (default)' },
    { key: 'part', label: 'Part, if it has several grids', kind: 'number' },
  ];
});
const paths = computed(() =>
  RAMP_COLOURS.map((_, band) =>
    grid.value?.bands.flatMap((row, y) => row.flatMap((own, x) => (own === band ? `M${x} ${y}h1v1h-1Z` : []))).join(''),
  ),
);
</script>

<template>
  <FormPart
    :title="`Cell by cell: ${MATERIAL_KEYS[property].label}`"
    hint="On a regular grid over the material's cells, x fastest"
    @remove="draft.set(path, undefined)"
  >
    <FieldGroup :path="path" :fields="fields" :also="['file']"
      ><FileField :path="path" label="List or Eclipse file"
    /></FieldGroup>
    <div v-if="grid.value" class="row">
      <svg
        role="img"
        aria-label="The values on their grid"
        :viewBox="`0 0 ${grid.value.bands[0].length} ${grid.value.bands.length}`"
        preserveAspectRatio="none"
        shape-rendering="crispEdges"
      >
        <path v-for="(d, band) in paths" :key="band" :d="d" :fill="RAMP_COLOURS[band]" />
      </svg>
      <p class="caption">
        {{ counted(grid.value.count, 'value') }}, from {{ formatNumber(grid.value.min) }} (dark) to
        {{ formatNumber(grid.value.max) }} (light). Seen from the front, not to scale.
      </p>
    </div>
  </FormPart>
</template>

<style scoped>
svg {
  flex: none;
  width: 300px;
  height: 110px;
}
</style>
