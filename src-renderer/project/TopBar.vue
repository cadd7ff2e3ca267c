<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, shallowRef } from 'vue';
import type { TitleBlock } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { askForFiles } from '../files/brought.ts';
import MenuButton from '../ui/MenuButton.vue';
import { useTheme } from '../ui/theme.ts';
import { unitSystem } from '../ui/units.ts';
import { askMerge, askMergeArray, askNewProject, askOpenProject } from './file-actions.ts';
import { useProject } from './project.ts';
import TitleBlockDialog from './TitleBlockDialog.vue';
import { useView } from './view.ts';

const [project, theme, view] = [useProject(), useTheme(), useView()];
const titleBlock = shallowRef<TitleBlock>();
const menu = computed(() => [
  [
    { label: 'New project…', act: askNewProject },
    { label: 'Open project…', act: askOpenProject },
    { label: 'Merge runs from a project…', act: askMerge },
    { label: 'Merge a job array…', act: askMergeArray },
    { label: 'Title block…', act: async () => (titleBlock.value = await call('project/titleBlock', {})) },
  ],
  project.others.map((path) => ({ label: path, act: () => project.open(path, false) })),
]);
</script>

<template>
  <header class="row">
    <div class="brand row">
      <img src="/icon.svg" alt="" width="22" height="22" />
      <strong>Porewave</strong>
      <span class="muted small">{{ project.state?.version }}</span>
    </div>
    <MenuButton label="Project" :groups="menu" />
    <strong class="clipped" :title="project.state?.project.path">{{ project.state?.project.name }}</strong>
    <span class="grow" />
    <NButton size="small" quaternary title="Or drop it on the window" @click="askForFiles">Bring in a file…</NButton>
    <NButton size="small" quaternary @click="view.page = { kind: 'verification' }">Verification</NButton>
    <select v-model="unitSystem" class="control" aria-label="Units">
      <option value="si">SI units</option>
      <option value="us">US units</option>
    </select>
    <NButton size="small" quaternary @click="theme.toggle">{{ theme.isDark ? 'Light theme' : 'Dark theme' }}</NButton>
    <TitleBlockDialog v-if="titleBlock" :stored="titleBlock" @close="titleBlock = undefined" />
  </header>
</template>

<style scoped>
header {
  flex: none;
  gap: 12px;
  height: 40px;
  padding: 0 12px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
.brand {
  flex: none;
  width: 240px;
}
</style>
