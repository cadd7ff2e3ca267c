<script setup lang="ts">
import { NButton } from 'naive-ui';
import { formatTime } from '../../core/model/display.ts';
import type { RunId } from '../../src-main/api/contract.ts';
import { useRuns } from '../project/runs.ts';

defineProps<{ id: RunId; time: number }>();
const runs = useRuns();
</script>

<template>
  <NButton size="small" type="primary" @click="runs.resume(id)"
    >Resume from {{ time ? formatTime(time) : 'the start' }}</NButton
  >
</template>
