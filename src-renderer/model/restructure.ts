// Edits that reach several places of the model at once.
import { AXES } from '../../core/model/quantities.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { Draft } from './draft.ts';
import type { Path } from './json-path.ts';

const itemsOf = (draft: Draft, path: Path): Path[] => draft.list(path).map((_, i) => [...path, i]);

export function renameMaterial(draft: Draft, from: string, to: string): void {
  const entries = draft.keys(['materials']).map((name) => [name === from ? to : name, draft.get(['materials', name])]);
  draft.set(['materials'], Object.fromEntries(entries));
  const tables = [[], ...itemsOf(draft, ['stages'])].map((owner) => [...owner, 'boundaries']);
  const uses = [
    ...itemsOf(draft, ['ground', 'layers']).map((layer) => [...layer, 'material']),
    ...draft.keys(['mesh', 'regions']).map((group) => ['mesh', 'regions', group]),
    ...tables.flatMap((table) => draft.keys(table).map((name) => [...table, name, 'beyond'])),
  ];
  for (const use of uses) if (draft.get(use) === from) draft.set(use, to);
}

/** Points keep the coordinates that both geometries have. Loads and ranges that no longer fit are left to the check. */
export function changeGeometry(draft: Draft, geometry: Geometry): void {
  const [old, axes] = [AXES[draft.geometry() ?? geometry], AXES[geometry]];
  draft.set(['geometry'], geometry);
  if (old.length === axes.length) return;
  for (const key of ['divisions', 'cells', ...['width', 'length'].slice(axes.length - 1)])
    draft.set(['ground', key], undefined);
  const loads = itemsOf(draft, ['stages']).flatMap((stage) => itemsOf(draft, [...stage, 'loads']));
  for (const owner of [...itemsOf(draft, ['probes']), ...loads]) {
    const kept = draft.get([...owner, 'well']) ? axes.slice(0, -1) : axes;
    for (const path of [
      [...owner, 'at'],
      [...owner, 'force'],
    ]) {
      const point = draft.list(path);
      if (point.length > 0)
        draft.set(
          path,
          kept.map((axis) => point[old.indexOf(axis)] ?? 0),
        );
    }
  }
}
