<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { SIGN_CONVENTION } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import ProbeChart from '../charts/ProbeChart.vue';
import StudyPanel from '../compare/StudyPanel.vue';
import { useBrought } from '../files/brought.ts';
import DeleteRuns from '../project/DeleteRuns.vue';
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
import ProfilePanel from './ProfilePanel.vue';
import { useQuantity } from './quantity.ts';
import QuantitySelect from './QuantitySelect.vue';
import ReadingsPanel from './ReadingsPanel.vue';
import RunBanners from './RunBanners.vue';
import RunWarnings from './RunWarnings.vue';
import WavesPanel from './WavesPanel.vue';

const TABS = ['Contours', 'Probes', 'Profiles', 'Waves', 'Readings', 'Studies', 'Balance', 'Details', 'Input'] as const;

const props = defineProps<{ run: RunSummary }>();
const view = useView();
const tab = ref<(typeof TABS)[number]>('Contours');
const tabs = computed(() => {
  const { setup, frameTimes } = props.run;
  const applies: Record<string, boolean | undefined> = {
    Profiles: frameTimes.length > 0,
    Waves: setup.stages.some(({ analysis }) => analysis === 'dynamic'),
    Readings: setup.probes.length > 0 && setup.stages.some(({ analysis }) => analysis !== 'dynamic'),
  };
  return TABS.filter((name) => applies[name] ?? true);
});
const brought = useBrought();
watch(
  () => brought.forReadings,
  (file) => file && (tab.value = 'Readings'),
);
const quantity = useQuantity(() => props.run.setup.quantities);
</script>

<template>
  <div class="page">
    <div class="page-head">
      <h1 class="clipped" :title="run.title">Run {{ run.id }} · {{ run.name || run.title }}</h1>
      <span class="tag info">{{ GEOMETRY_NAMES[run.geometry] }}</span>
      <RunStatusTag :run="run" />
      <span class="grow" />
      <NButton v-if="run.model !== undefined" size="small" @click="view.page = { kind: 'model', id: run.model }"
        >Edit model</NButton
      >
      <DeleteRuns :runs="[run]" label="Delete…" />
      <MenuButton
        label="Export"
        :groups="[dataExports(run), reportExports([run])]"
        :disabled="run.status === 'running'"
      />
    </div>
    <TabBar v-model="tab" :tabs="tabs" label="Results" />
    <RunBanners :run="run" />
    <RunWarnings :runs="[run]" />
    <div class="page-body">
      <ContourPanel v-if="run.frameTimes.length > 0" v-show="tab === 'Contours'" :run="run" />
      <ProbeChart
        v-else-if="tab === 'Contours' && run.status === 'running' && run.setup.probes.length > 0"
        style="height: 100%"
        :runs="[run]"
        :quantity="quantity"
      >
        <span class="caption">Contours appear when the run ends.</span>
        <QuantitySelect v-model="quantity" :quantities="run.setup.quantities" />
      </ProbeChart>
      <p v-else-if="tab === 'Contours'" class="placeholder">
        {{ run.status === 'running' ? 'Contours appear when the run ends.' : 'This run has no contours.' }}
      </p>
      <ProbePanel v-if="tab === 'Probes'" :run="run" />
      <ProfilePanel v-else-if="tab === 'Profiles'" :run="run" />
      <WavesPanel v-else-if="tab === 'Waves'" :run="run" />
      <ReadingsPanel v-else-if="tab === 'Readings'" :run="run" />
      <StudyPanel v-else-if="tab === 'Studies'" :model="run.model" :is-model-changed="run.isModelChanged" />
      <BalancePanel v-else-if="tab === 'Balance'" :run="run" />
      <DetailsPanel v-else-if="tab === 'Details'" :run="run" />
      <InputPanel v-else-if="tab === 'Input'" :id="run.id" />
    </div>
    <p class="page-foot">{{ SIGN_CONVENTION }}</p>
  </div>
</template>
