import { defineStore } from 'pinia';
import { computed, ref, shallowReactive } from 'vue';
import type { Calls } from '../../src-main/api/calls.ts';
import type { ModelId, Saved } from '../../src-main/api/contract.ts';
import { call, messageOf } from '../api/client.ts';
import { valueAt, withValue } from '../model/json-path.ts';
import { useNotices } from '../ui/notices.ts';
import { UndoHistory } from './undo.ts';
import { useView } from './view.ts';

/** No size or soil value is made up for the engineer. */
const EMPTY_MODEL = {
  format: 1,
  geometry: 'plane-strain',
  initialStress: 'k0',
  ground: { layers: [{ material: 'soil' }] },
  materials: { soil: {} },
  stages: [{}],
};

const THIS_WINDOW = { window: crypto.randomUUID() };

function titleOf(input: unknown): string {
  const title = valueAt(input, ['title']);
  return typeof title === 'string' && title.trim() ? title : 'Untitled model';
}

/** The project's models as last edited. Each edit replaces the whole input and is saved at once. */
export const useModels = defineStore('models', () => {
  const inputs = shallowReactive(new Map<ModelId, unknown>());
  /** Text in the JSON view that cannot be read yet. */
  const brokenJson = shallowReactive(new Map<ModelId, string>());
  const unsaved = shallowReactive(new Set<ModelId>());
  const histories = new Map<ModelId, UndoHistory>();
  const saveFailure = ref<string>();
  const all = computed(() => [...inputs].map(([id, input]) => ({ id, title: titleOf(input) })));
  let saving: Promise<void> | undefined;

  function forget(): void {
    for (const collection of [inputs, brokenJson, unsaved, histories]) collection.clear();
    saveFailure.value = undefined;
  }

  async function load(): Promise<void> {
    // A model already here may hold edits. If the stored one has changed meanwhile, saving finds that out.
    for (const { id, input } of await call('model/list', THIS_WINDOW)) if (!inputs.has(id)) inputs.set(id, input);
  }

  async function add(source: Calls['model/add']['in']): Promise<void> {
    const { id, input } = await call('model/add', { ...THIS_WINDOW, ...source });
    inputs.set(id, input);
    const view = useView();
    view.modelTab = 'Ground';
    view.page = { kind: 'model', id };
  }

  const addEmpty = (): Promise<void> => add({ input: EMPTY_MODEL });

  function duplicate(id: ModelId): Promise<void> {
    const input = inputs.get(id);
    return add({ input: withValue(input, ['title'], `${titleOf(input)} (copy)`) });
  }

  async function remove(id: ModelId): Promise<void> {
    await save();
    await call('model/delete', { id });
    useView().page = { kind: 'start' };
    for (const collection of [inputs, brokenJson, histories]) collection.delete(id);
  }

  /** Editing goes on in the copy. */
  function fork(id: ModelId, { copy, theirs }: NonNullable<Saved['clash']>): void {
    const [own, view] = [inputs.get(id), useView()];
    inputs.set(copy.id, withValue(own, ['title'], `${titleOf(own)} (copy)`));
    unsaved.add(copy.id);
    for (const collection of [unsaved, brokenJson, histories]) collection.delete(id);
    if (theirs) inputs.set(id, theirs.input);
    else inputs.delete(id);
    if (view.page.kind === 'model' && view.page.id === id) view.page = { kind: 'model', id: copy.id };
    useNotices().warn(
      `"${titleOf(own)}" was ${theirs ? 'changed' : 'deleted'} in another Porewave window or process, so your edits went into a copy.`,
    );
  }

  async function writeUnsaved(): Promise<void> {
    while (unsaved.size > 0) {
      const [id] = unsaved;
      const input = inputs.get(id);
      const { clash } = await call('model/save', { ...THIS_WINDOW, id, input });
      if (clash) fork(id, clash);
      else if (inputs.get(id) === input) unsaved.delete(id);
    }
    saveFailure.value = undefined;
  }

  /** Resolves once every edit is in the project. One write at a time keeps them in order. */
  async function save(): Promise<void> {
    while (unsaved.size > 0) await (saving ??= writeUnsaved().finally(() => (saving = undefined)));
  }

  function saveSoon(): void {
    save().catch((error: unknown) => (saveFailure.value = messageOf(error)));
  }

  function replace(id: ModelId, input: unknown): void {
    inputs.set(id, input);
    unsaved.add(id);
    saveSoon();
  }

  function historyOf(id: ModelId): UndoHistory {
    const history = histories.get(id) ?? shallowReactive(new UndoHistory());
    histories.set(id, history);
    return history;
  }

  /** Edits that follow each other at one `place` are undone together. */
  function edit(id: ModelId, input: unknown, place?: string): void {
    historyOf(id).record(inputs.get(id), place);
    replace(id, input);
  }

  function travel(id: ModelId, way: 'undo' | 'redo'): void {
    replace(id, historyOf(id)[way](inputs.get(id)));
  }

  window.addEventListener('pagehide', () => {
    for (const id of unsaved) void call('model/save', { ...THIS_WINDOW, id, input: inputs.get(id) }, true);
  });

  return {
    inputs,
    brokenJson,
    unsaved,
    saveFailure,
    all,
    forget,
    load,
    add,
    addEmpty,
    duplicate,
    remove,
    edit,
    historyOf,
    travel,
    save,
    saveSoon,
  };
});
