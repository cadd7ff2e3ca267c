<script setup lang="ts">
import { computed } from 'vue';
import RemoveButton from '../ui/RemoveButton.vue';
import { BOUNDARY_NAMES } from './boundaries.ts';
import ChoiceField from './ChoiceField.vue';
import { useDraft } from './draft.ts';
import { LENGTH, PRESSURE } from './entry.ts';
import EntryField from './EntryField.vue';
import GroupNotes from './GroupNotes.vue';
import { isRecord, type Path } from './json-path.ts';
import ListFields from './ListFields.vue';

const props = defineProps<{ path: Path; label: string }>();
const draft = useDraft();
const at = (key: string): Path => [...props.path, key];
const isPlate = computed({
  get: () => draft.get(at('plate')) === true,
  set: (plate) => draft.set(at('plate'), plate || undefined),
});
</script>

<template>
  <div class="load stack" role="group" :aria-label="label">
    <div class="row">
      <h3>{{ label }}</h3>
      <span class="caption grow">Pressure is positive into the ground</span>
      <label class="check"><input v-model="isPlate" type="checkbox" /> Through a rigid plate</label>
      <RemoveButton :label="`Remove ${label}`" @click="draft.set(path, undefined)" />
    </div>
    <div class="fields">
      <EntryField :path="at('pressure')" label="Pressure" :kind="PRESSURE" />
      <EntryField
        v-if="isRecord(draft.get(at('on')))"
        :path="[...at('on'), 'elevation']"
        label="On the plane at elevation"
        :kind="LENGTH"
        :write="(value) => draft.set([...at('on'), 'elevation'], value ?? '')"
      />
      <ChoiceField v-else :path="at('on')" label="On boundary" :choices="BOUNDARY_NAMES[draft.geometry() ?? '3d']" />
      <EntryField
        class="wide"
        :path="at('history')"
        label="Factor against time t, in seconds from the stage's start"
        kind="text"
        placeholder="in full from the first instant"
      />
      <ListFields
        v-for="axis in draft.planAxes()"
        :key="axis"
        :path="at(axis)"
        :labels="[`From ${axis}`, `To ${axis}`]"
        :kind="LENGTH"
        placeholder="edge"
      />
    </div>
    <GroupNotes :path="at('plate')" />
    <GroupNotes :path="path" :shown="['pressure', 'on', 'history', 'plate', ...draft.planAxes()]" />
  </div>
</template>

<style scoped>
.load {
  gap: 2px;
  padding-top: 4px;
  border-top: 1px solid var(--line);
}
</style>
