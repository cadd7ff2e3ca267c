import { CELLS } from '../mesh/cells.ts';
import { type FieldSpace, type Space, valuesOf } from './space.ts';

/**
 * Gives a function that reads a field at the places of a standard space, or at each cell's own corners. Cells that
 * share a place have their mean there, over those of the regions that count.
 */
export function resample(
  from: FieldSpace,
  to: Space | 'cells',
  counts: (region: number) => boolean = () => true,
): (values: Float64Array) => Float64Array {
  const { mesh, components } = from;
  const [targets, sources, weights]: number[][] = [[], [], []];
  const shares: number[] = to === 'cells' ? [] : new Array<number>(to.size).fill(0);
  mesh.blocks.forEach(({ type, regions }, block) => {
    const { points } = CELLS[to === 'cells' ? CELLS[type].linear : to.element(block)];
    const [table, own] = [points.map((at) => valuesOf(from.shapes(block, at), at)), from.indices(block)];
    regions.forEach((region, cell) =>
      table.forEach((shapes, k) => {
        for (let c = 0; c < components; c++) {
          const target =
            to === 'cells' ? shares.push(0) - 1 : to.indices(block)[(cell * points.length + k) * components + c];
          if (!counts(region)) continue;
          shares[target]++;
          shapes.forEach((shape, i) => {
            if (Math.abs(shape) < 1e-12) return;
            targets.push(target);
            sources.push(own[(cell * shapes.length + i) * components + c]);
            weights.push(shape);
          });
        }
      }),
    );
  });
  return (values) => {
    const read = new Float64Array(shares.length);
    for (let i = 0; i < targets.length; i++) read[targets[i]] += (weights[i] * values[sources[i]]) / shares[targets[i]];
    return read;
  };
}
