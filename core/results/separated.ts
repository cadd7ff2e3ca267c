// The same solution on cells that share no nodes, so that a field which jumps can be given by nodal values.
import { Space } from '../fem/space.ts';
import { joinVectors } from '../linalg/solver.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Frame, NodalField } from './types.ts';

/** Whether the pressure, or the map of its error, has values of its own in each cell. */
export const hasJumps = ({ fields }: Pick<Frame, 'fields'>): boolean =>
  fields.excessPressure?.on === 'cells' || !!fields.fluxError;

function byCell(mesh: Mesh, { on, components, values }: NodalField): NodalField {
  if (on === 'cells') return { on: 'corners', components, values };
  const space = new Space(mesh, on, components);
  const parts = mesh.blocks.map((_, block) => Float64Array.from(space.indices(block), (index) => values[index]));
  return { on, components, values: joinVectors(parts) };
}

export function separateCells(mesh: Mesh): Mesh {
  let next = 0;
  return {
    dimension: mesh.dimension,
    coordinates: byCell(mesh, { on: 'nodes', components: mesh.dimension, values: mesh.coordinates }).values,
    blocks: mesh.blocks.map((block) => ({ ...block, nodes: block.nodes.map(() => next++) })),
    boundaries: {},
  };
}

/** A frame of `mesh`, for its separated cells. */
export function separateFields(mesh: Mesh, frame: Frame): Frame {
  const fields = Object.entries(frame.fields).map(([name, field]) => [name, byCell(mesh, field)]);
  return { ...frame, fields: Object.fromEntries(fields) };
}
