<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { MATERIAL_KEYS } from '../../core/model/key-sets.ts';
import MenuButton, { type MenuItem } from '../ui/MenuButton.vue';
import ChoiceField from './ChoiceField.vue';
import { timeTo90 } from './derived.ts';
import { useDraft } from './draft.ts';
import { LENGTH } from './entry.ts';
import EntryField from './EntryField.vue';
import { materialFields } from './field-specs.ts';
import FieldGroup from './FieldGroup.vue';
import FormCard from './FormCard.vue';
import FormPart from './FormPart.vue';
import GroupNotes from './GroupNotes.vue';
import { readLayers } from './layer-paste.ts';

const LAYERS = ['ground', 'layers'];
const SAMPLE = 'material\tthickness (m)\tE (MPa)\tnu\tk (m/s)\nsand\t2\t30\t0.3\t1e-4';

const draft = useDraft();
const count = computed(() => draft.list(LAYERS).length);
const of = (layer: number, key: string): unknown => draft.get([...LAYERS, layer, key]);
const addLayer = (): void => draft.append(LAYERS, { material: draft.keys(['materials'])[0] });

function gradedKeys(layer: number): string[] {
  const material = ['materials', String(of(layer, 'material'))];
  const single = draft.keys(material).filter((key) => typeof draft.get([...material, key]) !== 'object');
  return single.filter((key) => Object.hasOwn(MATERIAL_KEYS, key));
}

const menuOf = (i: number): MenuItem[][] => [
  [
    ...(i > 0 ? [{ label: 'Move up', act: () => draft.swap(LAYERS, i, i - 1) }] : []),
    ...(i < count.value - 1 ? [{ label: 'Move down', act: () => draft.swap(LAYERS, i, i + 1) }] : []),
    ...(of(i, 'atBottom') ? [] : [{ label: 'Vary with depth', act: () => draft.set([...LAYERS, i, 'atBottom'], {}) }]),
  ],
  [{ label: 'Remove layer', act: () => draft.set([...LAYERS, i], undefined) }],
];

const pasted = ref<string>();
const read = computed(() => (pasted.value?.trim() ? readLayers(pasted.value) : undefined));

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!text.includes('\t')) return;
  event.preventDefault();
  pasted.value = text;
}

function usePasted(): void {
  if (!read.value || 'problem' in read.value) return;
  // An empty material that no layer will use is only the stand-in of a new model.
  for (const name of draft.keys(['materials']))
    if (draft.keys(['materials', name]).length === 0) draft.set(['materials', name], undefined);
  for (const [name, values] of read.value.materials)
    draft.set(['materials', name], { ...(draft.get(['materials', name]) as object), ...values });
  draft.set(LAYERS, read.value.layers);
  pasted.value = undefined;
}
</script>

<template>
  <FormCard title="Layers" hint="From the surface down" add-label="Add layer" @add="addLayer">
    <template #actions><NButton size="tiny" @click="pasted = ''">Paste a table…</NButton></template>
    <div v-if="pasted !== undefined" class="field">
      <span class="caption"
        >Rows of material and thickness. Under headings with units, further columns fill in the materials.</span
      >
      <textarea
        v-model="pasted"
        class="control"
        aria-label="Pasted layers"
        :placeholder="SAMPLE"
        spellcheck="false"
        wrap="off"
      />
      <div class="row">
        <p class="fault grow">{{ read && 'problem' in read ? read.problem : '' }}</p>
        <NButton size="small" @click="pasted = undefined">Cancel</NButton>
        <NButton size="small" type="primary" :disabled="!read || 'problem' in read" @click="usePasted"
          >Replace the layers</NButton
        >
      </div>
    </div>
    <table class="entry" aria-label="Layers" @paste="onPaste">
      <thead>
        <tr>
          <th class="material">Material</th>
          <th>Thickness</th>
          <th>Cells</th>
          <th title="By Terzaghi, for this layer alone, drained at one face and without drains">t90, one-way</th>
          <th class="menu" />
        </tr>
      </thead>
      <tbody v-for="(_, i) in count" :key="i">
        <tr>
          <td>
            <ChoiceField
              :path="[...LAYERS, i, 'material']"
              :label="`Material of layer ${i + 1}`"
              :choices="draft.keys(['materials'])"
              in-table
            />
            <GroupNotes :path="[...LAYERS, i]" :shown="['material', 'thickness', 'divisions', 'atBottom']" />
          </td>
          <td>
            <EntryField
              :path="[...LAYERS, i, 'thickness']"
              :label="`Thickness of layer ${i + 1}`"
              :kind="LENGTH"
              in-table
            />
          </td>
          <td>
            <EntryField
              :path="[...LAYERS, i, 'divisions']"
              :label="`Cells through layer ${i + 1}`"
              kind="number"
              placeholder="automatic"
              in-table
            />
          </td>
          <td class="derived muted">
            {{ (!of(i, 'atBottom') && timeTo90(draft.get, of(i, 'material'), of(i, 'thickness'))) || '–' }}
          </td>
          <td class="menu"><MenuButton :label="`Layer ${i + 1}`" :groups="menuOf(i)" /></td>
        </tr>
        <tr v-if="of(i, 'atBottom')">
          <td colspan="5">
            <FormPart
              :title="`At the bottom of layer ${i + 1}`"
              hint="Values vary linearly from the material's own; empty ones are uniform"
              @remove="draft.set([...LAYERS, i, 'atBottom'], undefined)"
            >
              <FieldGroup :path="[...LAYERS, i, 'atBottom']" :fields="materialFields(gradedKeys(i))" :also="[]" />
            </FormPart>
          </td>
        </tr>
      </tbody>
    </table>
    <GroupNotes :path="LAYERS" />
  </FormCard>
</template>

<style scoped>
.material {
  width: 30%;
}
.entry .menu {
  width: 88px;
  padding-right: 0;
}
.derived {
  line-height: 28px;
}
textarea.control {
  height: 96px;
  tab-size: 16;
}
</style>
