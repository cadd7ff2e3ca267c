import { mapChecked, refuse } from './errors.ts';
import { unknownName } from './nearest.ts';
import { AXES } from './quantities.ts';
import type { MaterialData, ModelData } from './schema.ts';
import type { Ground, GroundCell, Ranges, Soil } from './types.ts';

/** By dimension; the first is the default. */
export const CELLS_BY_DIMENSION: readonly (readonly GroundCell[])[] = [
  ['line3'],
  ['quad8', 'quad9', 'tri6'],
  ['hex20', 'hex27', 'tet10'],
];

/** Each key that `atBottom` names runs in a straight line from the material's value to it. */
function gradedMaterial(top: MaterialData, bottom: MaterialData, path: string): (share: number) => MaterialData {
  const pairs = Object.entries(bottom).map(([key, last]) => {
    const first = top[key as keyof MaterialData];
    if (typeof first === 'number' && typeof last === 'number') return { key, first, last };
    return refuse(`${path}.${key}`, 'only a single value that the material itself gives can vary with depth.');
  });
  return (share) => ({
    ...top,
    ...Object.fromEntries(pairs.map(({ key, first, last }) => [key, first + share * (last - first)])),
  });
}

/** The ground, and the names of the materials that its layers point to. */
export function resolveGround(
  { ground, mesh, geometry, materials }: ModelData,
  toSoil: (name: string, data: MaterialData) => Soil,
): Ground & { materials: string[] } {
  if (mesh) refuse('mesh', 'this version does not read mesh files. Describe the ground by its layers, under "ground".');
  if (!ground) refuse('ground', 'this is missing. Describe the ground by its layers.');
  const horizontal = AXES[geometry].length - 1;
  const plan = mapChecked(['width', 'length'] as const, (key, axis) => {
    const size = ground[key];
    if (axis >= horizontal && size !== undefined) {
      refuse(`ground.${key}`, `a ${geometry} model has no ${key}. Remove it, or change the geometry.`);
    }
    if (axis < horizontal && size === undefined) refuse(`ground.${key}`, `a ${geometry} model needs it, as "20 m".`);
    return size ?? [];
  }).flat();

  const divisions = ground.divisions === undefined ? undefined : [ground.divisions].flat();
  if (divisions && divisions.length !== horizontal) {
    const wanted = ['none: divide the layers instead', 'one, along x', 'two, along x and y'][horizontal];
    refuse('ground.divisions', `a ${geometry} model takes ${wanted}.`);
  }
  if (divisions && ground.elementSize !== undefined) {
    refuse('ground', 'elementSize and divisions both state the mesh. Keep one.');
  }
  const allowed = CELLS_BY_DIMENSION[horizontal];
  const cells = ground.cells ?? allowed[0];
  if (!allowed.includes(cells)) refuse('ground.cells', `a ${geometry} model takes ${allowed.join(', ')}.`);

  const used = [...new Set(ground.layers.map((layer) => layer.material))];
  const layers = mapChecked(ground.layers, ({ material, atBottom, ...layer }, i) => {
    const known = Object.keys(materials);
    if (!known.includes(material)) refuse(`ground.layers[${i}].material`, unknownName('material', material, known));
    const dataAt = atBottom && gradedMaterial(materials[material], atBottom, `ground.layers[${i}].atBottom`);
    const soilAt = dataAt && ((share: number): Soil => toSoil(material, dataAt(share)));
    soilAt?.(1);
    return { ...layer, soil: used.indexOf(material), soilAt };
  });
  const { elementSize, waterTable = 0, surcharge = 0 } = ground;
  return { plan, layers, elementSize, divisions, cells, waterLevel: 0 - waterTable, surcharge, materials: used };
}

export const depthOf = ({ layers }: Ground): number => layers.reduce((sum, layer) => sum + layer.thickness, 0);

export function resolveRanges(data: { x?: number[]; y?: number[] }, { plan }: Ground, path: string): Ranges {
  const ranges = (['x', 'y'] as const).map((axis, i) => {
    const [range, size] = [data[axis], plan[i]];
    if (!range) return undefined;
    if (size === undefined) refuse(`${path}.${axis}`, `this geometry has no ${axis} range. Remove it.`);
    if (range[0] < -1e-9 * size || range[1] > size * (1 + 1e-9)) {
      refuse(`${path}.${axis}`, `the patch reaches outside the ground. Keep ${axis} from 0 to ${size} m.`);
    }
    return [range[0], range[1]] as const;
  });
  return ranges.slice(0, plan.length);
}
