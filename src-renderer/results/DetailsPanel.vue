<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatTime, timeUnit } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { METHOD_KINDS, useCatalogue } from '../project/catalogue.ts';
import FactTable, { type Fact } from '../ui/FactTable.vue';
import { capitalised, formatDate, formatImbalance } from '../ui/wording.ts';
import { crossingOf, durationOf, sizeFacts, solverFacts } from './facts.ts';

const props = defineProps<{ run: RunSummary }>();
const catalogue = useCatalogue();

const otherKind = computed(() => (props.run.setup.stages[0].analysis === 'dynamic' ? 'other' : 'dynamic'));
const methods = computed(() =>
  [props.run.setup.method, props.run.setup.otherMethod ?? []].flat().flatMap((method, order) =>
    METHOD_KINDS.map((kind) => {
      const { id, ...options } = method[kind];
      const info = catalogue.findMethod(kind, id);
      const facts = Object.entries(options).map(([key, value]): Fact => [
        info?.options.find((option) => option.key === key)?.label ?? key,
        typeof value === 'number' ? formatNumber(value, 6) : String(value),
      ]);
      return { kind: order > 0 ? `${kind} of the ${otherKind.value} stages` : kind, id, info, facts };
    }),
  ),
);
const unit = computed(() => timeUnit(durationOf(props.run)));
const stages = computed((): Fact[] => [
  ...props.run.stages.map((stage): Fact => {
    const span = [stage.start, stage.start + stage.duration].map((time) => formatTime(time, unit.value)).join(' to ');
    return [stage.name, stage.goal ? `${span}; ${crossingOf(stage)}` : span];
  }),
  ...(props.run.status === 'done' ? [] : props.run.setup.stages.slice(props.run.stages.length)).map(
    ({ name }): Fact => [name, 'not finished'],
  ),
]);
const initialFacts = computed((): Fact[] => {
  const { setup, continues } = props.run;
  const imbalance = setup.initialImbalance;
  return [
    imbalance === undefined
      ? ['Initial stress', 'none: stresses and pore pressures are changes only']
      : ['Initial imbalance', formatImbalance(imbalance)],
    ...(continues === undefined ? [] : [['Continues', `run ${continues}`] as const]),
  ];
});
</script>

<template>
  <div class="details">
    <section class="card">
      <h2>Method</h2>
      <div v-for="{ kind, id, info, facts } in methods" :key="kind" class="field">
        <span class="caption">{{ capitalised(kind) }}</span>
        <p>
          <strong>{{ info?.title }}</strong> <code class="muted">{{ id }}</code>
        </p>
        <p>{{ info?.summary }}</p>
        <p class="caption">{{ info?.citation }}</p>
        <FactTable :facts="facts" />
      </div>
    </section>
    <section class="card">
      <h2>Model</h2>
      <FactTable
        :facts="[...sizeFacts(run), ['Started', formatDate(run.startedAt)], ['Porewave version', run.version]]"
      />
      <FactTable :facts="initialFacts" />
      <h2>Stages</h2>
      <FactTable :facts="stages" />
    </section>
    <section class="card">
      <h2>Solver statistics</h2>
      <FactTable v-if="run.stats" :facts="solverFacts(run.stats)" />
      <p v-else class="muted">Statistics are recorded when the solver ends by itself.</p>
    </section>
  </div>
</template>

<style scoped>
.details {
  display: grid;
  grid-template-columns: 3fr 2fr 2fr;
  gap: 12px;
  align-items: start;
}
</style>
