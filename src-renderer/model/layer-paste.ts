// Layers from a spreadsheet: material, thickness and cells, or any columns under a row of headings.
import { MATERIAL_KEYS } from '../../core/model/key-sets.ts';
import { parseQuantity } from '../../core/model/units.ts';
import { type EntryKind, fromEntry, isBareNumber, LENGTH, toEntry } from './entry.ts';
import { kindOfKey } from './key-set-choice.ts';

export interface PastedLayers {
  readonly layers: readonly object[];
  /** The properties given for each material that the layers name. */
  readonly materials: ReadonlyMap<string, object>;
}

const LAYER_KINDS: Readonly<Record<string, EntryKind | undefined>> = {
  material: 'text',
  thickness: LENGTH,
  divisions: 'number',
};
const ALIASES = new Map([
  ['name', 'material'],
  ['soil', 'material'],
  ['cells', 'divisions'],
  ['unit weight', 'unitWeight'],
]);

function readHeading(text: string): { key: string; unit: string } {
  const [, name = text, unit = ''] = /^(.*?)\s*[([](.*)[)\]]$/.exec(text) ?? [];
  const lower = name.toLowerCase();
  return { key: ALIASES.get(lower) ?? (Object.hasOwn(LAYER_KINDS, lower) ? lower : name), unit };
}

export function readLayers(text: string): PastedLayers | { readonly problem: string } {
  const rows = text
    .split(/\r?\n/)
    .filter((line) => line.trim())
    .map((line) => line.split(/[\t;]/).map((cell) => cell.trim()));
  const hasHeadings = rows[0]?.some((cell) => readHeading(cell).key === 'thickness');
  const columns = (hasHeadings ? rows[0] : Object.keys(LAYER_KINDS)).map(readHeading);
  const unknown = columns.find(({ key }) => !Object.hasOwn(LAYER_KINDS, key) && !Object.hasOwn(MATERIAL_KEYS, key));
  if (unknown)
    return {
      problem: `The heading "${unknown.key}" is unknown. Use material, thickness, cells, or a material's key such as E (MPa).`,
    };
  const [layers, materials] = [[] as object[], new Map<string, object>()];
  for (const [r, row] of rows.entries()) {
    if (r === 0 && hasHeadings) continue;
    const refusal = (cause: string): { problem: string } => ({ problem: `Row ${r + 1}: ${cause}` });
    if (row.slice(columns.length).some(Boolean))
      return refusal('it has more columns than headings. Put a heading above each.');
    const [layer, material]: Record<string, unknown>[] = [{}, {}];
    for (const [c, { key, unit }] of columns.entries()) {
      if (!row[c]) continue;
      const kind = LAYER_KINDS[key] ?? kindOfKey(key);
      const offered = unit || (key === 'thickness' ? toEntry(undefined, LENGTH).unit : '');
      if (typeof kind !== 'string' && !offered && isBareNumber(row[c]))
        return refusal(`${key} has no unit. Write it in the heading, as ${key} (${kind.unit}).`);
      const value = fromEntry({ text: row[c], unit: offered }, kind);
      const read = typeof kind === 'string' ? undefined : parseQuantity(value, kind.dimension);
      if (read && 'problem' in read) return refusal(read.problem);
      (LAYER_KINDS[key] ? layer : material)[key] = value;
    }
    if (!layer.material || !layer.thickness)
      return refusal('give a material and a thickness, parted by a tab or a semicolon.');
    const name = String(layer.material);
    const before = materials.get(name) ?? {};
    if (Object.entries(before).some(([key, value]) => key in material && material[key] !== value))
      return refusal(`"${name}" has other values in an earlier row. Give this layer's material its own name.`);
    layers.push(layer);
    materials.set(name, { ...before, ...material });
  }
  return layers.length > 0
    ? { layers, materials }
    : { problem: 'There are no layers in this text. Give one on each row.' };
}
