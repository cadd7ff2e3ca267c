<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ANALYSES } from '../../core/model/types.ts';
import ConfirmButton from '../ui/ConfirmButton.vue';
import ChoiceField from './ChoiceField.vue';
import { useDraft } from './draft.ts';
import { timeKind } from './entry.ts';
import EntryField from './EntryField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import LoadFields from './LoadFields.vue';

const draft = useDraft();
</script>

<template>
  <FormCard
    v-for="(_, i) in draft.list(['stages'])"
    :key="i"
    :title="`Stage ${i + 1}`"
    :hint="i > 0 ? 'Loads of earlier stages stay on until they are removed' : ''"
    add-label="Add load"
    @add="draft.append(['stages', i, 'loads'], { on: 'top' })"
  >
    <template v-if="draft.list(['stages']).length > 1" #actions>
      <ConfirmButton label="Remove stage" @confirm="draft.set(['stages', i], undefined)" />
    </template>
    <div class="fields">
      <EntryField :path="['stages', i, 'name']" label="Name" kind="text" />
      <ChoiceField
        :path="['stages', i, 'analysis']"
        label="Analysis"
        :choices="ANALYSES"
        absent="consolidation (default)"
      />
      <EntryField
        :path="['stages', i, 'duration']"
        label="Duration"
        :kind="timeKind(draft.get(['stages', i, 'analysis']) === 'dynamic')"
      />
      <EntryField :path="['stages', i, 'steps']" label="Equal steps" kind="number" placeholder="automatic" />
    </div>
    <GroupNotes :path="['stages', i]" :shown="['name', 'analysis', 'duration', 'steps', 'loads']" />
    <LoadFields
      v-for="(__, j) in draft.list(['stages', i, 'loads'])"
      :key="j"
      :path="['stages', i, 'loads', j]"
      :label="`Load ${j + 1}`"
    />
    <GroupNotes :path="['stages', i, 'loads']" />
  </FormCard>
  <GroupNotes :path="['stages']" />
  <div><NButton size="small" @click="draft.append(['stages'], {})">Add stage</NButton></div>
</template>
