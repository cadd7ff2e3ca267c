<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { call } from '../api/client.ts';
import { useRuns } from './runs.ts';

const runs = useRuns();
// Work that is solving a stored run shows in the list of runs.
const entries = computed(() => runs.queue.filter(({ state }) => state !== 'running' || !runs.isSolving));
</script>

<template>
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
li {
  padding: 4px 12px;
}
</style>
