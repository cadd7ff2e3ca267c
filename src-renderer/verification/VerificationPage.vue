<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { CaseState, ListedCase } from '../../src-main/api/verification-contract.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import { useProject } from '../project/project.ts';
import { matches } from '../ui/search.ts';
import { capitalised, counted } from '../ui/wording.ts';
import CaseChecks from './CaseChecks.vue';

const TONES: Readonly<Partial<Record<CaseState, string>>> = {
  passed: 'good',
  failed: 'error',
  cancelled: 'warning',
  running: 'info',
  waiting: 'info',
};
const FILTERS: Readonly<Record<string, (one: ListedCase) => boolean>> = {
  All: () => true,
  Quick: ({ isLong }) => !isLong,
  Long: ({ isLong }) => isLong,
  Failed: ({ state }) => state === 'failed',
};

const project = useProject();
const [query, filter, ticked, opened] = [ref(''), ref('All'), ref<string[]>([]), ref<string>()];
const loaded = useLatest(
  () => project.verifications,
  () => call('verify/list', {}),
);
const all = computed(() => loaded.value ?? []);
const listed = computed(() =>
  all.value.filter((one) => FILTERS[filter.value](one) && matches(query.value, one.id, one.title, one.reference)),
);
const shown = computed(() => listed.value.find(({ id }) => id === opened.value) ?? listed.value.at(0));
/** A ticked case that the search hides is not run. */
const chosen = computed(() => listed.value.filter(({ id }) => ticked.value.includes(id)));
const isAllTicked = computed({
  get: () => listed.value.length > 0 && chosen.value.length === listed.value.length,
  set: (is) => (ticked.value = is ? listed.value.map(({ id }) => id) : []),
});
const tally = computed(() =>
  Object.entries(TONES).flatMap(([state, tone]) => {
    const { length } = all.value.filter((one) => one.state === state);
    return length > 0 ? { text: `${length} ${state}`, tone } : [];
  }),
);
const isUnderWay = ({ state }: ListedCase): boolean => state === 'waiting' || state === 'running';
const start = (cases: readonly ListedCase[]): Promise<object> =>
  call('verify/start', { cases: cases.map(({ id }) => id) });
</script>

<template>
  <div class="page">
    <div class="page-head">
      <h1>Verification</h1>
      <div class="row grow" role="status" aria-label="Tally">
        <span class="muted">{{ loaded.value ? counted(all.length, 'case') : '' }}</span>
        <span v-for="{ text, tone } in tally" :key="text" class="tag" :class="tone">{{ text }}</span>
      </div>
      <NButton v-if="all.some(isUnderWay)" size="small" @click="call('verify/cancel', {})">Cancel verification</NButton>
      <NButton size="small" :disabled="!loaded.value" @click="start(all.filter(FILTERS.Quick))"
        >Run quick cases</NButton
      >
      <NButton size="small" type="primary" :disabled="chosen.length === 0" @click="start(chosen)"
        >Run ticked cases</NButton
      >
    </div>
    <div class="page-body">
      <p v-if="loaded.error" class="banner error" role="alert">{{ loaded.error }}</p>
      <div v-else class="split">
        <section class="card">
          <div class="row">
            <input
              v-model="query"
              type="search"
              class="control grow"
              aria-label="Search the cases"
              placeholder="Search by subject or author"
            />
            <select v-model="filter" class="control" aria-label="Cases to list">
              <option v-for="(_, name) in FILTERS" :key="name">{{ name }}</option>
            </select>
          </div>
          <div class="scrolls">
            <table class="data" aria-label="Cases">
              <thead>
                <tr>
                  <th>
                    <input
                      v-model="isAllTicked"
                      type="checkbox"
                      :disabled="!shown"
                      aria-label="Tick all listed cases"
                    />
                  </th>
                  <th class="title">Case</th>
                  <th>Result</th>
                </tr>
              </thead>
              <tbody>
                <tr v-for="one in listed" :key="one.id" :class="{ shown: one === shown }">
                  <td><input v-model="ticked" type="checkbox" :value="one.id" :aria-label="`Tick ${one.id}`" /></td>
                  <td>
                    <button class="bare" :aria-current="one === shown" @click="opened = one.id">
                      {{ one.title }} <span v-if="one.isLong" class="tag warning" title="May take minutes">Long</span>
                    </button>
                  </td>
                  <td>
                    <span v-if="TONES[one.state]" class="tag" :class="TONES[one.state]">{{
                      capitalised(one.state)
                    }}</span>
                  </td>
                </tr>
              </tbody>
            </table>
            <p v-if="!shown" class="placeholder">{{ loaded.value ? 'No case matches.' : 'Loading…' }}</p>
          </div>
        </section>
        <CaseChecks v-if="shown" :shown="shown">
          <NButton size="tiny" :disabled="isUnderWay(shown)" @click="start([shown])">Run this case</NButton>
        </CaseChecks>
      </div>
    </div>
    <p class="page-foot">
      Each case is solved anew on this computer, and held against a closed form, a paper or another program.
    </p>
  </div>
</template>

<style scoped>
.page-head {
  padding-bottom: 10px;
  border-bottom: 1px solid var(--line);
}
.split {
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
}
.title,
td > button {
  width: 100%;
}
.shown {
  background: var(--accent-wash);
}
[type='checkbox'] {
  display: block;
  margin: 0;
}
</style>
