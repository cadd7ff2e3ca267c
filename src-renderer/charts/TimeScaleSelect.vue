<script setup lang="ts">
import { timeScale } from './axes.ts';
</script>

<template>
  <select v-model="timeScale" class="control" aria-label="Time axis">
    <option value="linear">Linear time</option>
    <option value="log">Log time</option>
    <option value="root">Root time</option>
  </select>
</template>
