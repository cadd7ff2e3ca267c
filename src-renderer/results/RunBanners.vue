<script setup lang="ts">
import { computed } from 'vue';
import { formatTime } from '../../core/model/display.ts';
import type { RunStatus, RunSummary } from '../../src-main/api/contract.ts';
import { useRuns } from '../project/runs.ts';
import { crossingOf, hasGoal, plannedDuration } from './facts.ts';
import ResumeButton from './ResumeButton.vue';

const props = defineProps<{ run: RunSummary }>();
const runs = useRuns();

const ENDINGS: Readonly<Partial<Record<RunStatus, string>>> = {
  failed: 'failed',
  cancelled: 'was cancelled',
  interrupted: 'was interrupted',
};
const whole = computed(
  () => `${hasGoal(props.run.setup) ? 'at most ' : ''}${formatTime(plannedDuration(props.run.setup))}`,
);
const reach = computed(() => {
  const last = props.run.frameTimes.at(-1);
  return last === undefined
    ? 'It reached no output time.'
    : `Its last output is at ${formatTime(last)} of ${whole.value}.`;
});
const progress = computed(() => runs.progress.get(props.run.id));
</script>

<template>
  <div v-if="ENDINGS[run.status]" class="banner error row" role="alert">
    <div class="grow">
      <strong>Run {{ run.id }} {{ ENDINGS[run.status] }}: its results are incomplete and not for design.</strong>
      {{ reach }}
      <p>{{ run.failure }}</p>
    </div>
    <ResumeButton v-if="run.resumableFrom !== undefined" :id="run.id" :time="run.resumableFrom" />
  </div>
  <p v-else-if="run.status === 'running'" class="banner info">
    <strong>Run {{ run.id }} is still solving.</strong>
    {{ progress ? `${progress.activity}, t = ${formatTime(progress.time)} of ${whole}` : '' }}
  </p>
  <p
    v-for="stage in run.stages.filter(({ goal }) => goal)"
    :key="stage.start"
    class="banner"
    :class="stage.isReached ? 'good' : 'warning'"
  >
    <strong>Run {{ run.id }}, {{ stage.name }}:</strong> {{ crossingOf(stage) }}.
  </p>
</template>
