<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { formatTime } from '../../core/model/display.ts';
import type { Stage } from '../../core/model/types.ts';
import MenuButton from '../ui/MenuButton.vue';
import { useDraft } from './draft.ts';
import GroupNotes from './GroupNotes.vue';
import StageCard from './StageCard.vue';

const STAGES = ['stages'];

const props = defineProps<{ resolved?: readonly Stage[] }>();
const chosen = defineModel<number>({ required: true });
const draft = useDraft();
const count = computed(() => draft.list(STAGES).length);

function span(index: number): string {
  const stages = props.resolved?.slice(0, index + 1);
  if (!stages?.[index]) return '–';
  const { start, duration, until } = stages[index];
  if (until) return 'until its goal';
  const length = duration > 0 ? formatTime(duration) : 'at once';
  return index === 0 || stages.some((stage) => stage.until) ? length : `${length}, to ${formatTime(start + duration)}`;
}

function add(): void {
  draft.append(STAGES, {});
  chosen.value = count.value - 1;
}

function move(by: number): void {
  const to = chosen.value + by;
  draft.swap(STAGES, chosen.value, to);
  chosen.value = to;
}

const menu = computed(() => [
  [
    ...(chosen.value > 0 ? [{ label: 'Move earlier', act: () => move(-1) }] : []),
    ...(chosen.value < count.value - 1 ? [{ label: 'Move later', act: () => move(1) }] : []),
  ],
  [{ label: 'Remove stage', act: () => draft.drop(STAGES, chosen.value) }],
]);
</script>

<template>
  <div class="timeline" role="group" aria-label="Timeline">
    <button v-for="(_, i) in count" :key="i" class="bare stage" :aria-pressed="i === chosen" @click="chosen = i">
      <strong class="clipped"
        >{{ i + 1 }}
        {{ draft.get([...STAGES, i, 'name']) ?? draft.get([...STAGES, i, 'analysis']) ?? 'consolidation' }}</strong
      >
      <span v-if="draft.faults([...STAGES, i], true).length > 0" class="fault">has faults</span>
      <span v-else class="caption clipped">{{ span(i) }}</span>
    </button>
    <NButton size="small" @click="add">Add stage</NButton>
  </div>
  <StageCard v-if="chosen < count" :key="chosen" :index="chosen">
    <MenuButton v-if="count > 1" label="Arrange" :groups="menu" />
  </StageCard>
  <GroupNotes :path="STAGES" />
</template>

<style scoped>
.timeline {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 4px;
}
.stage {
  display: grid;
  flex: 1 1 110px;
  max-width: 200px;
  padding: 4px 8px;
  border-top: 3px solid var(--strong-line);
  background: var(--panel);
}
.stage[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent-wash);
}
</style>
