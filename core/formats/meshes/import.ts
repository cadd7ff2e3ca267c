// From a mesh as its file has it to one that can be solved on.
import { turnCells } from '../../fem/orientation.ts';
import { CELLS } from '../../mesh/cells.ts';
import type { FileMesh } from '../../mesh/file-mesh.ts';
import { bodyBlocks, bodyOf } from '../../mesh/imported/body.ts';
import { nameFacets } from '../../mesh/imported/boundaries.ts';
import { layersOf } from '../../mesh/imported/layers.ts';
import { raiseMesh } from '../../mesh/imported/raise.ts';
import { sidesOf, slitWarnings } from '../../mesh/imported/topology.ts';
import { boundsOf, type Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../model/errors.ts';
import type { MeshRequest } from '../../model/file-references.ts';
import type { MeshFile } from '../../model/types.ts';

const FAULTS = { folded: 'is folded: part of it is inside out', flat: 'is flat, at a corner or throughout' };

export function importMesh(file: FileMesh, request: MeshRequest): MeshFile & { mesh: Mesh; turned: number } {
  const { name } = file;
  const [body, numbers] = [bodyOf(file, request), bodyBlocks(file).map((block) => block.numbers)];
  const turned = turnCells(body.mesh, (block, cell, fault) =>
    refuse(name, `cell ${numbers[block][cell]}, a ${body.mesh.blocks[block].type}, ${FAULTS[fault]}. Mesh it again.`),
  );
  const raised = raiseMesh(body.mesh, numbers, name);
  const { mesh, outer, ...named } = nameFacets(file, raised, sidesOf(raised, name), request);
  const { low, high } = boundsOf(mesh);
  return {
    ...{ name, low, high, mesh, turned, ...named },
    materials: body.materials,
    boundaries: Object.keys(mesh.boundaries),
    layers: layersOf(mesh, outer),
    hasWedges: mesh.blocks.some(({ type }) => CELLS[type].shape === 'wedge'),
    warnings: slitWarnings(mesh, name),
  };
}
