<script setup lang="ts">
import { computed } from 'vue';
import { FLOWS, SUPPORTS } from '../../core/model/types.ts';
import { BOUNDARY_NAMES } from './boundaries.ts';
import ChoiceField from './ChoiceField.vue';
import { useDraft } from './draft.ts';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';

const CHOICES = { support: SUPPORTS, flow: FLOWS };
type Condition = Record<keyof typeof CHOICES, string>;
const DEFAULTS: Readonly<Record<string, Condition | undefined>> = {
  top: { support: 'free', flow: 'drained' },
  bottom: { support: 'fixed', flow: 'sealed' },
};
const WALL: Condition = { support: 'roller', flow: 'sealed' };
const PLACES: Readonly<Record<string, string>> = { left: 'x = 0', front: 'y = 0', sides: 'all vertical faces' };

const draft = useDraft();
const names = computed(() => BOUNDARY_NAMES[draft.geometry() ?? '3d']);

function whenAbsent(name: string, key: keyof Condition): string {
  const shared = DEFAULTS[name] || name === 'sides' ? undefined : draft.get(['boundaries', 'sides', key]);
  return shared ? `${String(shared)} (as sides)` : `${(DEFAULTS[name] ?? WALL)[key]} (default)`;
}
</script>

<template>
  <FormCard title="Boundaries" hint="These hold from the first stage until a stage changes them">
    <table class="entry">
      <thead>
        <tr>
          <th>Boundary</th>
          <th>Support</th>
          <th>Flow</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="name in names" :key="name">
          <td>
            <p class="name">
              {{ name }} <span class="caption">{{ PLACES[name] }}</span>
            </p>
            <GroupNotes :path="['boundaries', name]" :shown="['support', 'flow']" />
          </td>
          <td v-for="(choices, key) in CHOICES" :key="key">
            <ChoiceField
              :path="['boundaries', name, key]"
              :label="`${name} ${key}`"
              :choices="choices"
              :absent="whenAbsent(name, key)"
              in-table
            />
          </td>
        </tr>
      </tbody>
    </table>
    <GroupNotes :path="['boundaries']" :shown="names" />
  </FormCard>
</template>

<style scoped>
.name {
  line-height: 28px;
}
</style>
