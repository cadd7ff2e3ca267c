import { isRecord } from '../model/json-path.ts';

/** Lists of numbers, such as a history, stay whole. */
export function leavesOf(value: unknown, path: string): [string, string][] {
  if (Array.isArray(value) && value.length > 0 && value.every(isRecord)) {
    return value.flatMap((entry, i) => leavesOf(entry, `${path}[${i}]`));
  }
  if (!isRecord(value) || Object.keys(value).length === 0) {
    return [[path, typeof value === 'string' ? value : JSON.stringify(value)]];
  }
  return Object.entries(value).flatMap(([key, entry]) => leavesOf(entry, path ? `${path}.${key}` : key));
}

/** Each key at which the inputs do not all agree, with every input's value as written. */
export function inputDifferences(inputs: readonly unknown[]): { path: string; values: (string | undefined)[] }[] {
  const leaves = inputs.map((input) => new Map(leavesOf(input, '')));
  return [...new Set(leaves.flatMap((own) => [...own.keys()]))]
    .map((path) => ({ path, values: leaves.map((own) => own.get(path)) }))
    .filter(({ values }) => new Set(values).size > 1);
}
