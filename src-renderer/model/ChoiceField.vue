<script setup lang="ts">
import { computed } from 'vue';
import { formatPath } from '../../core/model/errors.ts';
import { useDraft } from './draft.ts';
import { toEntry } from './entry.ts';
import type { Path } from './json-path.ts';

const props = defineProps<{
  path: Path;
  label: string;
  choices: readonly string[];
  /** What it means to leave the key out, where that is allowed. */
  absent?: string;
  inTable?: boolean;
  /** Words for the choices whose keys do not say enough. */
  titles?: Readonly<Record<string, string>>;
  /** For a value whose change reaches beyond its own place. */
  write?: (value: unknown) => void;
}>();

const draft = useDraft();
const faults = computed(() => draft.faults(props.path, true));
const chosen = computed({
  get: () => toEntry(draft.get(props.path), 'text').text,
  set: (choice) => (props.write ? props.write(choice || undefined) : draft.set(props.path, choice || undefined)),
});
</script>

<template>
  <div class="field" :data-place="formatPath(path)">
    <span v-if="!inTable" class="caption">{{ label }}</span>
    <select v-model="chosen" class="control" :class="{ invalid: faults.length > 0 }" :aria-label="label">
      <option v-if="absent" value="">{{ absent }}</option>
      <option v-if="chosen && !choices.includes(chosen)" :value="chosen">{{ chosen }}</option>
      <option v-for="choice in choices" :key="choice" :value="choice">{{ titles?.[choice] ?? choice }}</option>
    </select>
    <p v-for="fault in faults" :key="fault" class="fault">{{ fault }}</p>
  </div>
</template>
