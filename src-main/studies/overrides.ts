import { parseJson } from '../../core/formats/json.ts';
import { formatPath, refuse } from '../../core/model/errors.ts';

const KEY = String.raw`[^.[\]]+`;
const PATH = new RegExp(String.raw`^${KEY}(?:\.${KEY}|\[\d+\])*$`);
const METHOD_CHOICE = /^method\.(formulation|scheme|solver)$/;

export function parseValue(text: string, place: string): unknown {
  if (/^[[{"]/.test(text)) return parseJson(text, place);
  // People write .5 and +2, which JSON does not take.
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  return ['true', 'false', 'null'].includes(text) ? JSON.parse(text) : text;
}

function withValue(old: unknown, keys: readonly string[], done: readonly PropertyKey[], value: unknown): unknown {
  if (keys.length === 0) return value;
  const [key, ...rest] = keys;
  const [here, isIndex] = [formatPath(done), /^\d+$/.test(key)];
  const holder = typeof old === 'string' && METHOD_CHOICE.test(here) ? { id: old } : (old ?? (isIndex ? [] : {}));
  if (Array.isArray(holder)) {
    if (!isIndex || Number(key) > holder.length) {
      refuse(`--set ${here}`, `this list has ${holder.length} entries, counted from 0, and none is "${key}".`);
    }
    const entry = withValue(holder[Number(key)], rest, [...done, Number(key)], value);
    return holder.toSpliced(Number(key), 1, ...(entry === null ? [] : [entry]));
  }
  if (typeof holder !== 'object') refuse(`--set ${here}`, `this is a single value, with no "${key}" inside it.`);
  if (key === '__proto__') refuse(`--set ${here}`.trim(), '"__proto__" cannot be a key.');
  const members = new Map(Object.entries(holder as object));
  const member = withValue(members.get(key), rest, [...done, key], value);
  if (member !== null) members.set(key, member);
  else if (!members.delete(key)) refuse(`--set ${formatPath([...done, key])}`, 'the model has no such key to remove.');
  return Object.fromEntries(members);
}

/** A copy of the model with one `PATH=VALUE` applied. The value `null` removes the key. */
export function applyOverride(input: unknown, override: string): unknown {
  const [, path = '', text = ''] = /^([^=]*)=(.*)$/s.exec(override)?.map((part) => part.trim()) ?? [];
  if (!PATH.test(path)) refuse(`--set ${override}`, 'write PATH=VALUE, as in --set "materials.clay.E=20 MPa".');
  const keys = path.match(new RegExp(KEY, 'g')) ?? [];
  return withValue(input, keys, [], parseValue(text, `--set ${path}`));
}
