<script setup lang="ts">
import { formatBytes, formatTime } from '../../core/model/display.ts';
import type { InputIssue } from '../../core/model/errors.ts';
import type { RunSetup } from '../../core/results/types.ts';
import FactTable, { type Fact } from '../ui/FactTable.vue';
import { counted, formatCount, formatImbalance, placeOf, withPlaces } from '../ui/wording.ts';

defineProps<{ issues: readonly InputIssue[]; setup?: RunSetup }>();
defineEmits<{ reveal: [issue: InputIssue] }>();

function factsOf({ unknowns, cells, stages, estimate, initialImbalance, method, otherMethod }: RunSetup): Fact[] {
  const duration = formatTime(stages.reduce((sum, stage) => sum + stage.duration, 0));
  const methods = [method, otherMethod].flatMap((own) =>
    own ? `${own.formulation.id}, ${own.scheme.id}, ${own.solver.id}` : [],
  );
  const imbalance: Fact[] =
    initialImbalance === undefined ? [] : [['Initial imbalance', formatImbalance(initialImbalance)]];
  return [
    ['Unknowns', formatCount(unknowns)],
    [
      'Cells',
      Object.entries(cells)
        .map(([type, count]) => `${formatCount(count)} ${type}`)
        .join(', '),
    ],
    ['Duration', stages.some((stage) => stage.goal) ? `at most ${duration}` : duration],
    ['Memory, about', formatBytes(estimate.memoryBytes)],
    ['Disk, about', formatBytes(estimate.diskBytes)],
    ...imbalance,
    ['Method', methods.join('; ')],
  ];
}
</script>

<template>
  <section class="card" aria-label="Model check" aria-live="polite">
    <div class="row">
      <h2 class="grow">Model check</h2>
      <span v-if="issues.length > 0" class="tag error">{{ counted(issues.length, 'fault') }}</span>
      <span v-else-if="!setup" class="tag info">Checking</span>
      <span v-else-if="setup.warnings.length > 0" class="tag warning">{{
        counted(setup.warnings.length, 'warning')
      }}</span>
      <span v-else class="tag good">Ready to run</span>
    </div>
    <button v-for="(issue, i) in issues" :key="i" class="issue banner error" @click="$emit('reveal', issue)">
      <strong class="small">{{ placeOf(issue.path || 'model') }}</strong>
      <span class="fault">{{ issue.message }}</span>
    </button>
    <template v-if="setup">
      <p v-for="warning in setup.warnings" :key="warning" class="banner warning small">{{ withPlaces(warning) }}</p>
      <FactTable :facts="factsOf(setup)" />
    </template>
  </section>
</template>

<style scoped>
.issue {
  display: grid;
  border-width: 0 0 0 3px;
  text-align: left;
  cursor: pointer;
}
</style>
