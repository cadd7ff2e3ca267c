<script setup lang="ts">
import type { InputIssue } from '../../core/model/errors.ts';
import type { RunSetup } from '../../core/results/types.ts';
import { methodFacts, sizeFacts } from '../results/facts.ts';
import FactTable from '../ui/FactTable.vue';
import { counted } from '../ui/wording.ts';

defineProps<{ issues: readonly InputIssue[]; setup?: RunSetup }>();
defineEmits<{ reveal: [issue: InputIssue] }>();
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
      <code>{{ issue.path || 'model' }}</code>
      <span class="fault">{{ issue.message }}</span>
    </button>
    <template v-if="setup">
      <p v-for="warning in setup.warnings" :key="warning" class="banner warning small">{{ warning }}</p>
      <FactTable :facts="[...sizeFacts(setup), ...methodFacts(setup)]" />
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
code {
  font-weight: 600;
}
</style>
