<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { ModelInput } from '../../core/model/schema.ts';
import { askForFiles } from '../files/brought.ts';
import { drawableOf } from '../model/preview/drawable.ts';
import SectionDrawing from '../model/preview/SectionDrawing.vue';
import { matches } from '../ui/search.ts';
import { GEOMETRY_NAMES } from '../ui/wording.ts';
import { useCatalogue } from './catalogue.ts';
import ExampleMesh from './ExampleMesh.vue';
import { askModelFile, askNewProject, askOpenProject } from './file-actions.ts';
import { useModels } from './models.ts';
import { useProject } from './project.ts';

const INPUTS = import.meta.glob<ModelInput>('../../assets/examples/*.json', { eager: true, import: 'default' });
/** Everyday jobs come before the examples that show a method. */
const FIRST = ['column', 'embankment', 'tank', 'dewatering', 'footing-3d', 'raft', 'site-response'];
const rankOf = (id: string): number => (FIRST.includes(id) ? FIRST.indexOf(id) : FIRST.length);

const [catalogue, models, project] = [useCatalogue(), useModels(), useProject()];
const gallery = computed(() =>
  catalogue.examples
    .map((example) => {
      const input: ModelInput | undefined = INPUTS[`../../assets/examples/${example.id}.json`];
      const drawable = drawableOf(input);
      const loads = drawable?.model.stages.map((stage) => stage.loads.length) ?? [];
      const kind = `${GEOMETRY_NAMES[example.geometry]} · ${example.isDynamic ? 'Waves' : 'Consolidation'}`;
      return {
        ...example,
        kind,
        drawable,
        meshFile: input?.mesh?.file,
        fullestStage: loads.indexOf(Math.max(...loads)),
      };
    })
    .sort((a, b) => rankOf(a.id) - rankOf(b.id) || Number(a.isDynamic) - Number(b.isDynamic)),
);
const [query, subject] = [ref(''), ref('')];
const listed = computed(() =>
  gallery.value.filter(
    ({ kind, title, description }) => kind.includes(subject.value) && matches(query.value, kind, title, description),
  ),
);
const nameOf = (path: string): string => path.replace(/^.*[\\/]|\.porewave$/g, '');
</script>

<template>
  <div class="page">
    <div class="page-body stack">
      <div class="row">
        <h1 class="grow">Start a model</h1>
        <NButton size="small" type="primary" @click="models.addEmpty">New empty model</NButton>
        <NButton size="small" @click="askModelFile">Add a model file…</NButton>
        <NButton size="small" @click="askForFiles">From a mesh or AGS4…</NButton>
        <NButton size="small" @click="askNewProject">New project…</NButton>
        <NButton size="small" @click="askOpenProject">Open a project…</NButton>
      </div>
      <div v-if="project.others.length > 0" class="recent row" role="group" aria-label="Recent projects">
        <h2>Recent projects</h2>
        <button
          v-for="path in project.others"
          :key="path"
          class="bare link"
          :title="path"
          @click="project.open(path, false)"
        >
          {{ nameOf(path) }}
        </button>
      </div>
      <div class="row">
        <p class="muted grow">Or copy an example into this project and change it. All is saved as you work.</p>
        <input
          v-model="query"
          type="search"
          class="control"
          aria-label="Search the examples"
          placeholder="Search the examples"
        />
        <select v-model="subject" class="control" aria-label="Kind of example">
          <option value="">All kinds</option>
          <option v-for="name in ['Consolidation', 'Waves', ...Object.values(GEOMETRY_NAMES)]" :key="name">
            {{ name }}
          </option>
        </select>
      </div>
      <ul aria-label="Examples">
        <li v-for="example in listed" :key="example.id">
          <button
            class="card"
            :title="`${example.title}\n${example.description ?? ''}`"
            @click="models.add({ example: example.id })"
          >
            <SectionDrawing
              v-if="example.drawable"
              :drawable="example.drawable"
              :stage="example.fullestStage"
              is-plain
            />
            <ExampleMesh v-else-if="example.meshFile" :name="example.meshFile" />
            <span class="muted small">{{ example.kind }}</span>
            <strong class="clamped">{{ example.title }}</strong>
            <span class="muted small clamped">{{ example.description }}</span>
          </button>
        </li>
      </ul>
      <p v-if="listed.length === 0 && gallery.length > 0" class="placeholder">No example matches.</p>
    </div>
  </div>
</template>

<style scoped>
.page-body {
  padding: 20px 24px;
}
h1 {
  font-size: 20px;
}
.recent {
  flex-wrap: wrap;
  gap: 4px 16px;
}
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  gap: 12px;
}
.card {
  gap: 2px;
  width: 100%;
  height: 100%;
  padding-top: 0;
  text-align: left;
  cursor: pointer;
}
strong.clamped {
  -webkit-line-clamp: 2;
}
.card:hover {
  border-color: var(--accent);
}
</style>
