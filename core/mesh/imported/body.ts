// The cells of a mesh file that fill the model's space, in the model's coordinates and each with its material.
import { refuse } from '../../model/errors.ts';
import type { MeshRequest } from '../../model/file-references.ts';
import { unknownName } from '../../model/nearest.ts';
import { AXES } from '../../model/quantities.ts';
import { parseQuantity } from '../../model/units.ts';
import { CELLS } from '../cells.ts';
import { type FileBlock, type FileMesh, groupsOf, type MeshGroup } from '../file-mesh.ts';
import { boundsOf, type Mesh } from '../mesh.ts';

/** As a share of the mesh's size. Wide enough for coordinates in single precision. */
export const CLOSENESS = 2e-7;
/** In `regions`, every cell that no other entry names. */
const OTHER_CELLS = '*';

const GEOMETRIES = ['', '"column"', '"plane-strain" or "axisymmetric"', '"3d"'];

export const dimensionOf = ({ blocks }: FileMesh): number =>
  Math.max(...blocks.map(({ type }) => CELLS[type].dimension));

export const bodyBlocks = (file: FileMesh): FileBlock[] =>
  file.blocks.filter(({ type }) => CELLS[type].dimension === dimensionOf(file));

/** The axes of the file along which its cells extend, elevation last. */
function axesOf(file: FileMesh, up: MeshRequest['up']): number[] {
  const dimension = dimensionOf(file);
  if (dimension === 3) return up === 'y' ? [0, 2, 1] : [0, 1, 2];
  if (up) refuse('up', 'only a 3D mesh needs this. Remove it.');
  const space: Mesh = { dimension: 3, coordinates: file.points, blocks: [], boundaries: {} };
  const { low, high, size } = boundsOf(
    space,
    bodyBlocks(file).flatMap(({ nodes }) => nodes),
  );
  const axes = [0, 1, 2].filter((axis) => high[axis] - low[axis] > CLOSENESS * size);
  if (axes.length === dimension) return axes;
  const wanted = dimension === 1 ? 'lines do not run along one axis' : 'surface does not lie in a plane of two axes';
  refuse(
    file.name,
    `its ${wanted}. If it bounds a body, put the body in a physical group, so that Gmsh saves its cells.`,
  );
}

function coordinatesOf(file: FileMesh, { unit = 'm', up }: Pick<MeshRequest, 'unit' | 'up'>): Float64Array {
  const [axes, size] = [axesOf(file, up), parseQuantity(`1 ${unit}`, 'length')];
  if ('problem' in size) refuse('unit', size.problem);
  // Turning y upward takes the file's z to −y; a mirror image would change the ground.
  const scales = axes.map((axis) => (up === 'y' && axis === 2 ? -size.value : size.value));
  return new Float64Array((file.points.length / 3) * axes.length).map((_, i) => {
    const k = i % axes.length;
    return 0 + scales[k] * file.points[3 * Math.floor(i / axes.length) + axes[k]];
  });
}

function regionsOf(groups: readonly MeshGroup[], { regions, materials, file }: MeshRequest): Map<string, string> {
  const names = groups.map(({ name }) => name);
  if (!regions) {
    if (materials.length === 1) return new Map([[OTHER_CELLS, materials[0]]]);
    if (names.length > 0 && names.every((name) => materials.includes(name)))
      return new Map(names.map((name) => [name, name]));
    const listed =
      names.length > 0 ? names.slice(0, 20).join(', ') : `none, so write "${OTHER_CELLS}" for all its cells`;
    refuse('regions', `give the material of each group of ${file}. Its groups are: ${listed}.`);
  }
  return new Map(
    Object.entries(regions).map(([key, material]) => {
      const group = groups.find(({ name }) => name === key) ?? groups.find(({ tag }) => String(tag) === key);
      if (group || key === OTHER_CELLS) return [group?.name ?? key, material];
      refuse(
        `mesh.regions.${key}`,
        `${unknownName('group of cells', key, names)} "${OTHER_CELLS}" stands for all others.`,
      );
    }),
  );
}

export function bodyOf(file: FileMesh, request: MeshRequest): { mesh: Mesh; materials: string[] } {
  const [dimension, wanted] = [dimensionOf(file), AXES[request.geometry].length];
  if (dimension !== wanted) {
    const hint = dimension < wanted ? ' Gmsh saves only cells that are in a physical group, once there is one.' : '';
    const remedy = dimension > 0 ? ` It suits the geometry ${GEOMETRIES[dimension]}.` : '';
    refuse(
      file.name,
      `its cells are ${dimension}D, and a ${request.geometry} model needs ${wanted}D cells.${remedy}${hint}`,
    );
  }
  const materialOf = regionsOf(
    groupsOf(file).filter((group) => group.dimension === dimension),
    request,
  );
  const materials: string[] = [];
  const regionOf = (groups: readonly MeshGroup[], number: number): number => {
    const [first, ...others] = groups.filter(({ name }) => materialOf.has(name));
    const material = materialOf.get(first?.name ?? OTHER_CELLS);
    const rival = others.find(({ name }) => materialOf.get(name) !== material);
    if (rival)
      refuse('regions', `cell ${number} is in "${first.name}" and "${rival.name}", of two materials. Keep one.`);
    if (material === undefined) {
      const [own] = groups.map(({ name }) => name);
      const remedy = `Add "${own ?? OTHER_CELLS}" with its material.`;
      refuse('regions', `cell ${number}, in ${own ? `the group "${own}"` : 'no group'}, has no material. ${remedy}`);
    }
    return materials.includes(material) ? materials.indexOf(material) : materials.push(material) - 1;
  };
  const blocks = bodyBlocks(file).map(({ type, nodes, groups, numbers }) => ({
    type,
    nodes: Int32Array.from(nodes),
    regions: Int32Array.from(groups, (own, cell) => regionOf(own, numbers[cell])),
  }));
  return { mesh: { dimension, coordinates: coordinatesOf(file, request), blocks, boundaries: {} }, materials };
}
