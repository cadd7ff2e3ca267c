<script setup lang="ts">
// The file of a group of the model.
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { formatPath } from '../../core/model/errors.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';
import { useDraft } from '../model/draft.ts';
import type { Path } from '../model/json-path.ts';
import { chooseFiles, useBrought } from './brought.ts';
import { withFile } from './edits.ts';

const props = defineProps<{ path: Path; label: string; bring?: (input: unknown, file: BroughtFile) => unknown }>();
const [draft, brought] = [useDraft(), useBrought()];
const place = computed(() => [...props.path, 'file']);
const name = computed(() => [place.value, props.path].map(draft.get).find((own) => typeof own === 'string'));
const faults = computed(() => draft.faults(place.value, true));

async function choose(): Promise<void> {
  const [chosen] = await chooseFiles();
  const file = chosen && (await brought.send(chosen));
  if (file) draft.set([], props.bring?.(draft.get([]), file) ?? withFile(draft.get([]), props.path, file));
}
</script>

<template>
  <div class="field wide" :data-place="formatPath(place)" tabindex="-1">
    <span class="caption">{{ label }}</span>
    <div class="row">
      <span class="control row grow" :class="{ invalid: faults.length > 0 }">
        <span class="clipped" :title="name">{{ name }}</span>
      </span>
      <NButton size="small" :aria-label="`Choose: ${label}`" @click="choose">Choose…</NButton>
    </div>
    <p v-for="fault in faults" :key="fault" class="fault">{{ fault }}</p>
  </div>
</template>
