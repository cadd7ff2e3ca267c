<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatTime, timeUnit } from '../../core/model/display.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { METHOD_KINDS, useCatalogue } from '../project/catalogue.ts';
import FactTable, { type Fact } from '../ui/FactTable.vue';
import { capitalised, formatDate } from '../ui/wording.ts';
import { durationOf, sizeFacts, solverFacts } from './facts.ts';

const props = defineProps<{ run: RunSummary }>();
const catalogue = useCatalogue();

const methods = computed(() =>
  METHOD_KINDS.map((kind) => {
    const { id, ...options } = props.run.setup.method[kind];
    const info = catalogue.findMethod(kind, id);
    const facts = Object.entries(options).map(([key, value]): Fact => [
      info?.options.find((option) => option.key === key)?.label ?? key,
      typeof value === 'number' ? formatNumber(value, 6) : String(value),
    ]);
    return { kind, id, info, facts };
  }),
);
const unit = computed(() => timeUnit(durationOf(props.run.setup)));
const stages = computed(() =>
  props.run.setup.stages.map(({ name, start, duration }): Fact => [
    name,
    `${formatTime(start, unit.value)} to ${formatTime(start + duration, unit.value)}`,
  ]),
);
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
        :facts="[...sizeFacts(run.setup), ['Started', formatDate(run.startedAt)], ['Porewave version', run.version]]"
      />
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
