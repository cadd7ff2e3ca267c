import type { FileMesh } from '../../mesh/file-mesh.ts';
import { refuse } from '../../model/errors.ts';
import { readGmsh } from './gmsh.ts';
import { readVtu } from './vtu.ts';

/** The first letters of a file, in whatever encoding. */
export const openingOf = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes.subarray(0, 1000).filter((byte) => byte > 0 && byte < 0x80)).trimStart();

function readByOpening(bytes: Uint8Array, name: string, array?: string): FileMesh {
  const opening = openingOf(bytes);
  if (opening.startsWith('<')) return readVtu(bytes, name, array);
  if (opening.startsWith('# vtk')) refuse(name, "this is VTK's legacy format, which is not read. Save it as VTU.");
  if (!opening.includes('$')) refuse(name, 'this is neither a Gmsh mesh (MSH 2.2 or 4.1) nor a VTU file.');
  if (array !== undefined) refuse('array', 'a Gmsh mesh has groups of its own. Remove this.');
  return readGmsh(bytes, name);
}

export function readMeshFile(bytes: Uint8Array, name: string, array?: string): FileMesh {
  const mesh = readByOpening(bytes, name, array);
  if (!mesh.points.every((x) => Math.abs(x) < 1e30)) refuse(name, 'a coordinate is not finite. Save the mesh again.');
  return mesh;
}
