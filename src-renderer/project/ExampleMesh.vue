<script setup lang="ts">
// The gallery's picture of an example whose ground is a mesh file.
import { call, upload } from '../api/client.ts';
import { useLatest } from '../api/latest.ts';
import MeshDrawing from '../files/MeshDrawing.vue';

const MESHES = import.meta.glob<string>('../../assets/examples/*.msh', { query: '?raw', import: 'default' });

const props = defineProps<{ name: string }>();
const preview = useLatest(
  () => props.name,
  async (name) => {
    const file = await upload(new File([await MESHES[`../../assets/examples/${name}`]()], name));
    return call('file/mesh', { file, options: {} });
  },
);
</script>

<template>
  <span class="frame" aria-hidden="true">
    <MeshDrawing
      v-if="preview.value"
      :preview="preview.value"
      :labels="preview.value.regions.map(String)"
      :boundaries="[]"
      is-plain
    />
  </span>
</template>

<style scoped>
.frame {
  position: relative;
  width: 100%;
  aspect-ratio: 380 / 250;
}
.frame :deep(svg) {
  position: absolute;
  top: 15%;
  left: 0;
  height: 75%;
}
</style>
