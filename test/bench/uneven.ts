import { CELLS } from '../../core/mesh/cells.ts';
import { boundsOf } from '../../core/mesh/mesh.ts';

/** Moves each inner corner at random by up to a fifth of a cell along each axis. Soils keep their level interfaces. */
export function shaken(mesh) {
  const [{ type, nodes, regions }] = mesh.blocks;
  const { parents } = CELLS[type];
  const { low, high } = boundsOf(mesh);
  const [reach, soils] = [mesh.coordinates.map(() => Infinity), new Map()];
  regions.forEach((region, cell) => {
    const own = nodes.subarray(cell * parents.length, (cell + 1) * parents.length);
    const box = boundsOf(mesh, own);
    for (const node of own.filter((_, place) => parents[place].length === 1)) {
      soils.set(node, (soils.get(node) ?? 0) | (1 << region));
      for (const axis of [0, 1, 2])
        reach[3 * node + axis] = Math.min(reach[3 * node + axis], (box.high[axis] - box.low[axis]) / 5);
    }
  });
  let seed = 12345;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const coordinates = mesh.coordinates.slice();
  for (const [node, bits] of soils) {
    if (low.some((x, axis) => [x, high[axis]].includes(coordinates[3 * node + axis]))) continue;
    for (const axis of bits & (bits - 1) ? [0, 1] : [0, 1, 2])
      coordinates[3 * node + axis] += reach[3 * node + axis] * (2 * random() - 1);
  }
  nodes.forEach((node, i) => {
    const [own, first] = [parents[i % parents.length], i - (i % parents.length)];
    for (let axis = 0; axis < 3; axis++) {
      coordinates[3 * node + axis] =
        own.reduce((sum, corner) => sum + coordinates[3 * nodes[first + corner] + axis], 0) / own.length;
    }
  });
  return { ...mesh, coordinates };
}
