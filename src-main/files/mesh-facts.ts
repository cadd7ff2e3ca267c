import { importMesh } from '../../core/formats/meshes/import.ts';
import { type FileMesh, groupsOf } from '../../core/mesh/file-mesh.ts';
import { dimensionOf } from '../../core/mesh/imported/body.ts';
import { boundsOf } from '../../core/mesh/mesh.ts';
import { type MeshRequest, UNNAMED_BOUNDARY } from '../../core/model/file-references.ts';
import type { MeshFacts } from '../api/file-facts.ts';

type Imported = ReturnType<typeof importMesh>;

/** With every check that needs no model. Its cells keep the order of the file only within one type. */
export function importAlone(file: FileMesh, options: Partial<MeshRequest> = {}): Imported {
  const geometry = (['column', 'plane-strain', '3d'] as const)[dimensionOf(file) - 1] ?? 'column';
  return importMesh(file, { file: file.name, geometry, materials: [''], named: [], ...options });
}

export function meshFacts(
  file: FileMesh,
  { mesh, turned, boundaries, warnings }: Imported = importAlone(file),
): MeshFacts {
  const { low, high } = boundsOf({ ...mesh, dimension: 3, coordinates: file.points });
  const groupList = groupsOf(file);
  const byName = [...Map.groupBy(groupList, ({ name }) => name)];
  return {
    kind: 'mesh',
    format: file.format,
    dimension: mesh.dimension,
    nodes: file.points.length / 3,
    cells: Object.fromEntries(
      file.blocks.map(({ type, numbers }) => [type.replace('point1', 'point'), numbers.length]),
    ),
    groups: Object.fromEntries(byName.map(([name, own]) => [name, own.reduce((sum, { cells }) => sum + cells, 0)])),
    groupList,
    box: low.map((from, axis) => [from, high[axis]]),
    boundaries: boundaries.filter((name) => name !== UNNAMED_BOUNDARY),
    innerGroups: Object.keys(mesh.innerFacets ?? {}),
    turnedCells: turned,
    warnings,
  };
}
