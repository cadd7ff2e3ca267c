<script setup lang="ts">
// The conditions at the start, or with `isChange` those that a stage changes.
import { defaultConditions, SIDES } from '../../core/model/conditions.ts';
import { FLOWS, SUPPORTS } from '../../core/model/types.ts';
import { useMeshPreview } from '../files/mesh-preview.ts';
import { useBoundaryNames } from './boundaries.ts';
import ChoiceField from './ChoiceField.vue';
import { useDraft } from './draft.ts';
import { LENGTH } from './entry.ts';
import EntryField from './EntryField.vue';
import GroupNotes from './GroupNotes.vue';
import type { Path } from './json-path.ts';

const CHOICES = { support: SUPPORTS, flow: FLOWS };
const PLACES: Readonly<Record<string, string>> = { left: 'x = 0', front: 'y = 0', sides: 'all' };

const props = defineProps<{ path: Path; isChange?: boolean }>();
const draft = useDraft();
const names = useBoundaryNames();
const given = (name: string, key: string): unknown => draft.get([...props.path, name, key]);
const hasBeyond = (name: string): boolean => given(name, 'support') === 'dashpot' || !!given(name, 'beyond');

const mesh = useMeshPreview();

function placeOf(name: string): string | undefined {
  if (!draft.get(['mesh'])) return PLACES[name];
  if (Object.hasOwn(mesh.value?.facts.groups ?? {}, name)) return 'group';
  return draft.keys(['mesh', 'boundaries']).includes(name) ? 'picked' : 'of its box';
}

function whenAbsent(name: string, key: keyof typeof CHOICES): string {
  const geometry = draft.geometry() ?? '3d';
  const inherited = (own: string): unknown => (SIDES[geometry].includes(name) ? given('sides', own) : undefined);
  if (key === 'flow' && (given(name, 'head') ?? inherited('head')) !== undefined) return 'drained (head)';
  if (inherited(key)) return `${String(inherited(key))} (as sides)`;
  if (!props.isChange && draft.get(['mesh'])) return `${key === 'flow' ? 'sealed' : 'free'} (default)`;
  return props.isChange
    ? 'unchanged'
    : `${defaultConditions(geometry)[name === 'sides' ? SIDES[geometry][0] : name][key]} (default)`;
}
</script>

<template>
  <table class="entry">
    <thead>
      <tr>
        <th class="name">Boundary</th>
        <th>Support</th>
        <th>Flow</th>
        <th class="head">Head elevation</th>
        <th v-if="names.some(hasBeyond)">Beyond a dashpot</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="name in names" :key="name">
        <td class="name clipped" :title="name">
          {{ name }} <span class="caption">{{ placeOf(name) }}</span>
        </td>
        <td v-for="(choices, key) in CHOICES" :key="key">
          <ChoiceField
            :path="[...path, name, key]"
            :label="`${name} ${key}`"
            :choices="choices"
            :absent="whenAbsent(name, key)"
            in-table
          />
        </td>
        <td><EntryField :path="[...path, name, 'head']" :label="`${name} head`" :kind="LENGTH" in-table /></td>
        <td v-if="hasBeyond(name)">
          <ChoiceField
            :path="[...path, name, 'beyond']"
            :label="`${name} beyond`"
            :choices="draft.keys(['materials'])"
            absent="the same soil"
            in-table
          />
        </td>
      </tr>
    </tbody>
  </table>
  <GroupNotes
    v-for="name in names"
    :key="name"
    :path="[...path, name]"
    :shown="['support', 'flow', 'head', 'beyond']"
  />
  <GroupNotes :path="path" :shown="names" />
</template>

<style scoped>
.name {
  width: 130px;
}
.head {
  width: 110px;
}
td.name {
  line-height: 28px;
}
</style>
