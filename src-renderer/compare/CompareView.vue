<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { SIGN_CONVENTION } from '../../core/model/display.ts';
import type { RunId } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import ProbeChart from '../charts/ProbeChart.vue';
import DeleteRuns from '../project/DeleteRuns.vue';
import { useRuns } from '../project/runs.ts';
import { reportExports } from '../report/exports.ts';
import { revisionOf } from '../results/facts.ts';
import { commonQuantities, useQuantity } from '../results/quantity.ts';
import QuantitySelect from '../results/QuantitySelect.vue';
import RunBanners from '../results/RunBanners.vue';
import RunWarnings from '../results/RunWarnings.vue';
import MenuButton from '../ui/MenuButton.vue';
import TabBar from '../ui/TabBar.vue';
import CostPanel from './CostPanel.vue';
import DifferenceField from './DifferenceField.vue';
import InputDifferences from './InputDifferences.vue';
import ResultDifferences from './ResultDifferences.vue';
import RunTable from './RunTable.vue';
import { takeFurtherRuns } from './selection.ts';
import SideBySide from './SideBySide.vue';

const TABS = ['Curves', 'Side by side', 'Difference field', 'Error and cost'] as const;

/** The runs that are chosen at first, with `a` as the reference. */
const props = defineProps<{ a: RunId; b: RunId }>();
const store = useRuns();
const [chosen, reference, tab] = [
  ref([props.a, props.b, ...takeFurtherRuns()]),
  ref(props.a),
  ref<(typeof TABS)[number]>('Curves'),
];
watch(props, ({ a, b }) => ([chosen.value, reference.value] = [[a, b], a]));
watch(reference, (id) => (chosen.value = [...new Set([...chosen.value, id])]));

/** The reference comes first. */
const runs = computed(() =>
  [...new Set([reference.value, ...chosen.value.toSorted((a, b) => a - b)])].flatMap((id) => store.find(id) ?? []),
);
const quantities = computed(() => commonQuantities(runs.value));
const quantity = useQuantity(() => quantities.value);
const comparisons = useLatest(
  () => runs.value.map(revisionOf),
  () => Promise.all(runs.value.slice(1).map(({ id }) => call('run/compare', { a: runs.value[0].id, b: id }))),
);

/** Curves are paired by name, which misleads if a probe was moved between the runs. */
const movedProbes = computed(() =>
  [
    ...Map.groupBy(
      runs.value.flatMap(({ setup }) => setup.probes),
      ({ name }) => name,
    ),
  ]
    .filter(([, probes]) => new Set(probes.map(({ at }) => `${at}`)).size > 1)
    .map(([name]) => name),
);
</script>

<template>
  <div class="page">
    <div class="page-head">
      <h1 class="grow">Compare runs</h1>
      <button class="bare link small" @click="chosen = store.newestFirst.map(({ id }) => id)">Show all runs</button>
      <DeleteRuns :runs="runs.filter(({ id }) => id !== reference)" label="Delete compared runs…" />
      <MenuButton
        label="Export"
        :groups="[reportExports(runs)]"
        :disabled="runs.length === 0 || runs.some(({ status }) => status === 'running')"
      />
    </div>
    <RunTable v-model="chosen" v-model:reference="reference" />
    <TabBar v-model="tab" :tabs="TABS" label="Comparison" />
    <div class="banners scrolls">
      <RunBanners v-for="run in runs" :key="run.id" :run="run" />
      <RunWarnings :runs="runs" />
    </div>
    <p v-if="movedProbes.length > 0" class="banner warning">
      These probes have the same name but not the same place in every run: {{ movedProbes.join(', ') }}.
    </p>
    <p v-if="comparisons.error" class="banner error" role="alert">{{ comparisons.error }}</p>
    <div class="page-body">
      <p v-if="runs.length < 2" class="placeholder">Tick at least two runs in the table.</p>
      <div v-else-if="tab === 'Curves'" class="split">
        <ProbeChart :runs="runs" :quantity="quantity">
          <QuantitySelect v-model="quantity" :quantities="quantities" />
        </ProbeChart>
        <div class="stack scrolls" tabindex="0">
          <InputDifferences :runs="runs" />
          <ResultDifferences v-if="comparisons.value" :comparisons="comparisons.value" :plotted="quantity" />
        </div>
      </div>
      <template v-else-if="tab === 'Error and cost'">
        <CostPanel v-if="comparisons.value?.length" :comparisons="comparisons.value" :quantity="quantity">
          <QuantitySelect v-model="quantity" :quantities="quantities" />
        </CostPanel>
      </template>
      <p v-else-if="runs[0].frameTimes.length === 0" class="placeholder">
        The reference has no contours. Choose another run as the reference.
      </p>
      <component :is="tab === 'Side by side' ? SideBySide : DifferenceField" v-else :runs="runs" :quantity="quantity">
        <QuantitySelect v-model="quantity" :quantities="quantities" />
      </component>
    </div>
    <p class="page-foot">{{ SIGN_CONVENTION }}</p>
  </div>
</template>

<style scoped>
.banners {
  flex: none;
  max-height: 18vh;
}
.stack > * {
  flex: none;
}
</style>
