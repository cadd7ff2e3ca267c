// The ground of a model whose mesh comes from a file.
import { mapChecked, refuse } from './errors.ts';
import { type MeshRequest, type ModelFiles, readAt } from './file-references.ts';
import { meshFile, type MeshFileData } from './file-schema.ts';
import { unknownName } from './nearest.ts';
import { AXES } from './quantities.ts';
import type { ModelData } from './schema.ts';
import type { Ground, MeshFile } from './types.ts';

export function namedBoundaries({ boundaries = {}, stages }: ModelData): string[] {
  const inStages = stages.flatMap(({ boundaries: changed = {}, loads = [], motion }) => [
    ...Object.keys(changed),
    ...loads.flatMap(({ on, embankment }) => (typeof on === 'string' ? on : embankment ? 'top' : [])),
    ...(motion ? ['bottom'] : []),
  ]);
  return [...new Set([...Object.keys(boundaries), ...inStages])];
}

/** Where the file cannot be read, nothing that the model says of it is contradicted. */
function unreadMesh({ file, geometry, regions, materials, named }: MeshRequest): MeshFile {
  return {
    name: file,
    low: AXES[geometry].map(() => -Infinity),
    high: AXES[geometry].map(() => Infinity),
    materials: regions ? [...new Set(Object.values(regions))] : materials,
    boundaries: named,
    ...{ misfits: new Map(), overlaps: [], layers: [], hasWedges: false, warnings: [] },
  };
}

function requireLayersWhereNeeded(
  { initialStress = 'none', mesh, stages }: ModelData,
  { layers, name }: MeshFile,
): void {
  const needs = [
    { path: 'initialStress', what: initialStress !== 'none' && 'an initial stress' },
    { path: 'mesh.waterTable', what: mesh?.waterTable !== undefined && 'a water table' },
    ...stages.flatMap(({ waterTable, drains = [], loads = [], excavate }, s) => {
      if (excavate) refuse(`stages[${s}].excavate`, 'an excavation needs "ground". Describe the ground by its layers.');
      return [
        { path: `stages[${s}].waterTable`, what: waterTable !== undefined && 'a water table' },
        { path: `stages[${s}].drains`, what: drains.length > 0 && 'a set of vertical drains' },
        ...loads.map(({ embankment }, i) => ({
          path: `stages[${s}].loads[${i}]`,
          what: embankment && 'an embankment',
        })),
      ];
    }),
  ];
  if (typeof layers !== 'string') return;
  mapChecked(needs, ({ path, what }) => {
    if (what)
      refuse(path, `${what} needs level layers under a surface at elevation 0, and in ${name} ${layers}. Remove it.`);
  });
}

export function resolveMeshGround(
  data: ModelData,
  mesh: MeshFileData,
  files?: ModelFiles,
): Omit<Ground, 'cells'> & { materials: string[] } {
  const { geometry } = data;
  const known = Object.keys(data.materials);
  for (const [group, material] of Object.entries(mesh.regions ?? {})) {
    if (!known.includes(material)) refuse(`mesh.regions.${group}`, unknownName('material', material, known));
  }
  const request = { ...mesh, geometry, materials: known, named: namedBoundaries(data) };
  const file = files ? readAt('mesh', Object.keys(meshFile.shape), () => files.mesh(request)) : unreadMesh(request);
  requireLayersWhereNeeded(data, file);
  const { low, high, layers } = file;
  const isLevel = typeof layers !== 'string';
  return {
    meshFile: file,
    plan: low.slice(0, -1).map((x, axis) => high[axis] - x),
    layers: isLevel ? layers : [],
    // Ground that is not level is saturated throughout.
    waterLevel: isLevel ? 0 - (mesh.waterTable ?? 0) : Math.max(0, high[high.length - 1]),
    surcharge: 0,
    materials: [...file.materials],
  };
}
