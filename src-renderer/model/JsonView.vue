<script setup lang="ts">
import { ref } from 'vue';
import type { ModelId } from '../../src-main/api/contract.ts';
import { useModels } from '../project/models.ts';
import { formatJson, readJson } from './json-text.ts';

const props = defineProps<{ id: ModelId }>();
const models = useModels();
/** Keeps the user's own layout until the text is left. */
const typing = ref<string>();

function onInput(event: Event): void {
  typing.value = (event.target as HTMLTextAreaElement).value;
  const read = readJson(typing.value);
  if ('problem' in read) {
    models.brokenJson.set(props.id, typing.value);
  } else {
    models.brokenJson.delete(props.id);
    models.edit(props.id, read.input, 'JSON');
  }
}
</script>

<template>
  <textarea
    class="control"
    aria-label="Model as JSON"
    spellcheck="false"
    wrap="off"
    :value="typing ?? models.brokenJson.get(id) ?? formatJson(models.inputs.get(id))"
    @input="onInput"
    @blur="typing = undefined"
  />
</template>

<style scoped>
textarea {
  display: block;
  width: 100%;
  height: 100%;
  padding: 10px 12px;
  font: 12px/1.55 var(--mono);
  resize: none;
}
</style>
