<script setup lang="ts">
// What a group of fields would otherwise hide: faults of the group as a whole, and its keys that have no field.
import { computed } from 'vue';
import { formatPath } from '../../core/model/errors.ts';
import { useDraft } from './draft.ts';
import type { Path } from './json-path.ts';
import { formatJson } from './json-text.ts';

const props = defineProps<{ path: Path; shown?: readonly string[] }>();
const draft = useDraft();
const faults = computed(() => draft.faults(props.path, false));
const others = computed(() => draft.keys(props.path).filter((key) => props.shown && !props.shown.includes(key)));
</script>

<template>
  <div v-if="faults.length + others.length > 0" class="field" :data-place="formatPath(path)" tabindex="-1">
    <p v-for="fault in faults" :key="fault" class="fault">{{ fault }}</p>
    <span v-if="others.length > 0" class="caption">Also set:</span>
    <div v-for="key in others" :key="key">
      <code>{{ key }}: {{ formatJson(draft.get([...path, key])) }}</code>
      <button
        class="bare link small remove"
        :aria-label="`Remove ${key}`"
        @click="draft.set([...path, key], undefined)"
      >
        Remove
      </button>
      <p v-for="fault in draft.faults([...path, key], true)" :key="fault" class="fault">{{ fault }}</p>
    </div>
  </div>
</template>

<style scoped>
.remove {
  margin-left: 8px;
}
</style>
