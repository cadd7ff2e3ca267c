<script setup lang="ts">
// The preview of a model whose mesh comes from a file.
import { computed } from 'vue';
import { SIDES } from '../../core/model/conditions.ts';
import { parseQuantity } from '../../core/model/units.ts';
import { useDraft } from '../model/draft.ts';
import { useMeshPreview } from './mesh-preview.ts';
import MeshDrawing from './MeshDrawing.vue';

const [draft, mesh] = [useDraft(), useMeshPreview()];
const labels = computed(() =>
  (mesh.value?.regions ?? []).map((groups) => {
    const materials = draft.keys(['materials']);
    if (!draft.get(['mesh', 'regions']))
      return materials.length === 1 ? materials[0] : groups.find((group) => materials.includes(group));
    return [...groups, '*']
      .map((group) => draft.get(['mesh', 'regions', group]))
      .find((own) => typeof own === 'string');
  }),
);
const named = computed(() => {
  const stages = draft.list(['stages']).map((_, s) => ['stages', s]);
  const loaded = stages.flatMap((stage) =>
    draft.list([...stage, 'loads']).map((_, i) => String(draft.get([...stage, 'loads', i, 'on']))),
  );
  const held = [[], ['mesh'], ...stages].flatMap((owner) => draft.keys([...owner, 'boundaries']));
  return [...held, ...loaded].flatMap((name) => (name === 'sides' ? [name, ...SIDES[draft.geometry() ?? '3d']] : name));
});
const probes = computed(() =>
  draft.list(['probes']).map((_, i) =>
    draft
      .list(['probes', i, 'at'])
      .map((given) => parseQuantity(given, 'length'))
      .map((length) => ('value' in length ? length.value : NaN)),
  ),
);
</script>

<template>
  <section class="card" aria-label="Preview">
    <h2>Preview</h2>
    <MeshDrawing v-if="mesh.value" :preview="mesh.value" :labels="labels" :boundaries="named" :probes="probes" />
    <p v-else class="placeholder">
      {{ mesh.isLoading ? 'Reading the mesh…' : 'The mesh is drawn once its file can be read.' }}
    </p>
  </section>
</template>
