import { mapChecked, refuse } from './errors.ts';
import { type MaterialGrid, soilGrid } from './file-grids.ts';
import type { ModelFiles } from './file-references.ts';
import { resolveMeshGround } from './mesh-ground.ts';
import { unknownName } from './nearest.ts';
import { AXES } from './quantities.ts';
import type { MaterialData, ModelData } from './schema.ts';
import type { Ground, GroundCell, Range, Ranges, Soil } from './types.ts';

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

type ToSoil = (name: string, data: MaterialData) => Soil;
type Grids = ReadonlyMap<string, MaterialGrid>;

/** Unless the model sizes its cells, they are those of the grids on which files give properties. */
function withCellsOfGrids(ground: Ground, materials: readonly string[], grids: Grids): Ground {
  const countsOf = (soil: number): readonly number[] | undefined =>
    ground.layers.filter((layer) => layer.soil === soil).length === 1 ? grids.get(materials[soil])?.counts : undefined;
  const all = ground.layers.flatMap(({ soil }) => (countsOf(soil) ? [countsOf(soil) ?? []] : []));
  if (all.length === 0 || ground.elementSize !== undefined) return ground;
  return {
    ...ground,
    divisions: ground.divisions ?? ground.plan.map((_, axis) => Math.max(...all.map((counts) => counts[axis]))),
    layers: ground.layers.map((layer) => ({ ...layer, divisions: layer.divisions ?? countsOf(layer.soil)?.at(-1) })),
  };
}

/** The ground, and the names of the materials that its layers or regions point to. */
export function resolveGround(
  data: ModelData,
  toSoil: ToSoil,
  grids: Grids,
  files?: ModelFiles,
): Ground & { materials: string[] } {
  if (data.mesh && data.ground) refuse('mesh', 'ground and mesh both state the ground. Keep one.');
  const [cells] = CELLS_BY_DIMENSION[AXES[data.geometry].length - 1];
  const { materials, ...ground } = data.mesh
    ? { ...resolveMeshGround(data, data.mesh, files), cells }
    : resolveLayers(data, toSoil);
  const used = [...grids].filter(([name]) => materials.includes(name));
  return {
    ...(data.mesh ? ground : withCellsOfGrids(ground, materials, grids)),
    grids: new Map(used.map(([name, grid]) => [name, soilGrid(grid, (own) => toSoil(name, own))])),
    materials,
  };
}

function resolveLayers({ ground, geometry, materials }: ModelData, toSoil: ToSoil): Ground & { materials: string[] } {
  if (!ground) refuse('ground', 'this is missing. Describe the ground by its layers, or name a file under "mesh".');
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
    if (atBottom && materials[material].fromFile)
      refuse(`ground.layers[${i}].atBottom`, `a file already says how "${material}" varies. Remove this.`);
    const dataAt = atBottom && gradedMaterial(materials[material], atBottom, `ground.layers[${i}].atBottom`);
    const soilAt = dataAt && ((share: number): Soil => toSoil(material, dataAt(share)));
    soilAt?.(1);
    return { ...layer, soil: used.indexOf(material), soilAt };
  });
  const { elementSize, waterTable = 0, surcharge = 0 } = ground;
  return { plan, layers, elementSize, divisions, cells, waterLevel: 0 - waterTable, surcharge, materials: used };
}

/** From where to where it reaches along a coordinate. */
export function extentOf({ meshFile, plan, layers }: Ground, coordinate = plan.length): Range {
  if (meshFile) return [meshFile.low[coordinate], meshFile.high[coordinate]];
  return coordinate < plan.length
    ? [0, plan[coordinate]]
    : [-layers.reduce((sum, layer) => sum + layer.thickness, 0), 0];
}

export const depthOf = (ground: Ground): number => extentOf(ground)[1] - extentOf(ground)[0];

export function resolveRanges(data: { x?: number[]; y?: number[] }, ground: Ground, path: string): Ranges {
  const { plan } = ground;
  const ranges = (['x', 'y'] as const).map((axis, i) => {
    const [range, size] = [data[axis], plan[i]];
    if (!range) return undefined;
    if (size === undefined) refuse(`${path}.${axis}`, `this geometry has no ${axis} range. Remove it.`);
    const [[from, to], slack] = [extentOf(ground, i), (ground.meshFile ? 2e-7 : 1e-9) * size];
    if (range[0] < from - slack || range[1] > to + slack) {
      refuse(`${path}.${axis}`, `the patch reaches outside the ground. Keep ${axis} from ${from} to ${to} m.`);
    }
    return [range[0], range[1]] as const;
  });
  return ranges.slice(0, plan.length);
}
