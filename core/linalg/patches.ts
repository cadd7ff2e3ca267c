import type { Rows } from '../model/types.ts';
import { kernel } from '../native/kernel.ts';
import { Matrix } from './matrix.ts';
import type { Scope } from './scope.ts';

/** A small square matrix with the unknowns of its rows and columns. A negative one is left out. */
export interface Patch {
  readonly places: readonly number[];
  readonly values: Rows;
}

/** The sum of patches, which may differ in size. */
export function sumOfPatches(scope: Scope, size: number, patches: readonly Patch[]): Matrix {
  if (patches.length === 0) return new Matrix(size, size);
  const width = patches.reduce((most, { places }) => Math.max(most, places.length), 0);
  const [indices, entries] = [
    new Int32Array(patches.length * width).fill(-1),
    new Float64Array(patches.length * width ** 2),
  ];
  patches.forEach(({ places, values }, k) => {
    indices.set(places, k * width);
    values.forEach((row, i) => row.forEach((value, j) => (entries[(k * width + j) * width + i] = value)));
  });
  const matrices = scope.own(new kernel.CellMatrices(width, width, entries));
  return Matrix.fromCells([size, size], {
    classOf: Int32Array.from(patches.keys()),
    matrices,
    rows: indices,
    columns: indices,
  });
}
