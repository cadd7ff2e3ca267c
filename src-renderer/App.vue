<script setup lang="ts">
import { NConfigProvider } from 'naive-ui';
import { computed, defineAsyncComponent, onMounted } from 'vue';
import FileDrop from './files/FileDrop.vue';
import ModelEditor from './model/ModelEditor.vue';
import PathPrompt from './project/PathPrompt.vue';
import { useProject } from './project/project.ts';
import { useRuns } from './project/runs.ts';
import SideBar from './project/SideBar.vue';
import StartPage from './project/StartPage.vue';
import TopBar from './project/TopBar.vue';
import { useView } from './project/view.ts';
import NoticeList from './ui/NoticeList.vue';
import { useTheme } from './ui/theme.ts';

const RunView = defineAsyncComponent(() => import('./results/RunView.vue'));
const CompareView = defineAsyncComponent(() => import('./compare/CompareView.vue'));
const VerificationPage = defineAsyncComponent(() => import('./verification/VerificationPage.vue'));

const [project, runs, view, theme] = [useProject(), useRuns(), useView(), useTheme()];
const shownRun = computed(() => (view.page.kind === 'run' ? runs.find(view.page.id) : undefined));
onMounted(project.connect);
</script>

<template>
  <NConfigProvider abstract :theme="theme.library" :theme-overrides="theme.overrides">
    <div class="app">
      <TopBar />
      <p v-if="project.isCutOff" class="banner error" role="alert">
        The window has lost contact with Porewave and keeps trying. Until it is back, edits are not saved and the status
        of runs may be out of date.
      </p>
      <div v-if="project.state" :key="project.state.project.path" class="workspace">
        <SideBar />
        <main>
          <ModelEditor v-if="view.page.kind === 'model'" :id="view.page.id" :key="view.page.id" />
          <RunView v-else-if="shownRun" :key="shownRun.id" :run="shownRun" />
          <CompareView v-else-if="view.page.kind === 'compare'" :a="view.page.a" :b="view.page.b" />
          <VerificationPage v-else-if="view.page.kind === 'verification'" />
          <StartPage v-else />
        </main>
      </div>
    </div>
    <FileDrop />
    <PathPrompt />
    <NoticeList />
  </NConfigProvider>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100vh;
}
.workspace {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / 248px minmax(0, 1fr);
  min-height: 0;
}
</style>
