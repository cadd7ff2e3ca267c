<script setup lang="ts">
import { NButton } from 'naive-ui';
import { GEOMETRY_NAMES } from '../ui/wording.ts';
import { useCatalogue } from './catalogue.ts';
import { askModelFile, askOpenProject } from './file-actions.ts';
import GeometrySketch from './GeometrySketch.vue';
import { useModels } from './models.ts';

const [catalogue, models] = [useCatalogue(), useModels()];
</script>

<template>
  <div class="page">
    <div class="page-body stack">
      <h1>Start from an example</h1>
      <p class="muted">
        An example is copied into this project. Change its ground, materials and loads, then run it. Models and runs are
        saved as you work.
      </p>
      <ul aria-label="Examples">
        <li v-for="example in catalogue.examples" :key="example.id">
          <button class="card" @click="models.add({ example: example.id })">
            <GeometrySketch :geometry="example.geometry" :is-dynamic="example.isDynamic" />
            <span class="muted small">
              {{ GEOMETRY_NAMES[example.geometry] }} · {{ example.isDynamic ? 'Waves' : 'Consolidation' }}
            </span>
            <strong>{{ example.title }}</strong>
          </button>
        </li>
      </ul>
      <h2>Or use your own files</h2>
      <div class="row">
        <NButton size="small" @click="askModelFile">Add a model file…</NButton>
        <NButton size="small" @click="askOpenProject">Open a project…</NButton>
      </div>
    </div>
  </div>
</template>

<style scoped>
.page-body {
  padding: 36px 40px;
}
h1 {
  font-size: 22px;
}
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
  gap: 14px;
  margin: 8px 0 16px;
}
.card {
  gap: 2px;
  width: 100%;
  height: 100%;
  text-align: left;
  cursor: pointer;
}
.card:hover {
  border-color: var(--accent);
}
svg {
  width: 100%;
  height: 116px;
}
</style>
