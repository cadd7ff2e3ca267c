<script setup lang="ts">
import type { RunStatus, RunSummary } from '../../src-main/api/contract.ts';
import { capitalised, counted } from '../ui/wording.ts';

defineProps<{ run: RunSummary }>();

const TONES: Readonly<Record<RunStatus, string>> = {
  running: 'info',
  done: 'good',
  failed: 'error',
  cancelled: 'error',
  interrupted: 'error',
};
</script>

<template>
  <span v-if="run.status === 'done' && run.warnings.length > 0" class="tag warning">
    Done, {{ counted(run.warnings.length, 'warning') }}
  </span>
  <span v-else class="tag" :class="TONES[run.status]">{{ capitalised(run.status) }}</span>
</template>
