<script setup lang="ts">
import { useDraft } from './draft.ts';
import type { EntryKind } from './entry.ts';
import EntryField from './EntryField.vue';
import GroupNotes from './GroupNotes.vue';
import type { Path } from './json-path.ts';

const props = defineProps<{ path: Path; label: string; order: readonly string[]; kind: EntryKind }>();
const draft = useDraft();

function write(row: number, column: number, value: unknown): void {
  const entry = (i: number, j: number): unknown =>
    (i === row && j === column) || (i === column && j === row) ? value : (draft.get([...props.path, i, j]) ?? 0);
  draft.set(
    props.path,
    props.order.map((_, i) => props.order.map((_, j) => entry(i, j))),
  );
}
</script>

<template>
  <div class="table field">
    <table class="entry">
      <thead>
        <tr>
          <th class="action" />
          <th v-for="name in order" :key="name">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in order" :key="row">
          <th class="action">{{ row }}</th>
          <td v-for="(column, j) in order" :key="column">
            <EntryField
              :path="[...path, i, j]"
              :label="`${label} ${row} ${column}`"
              :kind="kind"
              :write="(value) => write(i, j, value)"
              in-table
            />
          </td>
        </tr>
      </tbody>
    </table>
    <span class="caption">The table is symmetric: typing an entry also sets its mirror image.</span>
    <GroupNotes :path="path" />
  </div>
</template>

<style scoped>
tbody th {
  line-height: 28px;
}
.table {
  grid-column: 1 / -1;
}
</style>
