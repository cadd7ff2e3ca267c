<script setup lang="ts">
import { computed, ref } from 'vue';
import type { MethodAdvice, OptionInfo } from '../../core/analysis/method-info.ts';
import type { MethodKind } from '../../core/model/types.ts';
import { capitalised, counted } from '../ui/wording.ts';
import { useDraft } from './draft.ts';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import { isRecord } from './json-path.ts';
import MethodOption from './MethodOption.vue';

/** Of more than this many that apply, only the first two and the chosen one are shown at first. */
const MOST_UNFOLDED = 4;

const props = defineProps<{ kind: MethodKind; methods: readonly MethodAdvice[] }>();
const draft = useDraft();
const path = computed(() => ['method', props.kind]);
const rank = (method: MethodAdvice): number => (method.isDefault ? 0 : method.refusal ? 2 : 1);
const offered = computed(() =>
  props.methods.filter(({ kind }) => kind === props.kind).sort((a, b) => rank(a) - rank(b)),
);
const given = computed(() => {
  const choice = draft.get(path.value);
  return isRecord(choice) ? choice : choice === undefined ? undefined : { id: choice };
});
const chosen = computed(() =>
  offered.value.find((method) => (given.value ? method.id === given.value.id : method.isDefault)),
);
const applying = computed(() => offered.value.filter((method) => !method.refusal || method === chosen.value));
const refused = computed(() => offered.value.filter((method) => !applying.value.includes(method)));
const [isUnfolded, isLong] = [ref(false), computed(() => applying.value.length > MOST_UNFOLDED)];
const listed = computed(() =>
  applying.value.filter((method, i) => !isLong.value || isUnfolded.value || i < 2 || method === chosen.value),
);

/** The options of methods that were switched away from, so that switching back brings them back. */
const setAside = new Map<unknown, unknown>();

function choose(method: MethodAdvice): void {
  setAside.set(chosen.value?.id, draft.get(path.value));
  draft.set(path.value, setAside.get(method.id) ?? (method.isDefault ? undefined : method.id));
}

function setOption({ key }: OptionInfo, value: unknown): void {
  draft.set(path.value, given.value ?? { id: chosen.value?.id });
  draft.set([...path.value, key], value);
}
</script>

<template>
  <FormCard :title="capitalised(kind)">
    <div role="radiogroup" :aria-label="capitalised(kind)">
      <div v-for="method in listed" :key="method.id" class="method" :class="{ chosen: method === chosen }">
        <label class="row">
          <input type="radio" :name="kind" :value="method.id" :checked="method === chosen" @change="choose(method)" />
          <strong>{{ method.title }}</strong>
          <span v-if="method.isDefault" class="tag good">Recommended</span>
          <code class="muted">{{ method.id }}</code>
        </label>
        <div v-if="method === chosen" class="about field">
          <p>{{ method.summary }}</p>
          <p class="caption">{{ method.citation }}</p>
          <p v-if="method.refusal" class="refusal small">Does not apply: {{ method.refusal }}</p>
          <MethodOption
            v-for="option in method.options"
            :key="option.key"
            :option="option"
            :path="[...path, option.key]"
            :write="(value) => setOption(option, value)"
          />
        </div>
        <p v-else class="about caption" :title="method.citation">{{ method.summary }}</p>
      </div>
    </div>
    <button v-if="isLong" class="bare link small more" :aria-expanded="isUnfolded" @click="isUnfolded = !isUnfolded">
      {{ isUnfolded ? 'Show fewer' : `Show ${applying.length - listed.length} more` }}
    </button>
    <details v-if="refused.length > 0" class="more small">
      <summary class="muted">
        {{ counted(refused.length, kind) }} {{ refused.length > 1 ? 'do' : 'does' }} not apply to this model
      </summary>
      <ul>
        <li v-for="{ id, title, summary, refusal } in refused" :key="id" :title="summary">
          <strong>{{ title }}</strong> <code class="muted">{{ id }}</code>
          <p class="muted">Does not apply: {{ refusal }}</p>
        </li>
      </ul>
    </details>
    <GroupNotes :path="[...path, 'id']" />
    <GroupNotes :path="path" :shown="['id', ...(chosen?.options.map(({ key }) => key) ?? [])]" />
  </FormCard>
</template>

<style scoped>
.method {
  padding: 5px 8px;
  border: 1px solid transparent;
  border-radius: 4px;
}
.chosen {
  border-color: var(--line);
  background: var(--page);
}
input {
  margin: 0;
}
.about {
  padding-left: 21px;
}
.refusal {
  color: var(--warning);
}
code {
  white-space: nowrap;
}
.more {
  margin-left: 9px;
}
summary {
  cursor: pointer;
}
li {
  margin: 6px 0 0 21px;
}
</style>
