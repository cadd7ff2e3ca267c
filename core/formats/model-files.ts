import type { ModelFiles } from '../model/file-references.ts';
import { readGridValues } from './grid-values.ts';
import { readHistoryFile } from './history-file.ts';
import { importMesh } from './meshes/import.ts';
import { readMeshFile } from './meshes/mesh-file.ts';

/** Reads the files that a model names, given their bytes by name. */
export function modelFiles(bytesOf: (name: string) => Uint8Array): ModelFiles {
  return {
    history: ({ file, ...options }) => readHistoryFile(bytesOf(file), file, options),
    values: (file) => readGridValues(bytesOf(file), file),
    mesh: (request) => importMesh(readMeshFile(bytesOf(request.file), request.file, request.array), request),
  };
}
