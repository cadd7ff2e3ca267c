<script setup lang="ts">
import { useView } from '../project/view.ts';

const view = useView();
</script>

<template>
  <label class="check"><input v-model="view.isLogTime" type="checkbox" /> Log time</label>
</template>
