// A lattice of square cells with values at their centres, row by row from the bottom, and how a mesh reads them.
import { type LatticeShape, latticeKernel } from '../native/lattice.ts';

export type { LatticeShape };
export const { relaxLattice, flowOnLattice } = latticeKernel;

/** The weights of the flow's populations, in the kernel's order. */
export const LINK_WEIGHTS = [4, 4, 4, 4, 1, 1, 1, 1, 16].map((share) => share / 36);

/** How a field goes on beyond a wall: as its mirror image, as the negative of that, or along a line or a parabola. */
export type Continuation = 'even' | 'odd' | 'straight' | 'curved';
export type Walls = readonly [sides: Continuation, bottom: Continuation, top: Continuation];

/** The weights of the three values nearest to the wall. */
const BEYOND: Readonly<Record<Continuation, readonly number[]>> = {
  even: [1],
  odd: [-1],
  straight: [2, -1],
  curved: [3, -3, 1],
};

/** The values with a rim of cells around them. */
function withRim(
  { columns, rows, isPeriodic }: LatticeShape,
  values: Float64Array,
  [sides, bottom, top]: Walls,
): Float64Array {
  const width = columns + 2;
  const all = new Float64Array(width * (rows + 2));
  const beyond = (rule: Continuation, last: number, inward: number): number =>
    BEYOND[rule].reduce((sum, weight, k) => sum + weight * all[last + k * inward], 0);
  for (let row = 0; row < rows; row++) {
    const [first, last] = [(row + 1) * width + 1, (row + 1) * width + columns];
    for (let i = 0; i < columns; i++) all[first + i] = values[row * columns + i];
    all[first - 1] = isPeriodic ? all[last] : beyond(sides, first, 1);
    all[last + 1] = isPeriodic ? all[first] : beyond(sides, last, -1);
  }
  for (let i = 0; i < width; i++) {
    all[i] = beyond(bottom, width + i, width);
    all[(rows + 1) * width + i] = beyond(top, rows * width + i, -width);
  }
  return all;
}

/** Reads fields at points given in cells from the lower left corner, as the components of one nodal vector. */
export function latticeReader(
  shape: LatticeShape,
  points: readonly (readonly number[])[],
): (fields: readonly (readonly [values: Float64Array, walls: Walls] | undefined)[]) => Float64Array {
  const width = shape.columns + 2;
  const firsts = Int32Array.from(points, ([x, z]) => Math.floor(z + 0.5) * width + Math.floor(x + 0.5));
  const [across, up] = [0, 1].map((axis) => Float64Array.from(points, (point) => (point[axis] + 0.5) % 1));
  return (fields) => {
    const read = new Float64Array(points.length * fields.length);
    fields.forEach((field, c) => {
      if (!field) return;
      const all = withRim(shape, ...field);
      for (let i = 0; i < firsts.length; i++) {
        const at = firsts[i];
        const lower = all[at] + across[i] * (all[at + 1] - all[at]);
        const upper = all[at + width] + across[i] * (all[at + width + 1] - all[at + width]);
        read[i * fields.length + c] = lower + up[i] * (upper - lower);
      }
    });
    return read;
  };
}
