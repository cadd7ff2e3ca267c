<script setup lang="ts" generic="Tab extends string">
const props = defineProps<{ tabs: readonly Tab[]; label: string; faults?: Partial<Record<Tab, number>> }>();
const chosen = defineModel<Tab>({ required: true });

function move(event: KeyboardEvent, by: number): void {
  const next = (props.tabs.indexOf(chosen.value) + by + props.tabs.length) % props.tabs.length;
  chosen.value = props.tabs[next];
  ((event.currentTarget as HTMLElement).children[next] as HTMLElement).focus();
}
</script>

<template>
  <div role="tablist" :aria-label="label" @keydown.left="move($event, -1)" @keydown.right="move($event, 1)">
    <button
      v-for="tab in tabs"
      :key="tab"
      class="bare"
      role="tab"
      :aria-selected="tab === chosen"
      :tabindex="tab === chosen ? 0 : -1"
      @click="chosen = tab"
    >
      {{ tab }} <span v-if="faults?.[tab]" class="tag error" title="Faults">{{ faults[tab] }}</span>
    </button>
  </div>
</template>

<style scoped>
[role='tablist'] {
  display: flex;
  padding: 0 6px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
button {
  height: 32px;
  padding: 0 10px;
  color: var(--muted);
}
button:hover {
  color: var(--text);
}
button[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--accent);
}
</style>
