import { inject, type InjectionKey, provide, type Ref } from 'vue';
import { formatPath, type InputIssue } from '../../core/model/errors.ts';
import { AXES } from '../../core/model/quantities.ts';
import { GEOMETRIES, type Geometry } from '../../core/model/types.ts';
import { isWithin, keysAt, listAt, type Path, valueAt, withValue } from './json-path.ts';

/** The model being edited, as the forms see it. */
export interface Draft {
  readonly get: (path: Path) => unknown;
  readonly set: (path: Path, value: unknown) => void;
  readonly list: (path: Path) => readonly unknown[];
  readonly keys: (path: Path) => string[];
  readonly append: (path: Path, item: unknown) => void;
  /** Removes an item, and the list with its last one. */
  readonly drop: (path: Path, index: number) => void;
  readonly swap: (path: Path, i: number, j: number) => void;
  /** Messages about this place, and with `andInside` about anything in it. */
  readonly faults: (path: Path, andInside: boolean) => string[];
  readonly geometry: () => Geometry | undefined;
  /** The names of the horizontal axes that the geometry has. */
  readonly planAxes: () => ('x' | 'y')[];
}

const DRAFT: InjectionKey<Draft> = Symbol('draft');

export function provideDraft(
  input: Readonly<Ref<unknown>>,
  edit: (input: unknown, place: string) => void,
  issues: Readonly<Ref<readonly InputIssue[]>>,
): Draft {
  const get = (path: Path): unknown => valueAt(input.value, path);
  const draft: Draft = {
    get,
    set: (path, value) => edit(withValue(input.value, path, value), formatPath(path)),
    list: (path) => listAt(input.value, path),
    keys: (path) => keysAt(input.value, path),
    append: (path, item) => draft.set([...path, draft.list(path).length], item),
    drop: (path, index) => draft.set(draft.list(path).length > 1 ? [...path, index] : path, undefined),
    swap: (path, i, j) => {
      const list = draft.list(path);
      draft.set(path, list.with(i, list[j]).with(j, list[i]));
    },
    faults: (path, andInside) => {
      const place = formatPath(path);
      const own = issues.value.filter((issue) => (andInside ? isWithin(issue.path, place) : issue.path === place));
      return [...new Set(own.map((issue) => issue.message))];
    },
    geometry: () => GEOMETRIES.find((geometry) => geometry === get(['geometry'])),
    planAxes: () => (['x', 'y'] as const).slice(0, AXES[draft.geometry() ?? '3d'].length - 1),
  };
  provide(DRAFT, draft);
  return draft;
}

export function useDraft(): Draft {
  const draft = inject(DRAFT);
  if (!draft) throw new Error('A model form was used outside the model editor.');
  return draft;
}

export function freeName(stem: string, taken: readonly unknown[]): string {
  let number = taken.length + 1;
  while (taken.includes(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
