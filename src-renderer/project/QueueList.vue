<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { call } from '../api/client.ts';
import { useRuns } from './runs.ts';

const runs = useRuns();
// Work that is solving a stored run shows in the list of runs.
const entries = computed(() => runs.queue.filter(({ state }) => state !== 'running' || !runs.isSolving));
const waiting = computed(() => runs.queue.filter(({ state }) => state === 'waiting'));

/** From the last, so that none starts meanwhile. */
async function cancelWaiting(): Promise<void> {
  for (const { id } of waiting.value.toReversed()) await call('queue/cancel', { entry: id });
}
</script>

<template>
  <button v-if="waiting.length > 1" class="bare link small" @click="cancelWaiting">
    Cancel the {{ waiting.length }} that wait
  </button>
  <ul v-if="entries.length > 0" class="scrolls" aria-label="Queue">
    <li v-for="{ id, title, state, failure } in entries" :key="id">
      <div class="row">
        <span class="tag" :class="failure ? 'error' : 'info'">{{
          { waiting: 'Waiting', running: 'Working', failed: 'Failed' }[state]
        }}</span>
        <span class="clipped grow" :title="title">{{ title }}</span>
        <NButton size="tiny" @click="call('queue/cancel', { entry: id })">{{
          state === 'failed' ? 'Dismiss' : 'Cancel'
        }}</NButton>
      </div>
      <p v-if="failure" class="fault" role="alert">{{ failure }}</p>
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 25%;
  border-bottom: 1px solid var(--line);
}
button.link,
li {
  padding: 4px 12px;
}
</style>
