<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from './draft.ts';
import type { EntryKind } from './entry.ts';
import EntryField from './EntryField.vue';
import type { Path } from './json-path.ts';
import MatrixTable from './MatrixTable.vue';
import PickField from './PickField.vue';

const AXES = ['x', 'y', 'z'];
const SHAPES = { one: 'The same in all', three: 'Along x, y and z', table: 'Full 3×3 tensor' };

const props = defineProps<{ path: Path; label: string; kind: EntryKind }>();
const draft = useDraft();
const isList = (...inner: Path): boolean => Array.isArray(draft.get([...props.path, ...inner]));
const shape = computed(() => (isList(0) ? 'table' : isList() ? 'three' : 'one'));

function reshape(next: string): void {
  const depth = Object.keys(SHAPES).indexOf(shape.value);
  const diagonal = AXES.map((_, i) => draft.get([...props.path, ...[i, i].slice(0, depth)]) ?? '');
  const table = diagonal.map((value, i) => AXES.map((_, j) => (i === j ? value : 0)));
  draft.set(props.path, next === 'one' ? diagonal[2] : next === 'three' ? diagonal : table);
}
</script>

<template>
  <EntryField v-if="shape === 'one'" :path="path" :label="label" :kind="kind" />
  <PickField label="Directions" :options="SHAPES" :chosen="shape" @pick="reshape" />
  <template v-if="shape === 'three'">
    <EntryField
      v-for="(axis, i) in AXES"
      :key="axis"
      :path="[...path, i]"
      :label="`${label} along ${axis}`"
      :kind="kind"
    />
  </template>
  <MatrixTable v-if="shape === 'table'" :path="path" :label="label" :order="AXES" :kind="kind" />
</template>
