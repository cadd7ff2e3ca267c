import { CELLS } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** The largest relative change in length of any cell's edge. */
export function largestStretch({ blocks, coordinates, dimension }: Mesh, displacement: Float64Array): number {
  let largest = 0;
  for (const { type, nodes } of blocks) {
    const { parents } = CELLS[type];
    for (const [from, to] of parents.filter((ends) => ends.length === 2)) {
      for (let first = 0; first < nodes.length; first += parents.length) {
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
