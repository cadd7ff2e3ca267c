<script setup lang="ts">
import { computed } from 'vue';
import { SIGN_CONVENTION } from '../../core/model/display.ts';
import type { RunId } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import ProbeCard from '../charts/ProbeCard.vue';
import { useRuns } from '../project/runs.ts';
import { useView } from '../project/view.ts';
import { reportExports } from '../report/exports.ts';
import { revisionOf } from '../results/facts.ts';
import { useQuantity } from '../results/quantity.ts';
import RunBanners from '../results/RunBanners.vue';
import MenuButton from '../ui/MenuButton.vue';
import DifferenceTables from './DifferenceTables.vue';

const props = defineProps<{ a: RunId; b: RunId }>();
const [runs, view] = [useRuns(), useView()];
const pair = computed(() => [props.a, props.b].flatMap((id) => runs.find(id) ?? []));
const quantities = computed(() =>
  pair.value.map(({ setup }) => setup.quantities).reduce((a, b) => a.filter((id) => b.includes(id))),
);
const quantity = useQuantity(() => quantities.value);
const comparison = useLatest(
  () => pair.value.map(revisionOf),
  () => call('run/compare', { a: props.a, b: props.b }),
);

/** Curves are paired by name, which misleads if a probe was moved between the runs. */
const movedProbes = computed(() => {
  const [first, second = []] = pair.value.map(({ setup }) => setup.probes);
  return first.filter(({ name, at }) => second.some((other) => other.name === name && `${other.at}` !== `${at}`));
});

/** Picking the run that is on the other side swaps the two. */
function pick(side: 'a' | 'b', event: Event): void {
  const id = Number((event.target as HTMLSelectElement).value);
  const { a, b } = props;
  view.page = id === a || id === b ? { kind: 'compare', a: b, b: a } : { kind: 'compare', a, b, [side]: id };
}
</script>

<template>
  <div class="page">
    <div class="page-head">
      <h1>Compare</h1>
      <template v-for="(id, side) in { a, b }" :key="side">
        <span v-if="side === 'b'" class="muted">with</span>
        <select
          class="control grow"
          :aria-label="side === 'a' ? 'First run' : 'Second run'"
          :value="id"
          @change="pick(side, $event)"
        >
          <option v-for="run in runs.newestFirst" :key="run.id" :value="run.id">
            Run {{ run.id }}{{ run.status === 'done' ? '' : ` (${run.status})` }} · {{ run.setup.method.scheme.id }} ·
            {{ run.title }}
          </option>
        </select>
      </template>
      <MenuButton
        label="Export"
        :groups="[reportExports(pair)]"
        :disabled="pair.some(({ status }) => status === 'running')"
      />
    </div>
    <RunBanners v-for="run in pair" :key="run.id" :run="run" />
    <p v-if="movedProbes.length > 0" class="banner warning">
      These probes have the same name but not the same place in the two runs:
      {{ movedProbes.map(({ name }) => name).join(', ') }}.
    </p>
    <div class="page-body">
      <div class="split">
        <ProbeCard v-model="quantity" :runs="pair" :quantities="quantities" />
        <div class="stack scrolls" tabindex="0">
          <p v-if="comparison.error" class="banner error">{{ comparison.error }}</p>
          <DifferenceTables v-else-if="comparison.value" :comparison="comparison.value" :plotted="quantity" />
        </div>
      </div>
    </div>
    <p class="page-foot">{{ SIGN_CONVENTION }}</p>
  </div>
</template>

<style scoped>
.page-head {
  padding-bottom: 10px;
  border-bottom: 1px solid var(--line);
}
.split {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
</style>
