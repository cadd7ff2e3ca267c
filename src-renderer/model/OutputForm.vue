<script setup lang="ts">
import { computed } from 'vue';
import RemoveButton from '../ui/RemoveButton.vue';
import { freeName, useDraft } from './draft.ts';
import { LENGTH, timeKind } from './entry.ts';
import EntryField from './EntryField.vue';
import FlagField from './FlagField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import { valueAt } from './json-path.ts';

const TIMES = ['output', 'times'];
const MOST_TIME_FIELDS = 100;

const draft = useDraft();
const coordinates = computed(() => [...draft.planAxes(), 'Elevation']);
const times = computed(() => draft.list(TIMES));
const isDynamic = computed(() => draft.list(['stages']).some((stage) => valueAt(stage, ['analysis']) === 'dynamic'));

function addProbe(): void {
  const names = draft.list(['probes']).map((probe) => valueAt(probe, ['name']));
  draft.append(['probes'], { name: freeName('probe', names), at: coordinates.value.map(() => 0) });
}
</script>

<template>
  <FormCard
    title="Probes"
    hint="Recorded at every step. Elevation is 0 at the surface and negative below it"
    add-label="Add probe"
    @add="addProbe"
  >
    <table v-if="draft.list(['probes']).length > 0" class="entry">
      <thead>
        <tr>
          <th>Name</th>
          <th v-for="name in coordinates" :key="name">{{ name }}</th>
          <th class="action" />
        </tr>
      </thead>
      <tbody v-for="(_, i) in draft.list(['probes'])" :key="i">
        <tr>
          <td><EntryField :path="['probes', i, 'name']" :label="`Name of probe ${i + 1}`" kind="text" in-table /></td>
          <td v-for="(name, j) in coordinates" :key="name">
            <EntryField :path="['probes', i, 'at', j]" :label="`${name} of probe ${i + 1}`" :kind="LENGTH" in-table />
          </td>
          <td class="action">
            <RemoveButton :label="`Remove probe ${i + 1}`" @click="draft.set(['probes', i], undefined)" />
          </td>
        </tr>
        <tr>
          <td class="notes" :colspan="coordinates.length + 2">
            <GroupNotes :path="['probes', i, 'at']" />
            <GroupNotes :path="['probes', i]" :shown="['name', 'at']" />
          </td>
        </tr>
      </tbody>
    </table>
    <GroupNotes :path="['probes']" />
  </FormCard>
  <FormCard
    title="Output"
    hint="Contours are stored at listed times from the start of the run, or at a count of frames"
    add-label="Add time"
    @add="draft.append(TIMES, '')"
  >
    <div class="fields">
      <template v-if="times.length <= MOST_TIME_FIELDS">
        <div v-for="(_, i) in times" :key="i" class="time">
          <EntryField class="grow" :path="[...TIMES, i]" :label="`Time ${i + 1}`" :kind="timeKind(isDynamic)" />
          <RemoveButton class="remove" :label="`Remove time ${i + 1}`" @click="draft.drop(TIMES, i)" />
        </div>
      </template>
      <EntryField v-else class="wide" :path="TIMES" label="Times" kind="text" />
      <EntryField
        v-if="times.length === 0 || draft.get(['output', 'frames']) !== undefined"
        :path="['output', 'frames']"
        label="Frames"
        kind="number"
        placeholder="automatic"
      />
    </div>
    <FlagField
      v-if="isDynamic"
      :path="['output', 'envelopes']"
      label="Keep the peaks of dynamic stages and their times"
      :absent="draft.geometry() !== '3d'"
    />
    <GroupNotes :path="TIMES" />
    <GroupNotes :path="['output']" :shown="['times', 'frames', ...(isDynamic ? ['envelopes'] : [])]" />
  </FormCard>
</template>

<style scoped>
.entry .notes {
  padding: 0;
}
.time {
  display: flex;
}
.remove {
  margin-top: 19px;
}
</style>
