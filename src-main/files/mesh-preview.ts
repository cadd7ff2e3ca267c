import { readMeshFile } from '../../core/formats/meshes/mesh-file.ts';
import type { FileMesh, MeshGroup } from '../../core/mesh/file-mesh.ts';
import { bodyBlocks, dimensionOf } from '../../core/mesh/imported/body.ts';
import { Sketcher } from '../../core/mesh/sketch.ts';
import { InputError } from '../../core/model/errors.ts';
import { meshFile } from '../../core/model/file-schema.ts';
import type { MeshPreview } from '../api/files-contract.ts';
import { importAlone, meshFacts } from './mesh-facts.ts';

const MOST_OUTLINES = 60;

/** Each set of groups that cells are in becomes one group, which the window then colours by the model's materials. */
function withSetsAsGroups(file: FileMesh): { file: FileMesh; names: string[] } {
  const [sets, body, dimension] = [new Map<string, MeshGroup[]>(), bodyBlocks(file), dimensionOf(file)];
  const setOf = (groups: readonly MeshGroup[]): MeshGroup[] => {
    const name = JSON.stringify(groups.map((group) => group.name));
    const set = sets.get(name) ?? [{ name, dimension, tag: sets.size }];
    sets.set(name, set);
    return set;
  };
  const blocks = file.blocks.map((block) =>
    body.includes(block) ? { ...block, groups: block.groups.map(setOf) } : block,
  );
  return { file: { ...file, blocks }, names: [...sets.keys()] };
}

/** Options that have faults are left out: the check of the model tells of those, and the mesh is still worth seeing. */
export function meshPreview(bytes: Uint8Array, name: string, given: unknown): MeshPreview {
  const { data: options } = meshFile.safeParse({ ...(given as object), file: name });
  try {
    return draw(readMeshFile(bytes, name, options?.array), options ?? {});
  } catch (error) {
    if (!(error instanceof InputError) || !options || !/^(mesh\.|unit$|up$|array$)/.test(error.issues[0].path))
      throw error;
    return meshPreview(bytes, name, options.boundaries && { ...options, boundaries: undefined });
  }
}

function draw(read: FileMesh, options: Parameters<typeof importAlone>[1]): MeshPreview {
  const { file, names } = withSetsAsGroups(read);
  const imported = importAlone(file, { ...options, regions: undefined, materials: names });
  const { mesh, low, high, layers, materials } = imported;
  const [sketcher, facts] = [new Sketcher(mesh), meshFacts(read, imported)];
  const shown = facts.boundaries.slice(0, MOST_OUTLINES);
  // Groups of one material may lie side by side, so only the shape tells here whether the ground is level.
  const unevenness = typeof layers === 'string' && !layers.startsWith('two materials') ? layers : undefined;
  return {
    ...{ facts, low, high, unevenness },
    sketch: sketcher.sketch((block, cell) => mesh.blocks[block].regions[cell]),
    regions: materials.map((set) => JSON.parse(set || '[]') as string[]),
    outlines: shown.map((own) => ({ name: own, path: sketcher.outline(mesh.boundaries[own]) })),
    projection: [low, ...low.map((x, axis) => low.with(axis, x + 1))].map((point) => sketcher.project(point)),
  };
}
