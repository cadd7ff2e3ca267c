import { MATERIAL_KEYS, type KeySet } from '../../core/model/key-sets.ts';
import type { EntryKind } from './entry.ts';

export type KeySets = Readonly<Record<string, KeySet>>;

export const keysOf = (sets: KeySets): string[] => [...new Set(Object.values(sets).flatMap((set) => set.keys))];

/** The set that holds most of the given keys. The present one wins a tie, so emptying a field does not switch sets. */
export function closestSet(sets: KeySets, given: readonly string[], present?: string): string {
  const score = (id: string): number =>
    sets[id].keys.filter((key) => given.includes(key)).length + (id === present ? 0.5 : 0);
  return Object.keys(sets).reduce((best, id) => (score(id) > score(best) ? id : best));
}

export function kindOfKey(key: string): EntryKind {
  if (key === 'bulkModulus') return { dimension: 'pressure', unit: 'GPa' };
  const { dimension, unit } = MATERIAL_KEYS[key];
  return dimension && unit ? { dimension, unit } : 'number';
}
