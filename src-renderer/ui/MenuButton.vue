<script setup lang="ts">
import { NButton, NDropdown } from 'naive-ui';
import { computed, ref } from 'vue';

export interface MenuItem {
  readonly label: string;
  readonly act: () => unknown;
}

const props = defineProps<{ label: string; groups: readonly (readonly MenuItem[])[]; disabled?: boolean }>();
const isOpen = ref(false);
const groups = computed(() => props.groups.filter((group) => group.length > 0));
const options = computed(() =>
  groups.value.flatMap((group, g) => [
    ...(g > 0 ? [{ type: 'divider' as const, key: `divider ${g}` }] : []),
    ...group.map((item) => ({ label: item.label, key: groups.value.flat().indexOf(item) })),
  ]),
);

function choose(index: number): unknown {
  isOpen.value = false;
  return groups.value.flat()[index].act();
}

/** While the menu is open, Enter picks its item and must not also press the button. */
function keepEnterForMenu(event: KeyboardEvent): void {
  if (isOpen.value) event.preventDefault();
}
</script>

<template>
  <NDropdown v-model:show="isOpen" trigger="click" size="small" :options="options" :animated="false" @select="choose">
    <NButton
      size="small"
      :disabled="disabled"
      aria-haspopup="menu"
      :aria-expanded="isOpen"
      @keydown.enter="keepEnterForMenu"
      @keydown.tab="isOpen = false"
    >
      {{ label }}
      <svg width="16" height="8" fill="none" stroke="currentColor" stroke-width="1.4"><path d="M7 2l4 4 4-4" /></svg>
    </NButton>
  </NDropdown>
</template>
