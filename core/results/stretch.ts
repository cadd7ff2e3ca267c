import { CELLS } from '../mesh/cells.ts';
import type { Domain } from './types.ts';

/** The largest relative change in length of any cell's edge. */
export function largestStretch({ mesh, soils }: Domain, stage: number, displacement: Float64Array): number {
  const { blocks, coordinates, dimension } = mesh;
  let largest = 0;
  for (const { type, nodes, regions } of blocks) {
    const { parents } = CELLS[type];
    for (const [from, to] of parents.filter((ends) => ends.length === 2)) {
      for (let first = 0; first < nodes.length; first += parents.length) {
        const { removedIn = Infinity, freeWater } = soils[regions[first / parents.length]];
        if (stage >= removedIn || freeWater) continue;
        let along = 0;
        let squared = 0;
        for (let axis = 0; axis < dimension; axis++) {
          const a = nodes[first + from] * dimension + axis;
          const b = nodes[first + to] * dimension + axis;
          along += (displacement[b] - displacement[a]) * (coordinates[b] - coordinates[a]);
          squared += (coordinates[b] - coordinates[a]) ** 2;
        }
        largest = Math.max(largest, Math.abs(along) / squared);
      }
    }
  }
  return largest;
}
