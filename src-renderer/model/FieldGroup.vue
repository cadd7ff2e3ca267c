<script setup lang="ts">
// The fields of one group of the model. With `also`, the keys edited elsewhere, it lists any others that are set.
import ChoiceField from './ChoiceField.vue';
import EntryField from './EntryField.vue';
import type { FieldSpec } from './field-specs.ts';
import FlagField from './FlagField.vue';
import GroupNotes from './GroupNotes.vue';
import type { Path } from './json-path.ts';
import ListFields from './ListFields.vue';

defineProps<{ path: Path; fields: readonly FieldSpec[]; also?: readonly string[] }>();
</script>

<template>
  <div v-if="fields.length > 0 || $slots.default" class="fields">
    <slot />
    <template v-for="field in fields" :key="field.key">
      <FlagField v-if="'flag' in field" :path="[...path, field.key]" :label="field.flag" />
      <ChoiceField v-else-if="'choices' in field" v-bind="field" :path="[...path, field.key]" />
      <ListFields v-else-if="'labels' in field" v-bind="field" :path="[...path, field.key]" />
      <EntryField v-else v-bind="field" :path="[...path, field.key]" />
    </template>
    <slot name="after" />
  </div>
  <GroupNotes v-if="also" :path="path" :shown="[...also, ...fields.map(({ key }) => key)]" />
</template>
