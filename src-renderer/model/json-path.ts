// Reading and changing a model that may hold anything, since faulty input is kept as it was typed.
export type Path = readonly (string | number)[];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined,
    root,
  );
}

export const listAt = (root: unknown, path: Path): unknown[] => [valueAt(root, path)].filter(Array.isArray).flat();
export const keysAt = (root: unknown, path: Path): string[] =>
  [valueAt(root, path)].filter(isRecord).flatMap(Object.keys);

/** Groups whose presence says something, so that emptying their last field must not remove them. */
const KEPT = new Set<Path[0]>('embankment well circle excavate smear motion damping biot grains atBottom'.split(' '));

/** A copy with one value changed. `undefined` removes it, along with any optional group that it leaves empty. */
export function withValue(root: unknown, path: Path, value: unknown, depth = 0): unknown {
  if (depth === path.length) return value;
  const key = path[depth];
  const child = withValue(valueAt(root, [key]), path, value, depth + 1);
  if (typeof key === 'number') {
    const list = Array.isArray(root) ? root : [];
    return child === undefined ? list.toSpliced(key, 1) : list.toSpliced(key, 1, child);
  }
  const isMaterial = depth === 1 && path[0] === 'materials';
  const isEmptied =
    value === undefined && !isMaterial && !KEPT.has(key) && isRecord(child) && Object.keys(child).length === 0;
  const changed = { ...(isRecord(root) ? root : {}), [key]: child };
  if (child === undefined || isEmptied) Reflect.deleteProperty(changed, key);
  return changed;
}

/** Whether a place, written as in an issue, is `outer` or lies inside it. */
export const isWithin = (place: string, outer: string): boolean =>
  place === outer || place.startsWith(`${outer}.`) || place.startsWith(`${outer}[`);

/** Equal as written, whatever the order of the keys. */
export function isSameInput(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isSameInput(valueAt(a, [key]), valueAt(b, [key])));
}
