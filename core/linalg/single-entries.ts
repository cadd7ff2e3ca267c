import { kernel } from '../native/kernel.ts';
import { Matrix } from './matrix.ts';
import type { Scope } from './scope.ts';

/** A matrix whose column j holds only `values[j]`, in row `rows[j]`. */
export function oneInEachColumn(scope: Scope, height: number, rows: Int32Array, values: Float64Array): Matrix {
  const [columns, matrices] = [rows.map((_, j) => j), scope.own(new kernel.CellMatrices(1, 1, values))];
  return Matrix.fromCells([height, rows.length], { classOf: columns, matrices, rows, columns });
}
