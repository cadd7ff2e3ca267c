<script setup lang="ts">
import { computed } from 'vue';
import type { MethodAdvice, OptionInfo } from '../../core/analysis/method-info.ts';
import type { MethodKind } from '../../core/model/types.ts';
import { capitalised } from '../ui/wording.ts';
import { useDraft } from './draft.ts';
import EntryField from './EntryField.vue';
import FormCard from './FormCard.vue';
import GroupNotes from './GroupNotes.vue';
import { isRecord } from './json-path.ts';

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
      <div v-for="method in offered" :key="method.id" class="method" :class="{ chosen: method === chosen }">
        <label class="row" :class="{ muted: method.refusal }">
          <input
            type="radio"
            :name="kind"
            :value="method.id"
            :checked="method === chosen"
            :disabled="!!method.refusal && method !== chosen"
            @change="choose(method)"
          />
          <strong>{{ method.title }}</strong>
          <span v-if="method.isDefault" class="tag good">Recommended</span>
          <code class="muted">{{ method.id }}</code>
        </label>
        <div class="about field">
          <p :class="{ muted: method.refusal }">
            {{ method.summary }}
          </p>
          <p class="caption">{{ method.citation }}</p>
          <p v-if="method.refusal" class="refusal small">Does not apply: {{ method.refusal }}</p>
          <div v-for="option in method === chosen ? method.options : []" :key="option.key" class="option">
            <label v-if="option.type === 'boolean'" class="check">
              <input
                type="checkbox"
                :checked="(given?.[option.key] ?? option.default) === true"
                @change="setOption(option, ($event.target as HTMLInputElement).checked)"
              />
              {{ option.label }}
            </label>
            <EntryField
              v-else
              :path="[...path, option.key]"
              :label="option.label"
              kind="number"
              :placeholder="String(option.default ?? 'automatic')"
              :write="(value) => setOption(option, value)"
            />
            <p class="caption">{{ option.description }}</p>
          </div>
        </div>
      </div>
    </div>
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
.option {
  display: grid;
  grid-template-columns: 190px 1fr;
  gap: 12px;
  margin: 2px 0;
}
.option > .field + p {
  padding-top: 24px;
}
</style>
