// Properties of a material that files give cell by cell, on a regular grid.
import { product, total } from './dense.ts';
import { InputError, mapChecked, refuse } from './errors.ts';
import { type ModelFiles, readAt } from './file-references.ts';
import type { GridFileData, GridKey } from './file-schema.ts';
import { MATERIAL_KEYS } from './key-sets.ts';
import { unknownName } from './nearest.ts';
import { AXES } from './quantities.ts';
import type { MaterialData, ModelData } from './schema.ts';
import type { Soil, SoilGrid } from './types.ts';
import { type Dimension, parseQuantity } from './units.ts';

export interface MaterialGrid extends Omit<SoilGrid, 'soilAt'> {
  readonly dataAt: (index: number) => MaterialData;
}

/** Let the rest of a material be checked where its files cannot be read. */
const STAND_INS: Partial<Record<Dimension | GridKey, number>> = {
  ...{ pressure: 1e7, compressibility: 1e-7, Vs: 200, speed: 1e-8, area: 1e-15, diffusivity: 1e-7 },
  ...{ porosity: 0.4, nu: 0.3 },
};
const RANGES: Partial<Record<GridKey, readonly [number, number]>> = { porosity: [0, 1], nu: [-1, 0.5] };

function sizeOfUnit(key: GridKey, { unit, file }: GridFileData, path: string): number {
  const { dimension, unit: usual } = MATERIAL_KEYS[key];
  if (!dimension) {
    if (unit === undefined || unit === '%') return unit ? 0.01 : 1;
    refuse(`${path}.unit`, `${key} has no unit. Remove this, or write "%".`);
  }
  if (!unit)
    refuse(`${path}.unit`, `give the unit of the values in ${file}, as "${key === 'permeability' ? 'mD' : usual}".`);
  const size = parseQuantity(`1 ${unit}`, dimension);
  return 'value' in size ? size.value : refuse(`${path}.unit`, size.problem);
}

/** The values of one grid, as the file has them. */
export function listOf(
  { file, grid, part }: GridFileData,
  keyword: string | undefined,
  lists: ReadonlyMap<string, readonly number[]>,
  path: string,
): readonly number[] {
  const names = [...lists.keys()];
  if (keyword === undefined && names.length > 1)
    refuse(`${path}.keyword`, `say which keyword of ${file} to read: ${names.slice(0, 20).join(', ')}.`);
  const list =
    lists.get(keyword?.toUpperCase() ?? names[0]) ??
    refuse(`${path}.keyword`, unknownName('keyword', keyword ?? '', names.filter(Boolean)));
  const cells = product(grid);
  const parts = list.length / cells;
  const sizes = `${file} holds ${list.length} values, and the grid has ${cells} cells`;
  if (!Number.isInteger(parts)) refuse(`${path}.grid`, `${sizes}. Correct the grid.`);
  if (part === undefined ? parts > 1 : part > parts)
    refuse(`${path}.part`, `${sizes}. Correct the grid, or say which part to read, from 1 to ${parts}.`);
  return list.slice(((part ?? 1) - 1) * cells, (part ?? 1) * cells);
}

/** One list of values in SI units, or three for x y z, each in the grid's own order. */
function valuesOf(key: GridKey, reference: GridFileData, size: number, files: ModelFiles, path: string): number[][] {
  const { keyword, grid, rows = 'downward', file, part = 1 } = reference;
  if (Array.isArray(keyword) && key !== 'permeability' && key !== 'k')
    refuse(`${path}.keyword`, `${key} has one value in each cell. Give one keyword.`);
  const lists = readAt(path, [], () => files.values(file));
  const [least, most] = RANGES[key] ?? [0, Infinity];
  return [keyword].flat().map((own) => {
    const list = listOf(reference, own, lists, path);
    const stray = list.findIndex((value) => !(size * value > least && size * value < most));
    if (stray >= 0) {
      const range = most === Infinity ? 'above zero' : `between ${least} and ${most}`;
      const place = `value ${(part - 1) * list.length + stray + 1} of ${own ?? file} is ${list[stray]}`;
      refuse(`${path}.file`, `${place}, but ${key} must lie ${range}. Correct it, or check the unit.`);
    }
    const [height, perRow] = [grid[grid.length - 1], list.length / grid[grid.length - 1]];
    const flipped = (i: number): number => (height - 1 - Math.floor(i / perRow)) * perRow + (i % perRow);
    return list.map((_, i) => size * list[rows === 'upward' ? i : flipped(i)]);
  });
}

/** The geometric mean; the arithmetic one for a ratio. */
function typicalOf(key: GridKey, values: readonly number[]): number {
  if (RANGES[key]) return total(values) / values.length;
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function readMaterial(name: string, model: ModelData, files?: ModelFiles): { data: MaterialData; grid?: MaterialGrid } {
  const given = model.materials[name];
  const entries = Object.entries(given.fromFile ?? {}) as [GridKey, GridFileData][];
  if (entries.length === 0) return { data: given };
  const [[, { grid: counts }], axes] = [entries[0], AXES[model.geometry].map((axis) => ['x', 'y', 'elevation'][axis])];
  const read = mapChecked(entries, ([key, reference]) => {
    const path = `materials.${name}.fromFile.${key}`;
    if (given[key] !== undefined)
      refuse(`materials.${name}.${key}`, 'this also comes from a file. Keep one of the two.');
    if (reference.grid.length !== axes.length) refuse(`${path}.grid`, `give the cells along [${axes.join(', ')}].`);
    if (reference.grid.join() !== counts.join()) refuse(`${path}.grid`, 'the files of one material share one grid.');
    const size = sizeOfUnit(key, reference, path);
    const standIn = STAND_INS[key] ?? STAND_INS[MATERIAL_KEYS[key].dimension ?? key] ?? 1;
    return { key, lists: files ? valuesOf(key, reference, size, files, path) : [[standIn]] };
  });
  const filled = (pick: (key: GridKey, values: readonly number[]) => number): MaterialData => ({
    ...given,
    ...Object.fromEntries(
      read.map(({ key, lists }) => [key, lists.length > 1 ? lists.map((own) => pick(key, own)) : pick(key, lists[0])]),
    ),
  });
  const dataAt = (index: number): MaterialData => filled((_, values) => values[index]);
  return { data: filled(typicalOf), grid: { path: `materials.${name}.fromFile`, counts, dataAt } };
}

/** Each material gets the typical value of what varies, by which methods, steps and the size of cells are chosen. */
export function withGridFiles(
  model: ModelData,
  files?: ModelFiles,
): { data: ModelData; grids: Map<string, MaterialGrid> } {
  const read = mapChecked(Object.keys(model.materials), (name) => ({ name, ...readMaterial(name, model, files) }));
  return {
    data: { ...model, materials: Object.fromEntries(read.map(({ name, data }) => [name, data])) },
    grids: new Map(read.flatMap(({ name, grid }) => (grid ? [[name, grid]] : []))),
  };
}

export function soilGrid({ dataAt, ...grid }: MaterialGrid, toSoil: (data: MaterialData) => Soil): SoilGrid {
  const soilAt = (index: number): Soil => {
    try {
      return toSoil(dataAt(index));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = grid.counts.map((count, axis) => {
        const stride = product(grid.counts.slice(0, axis));
        return 1 + (Math.floor(index / stride) % count);
      });
      refuse(grid.path, `in grid cell [${place.join(', ')}], counted from the lower left: ${error.message}`);
    }
  };
  return { ...grid, soilAt };
}
