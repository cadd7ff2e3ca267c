<script setup lang="ts">
import { computed } from 'vue';
import type { OptionInfo } from '../../core/analysis/method-info.ts';
import ChoiceField from './ChoiceField.vue';
import { useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import type { Path } from './json-path.ts';

const props = defineProps<{
  option: OptionInfo;
  path: Path;
  write: (value: unknown) => void;
}>();
const draft = useDraft();
const usual = computed(() => String(props.option.default ?? 'automatic'));
</script>

<template>
  <div class="option">
    <label v-if="option.type === 'boolean'" class="check">
      <input
        type="checkbox"
        :checked="(draft.get(path) ?? option.default) === true"
        @change="write(($event.target as HTMLInputElement).checked)"
      />
      {{ option.label }}
    </label>
    <ChoiceField
      v-else-if="option.choices"
      :path="path"
      :label="option.label"
      :choices="option.choices"
      :absent="`${usual} (default)`"
      :write="write"
    />
    <EntryField v-else :path="path" :label="option.label" kind="number" :placeholder="usual" :write="write" />
    <p class="caption">{{ option.description }}</p>
  </div>
</template>

<style scoped>
.option {
  display: grid;
  grid-template-columns: 190px 1fr;
  gap: 12px;
  margin: 2px 0;
}
.check {
  white-space: normal;
}
.field + p {
  padding-top: 24px;
}
</style>
