<script setup lang="ts">
// Takes files that are dropped anywhere on the window, and previews them one after another.
import { defineAsyncComponent, onMounted, onUnmounted, ref } from 'vue';
import { useBrought } from './brought.ts';

const FileDialog = defineAsyncComponent(() => import('./FileDialog.vue'));

const brought = useBrought();
/** Entering a child comes before leaving its parent, so the two are counted. */
const depth = ref(0);
const listening = new AbortController();

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  if (event.type === 'dragenter') depth.value++;
  if (event.type === 'dragleave') depth.value = Math.max(0, depth.value - 1);
  if (event.type !== 'drop') return;
  depth.value = 0;
  void brought.preview([...event.dataTransfer.files]);
}

onMounted(() => {
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
    window.addEventListener(type, onDrag, { signal: listening.signal });
});
onUnmounted(() => listening.abort());
</script>

<template>
  <div v-if="depth > 0 || brought.sending" class="veil">
    <h1 class="card">
      {{
        brought.sending
          ? `Reading ${brought.sending}…`
          : 'Drop a mesh, a ground motion, a table, a grid of values, an AGS4 file or a model'
      }}
    </h1>
  </div>
  <FileDialog v-for="file in brought.waiting.slice(0, 1)" :key="file.name + file.checksum" :file="file" />
</template>

<style scoped>
.veil {
  position: fixed;
  z-index: 10;
  inset: 0;
  display: grid;
  border: 3px dashed var(--accent);
  background: #0003;
  place-items: center;
  pointer-events: none;
}
</style>
