// A section plane or an iso-surface of a solid, ready to draw.
import type { QuantityId } from '../../core/model/quantities.ts';
import type { Knife } from '../../core/views/cut.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import type { Plane } from './flow-arrows.ts';
import { type FrameData, shapeFrom, shapeOf, withReach } from './frame-data.ts';

export async function loadCut(
  run: RunSummary,
  frame: number,
  quantity: QuantityId,
  knife: Knife,
): Promise<FrameData & { plane?: Plane }> {
  const [cut, { box }] = await Promise.all([call('run/cut', { run: run.id, frame, quantity, knife }), shapeOf(run)]);
  if (cut.triangles.length === 0) {
    throw new Error(
      'axis' in knife
        ? 'This plane does not pass through the ground. Move it inside the model.'
        : 'The quantity does not cross this value at this time. Type another value, or choose another time.',
    );
  }
  const [positions, values, displacements] = [cut.positions, cut.values, cut.displacements].map((list) =>
    Float32Array.from(list),
  );
  const shape = shapeFrom([positions, Uint32Array.from(cut.triangles), new Uint32Array()]);
  const fluxes = [0, 1, 2].map((axis) => values.map((_, vertex) => cut.fluxes[3 * vertex + axis]));
  return {
    ...withReach({ ...shape, box, frame, quantity, values, displacements }),
    plane: 'axis' in knife ? { ...knife, fluxes } : undefined,
  };
}
