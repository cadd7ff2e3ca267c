import { mapChecked, refuse } from './errors.ts';
import { unknownName } from './nearest.ts';
import { AXES } from './quantities.ts';
import type { ModelData } from './schema.ts';
import type { Ground, GroundCell } from './types.ts';

/** By dimension; the first is the default. */
const CELLS: readonly (readonly GroundCell[])[] = [['line3'], ['quad8', 'quad9', 'tri6'], ['hex20', 'hex27', 'tet10']];

/** The ground, and the names of the materials that its layers point to. */
export function resolveGround({ ground, mesh, geometry, materials }: ModelData): Ground & { materials: string[] } {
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
  const allowed = CELLS[horizontal];
  const cells = ground.cells ?? allowed[0];
  if (!allowed.includes(cells)) refuse('ground.cells', `a ${geometry} model takes ${allowed.join(', ')}.`);

  const used = [...new Set(ground.layers.map((layer) => layer.material))];
  const layers = mapChecked(ground.layers, ({ material, ...layer }, i) => {
    const known = Object.keys(materials);
    if (!known.includes(material)) refuse(`ground.layers[${i}].material`, unknownName('material', material, known));
    return { ...layer, soil: used.indexOf(material) };
  });
  return { plan, layers, elementSize: ground.elementSize, divisions, cells, materials: used };
}
