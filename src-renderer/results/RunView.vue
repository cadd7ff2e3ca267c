<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import { SIGN_CONVENTION } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import RunStatusTag from '../project/RunStatusTag.vue';
import { useView } from '../project/view.ts';
import { dataExports, reportExports } from '../report/exports.ts';
import MenuButton from '../ui/MenuButton.vue';
import TabBar from '../ui/TabBar.vue';
import { GEOMETRY_NAMES } from '../ui/wording.ts';
import ContourPanel from '../viewer/ContourPanel.vue';
import BalancePanel from './BalancePanel.vue';
import DetailsPanel from './DetailsPanel.vue';
import InputPanel from './InputPanel.vue';
import ProbePanel from './ProbePanel.vue';
import RunBanners from './RunBanners.vue';

const TABS = ['Contours', 'Probes', 'Balance', 'Details', 'Input'] as const;

defineProps<{ run: RunSummary }>();
const view = useView();
const tab = ref<(typeof TABS)[number]>('Contours');
</script>

<template>
  <div class="page">
    <div class="page-head">
      <h1 class="clipped" :title="run.title">Run {{ run.id }} · {{ run.title }}</h1>
      <span class="tag info">{{ GEOMETRY_NAMES[run.geometry] }}</span>
      <RunStatusTag :run="run" />
      <span class="grow" />
      <NButton v-if="run.model !== undefined" size="small" @click="view.page = { kind: 'model', id: run.model }"
        >Edit model</NButton
      >
      <MenuButton
        label="Export"
        :groups="[dataExports(run), reportExports([run])]"
        :disabled="run.status === 'running'"
      />
    </div>
    <TabBar v-model="tab" :tabs="TABS" label="Results" />
    <RunBanners :run="run" />
    <div class="page-body">
      <ContourPanel v-if="run.frameTimes.length > 0" v-show="tab === 'Contours'" :run="run" />
      <p v-else-if="tab === 'Contours'" class="placeholder">
        {{ run.status === 'running' ? 'Contours appear when the run ends.' : 'This run has no contours.' }}
      </p>
      <ProbePanel v-if="tab === 'Probes'" :run="run" />
      <BalancePanel v-else-if="tab === 'Balance'" :run="run" />
      <DetailsPanel v-else-if="tab === 'Details'" :run="run" />
      <InputPanel v-else-if="tab === 'Input'" :id="run.id" />
    </div>
    <p class="page-foot">{{ SIGN_CONVENTION }}</p>
  </div>
</template>
