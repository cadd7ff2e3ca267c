// The algebraic fixed-stress approximation of Q₁ A⁻¹ Q₂: one small block for each node (Castelletto, White and
// Ferronato 2016).
import { kernel, type Sparse } from '../native/kernel.ts';
import { Matrix } from './matrix.ts';
import type { Scope } from './scope.ts';
import type { Unknowns } from './solver.ts';

/** A field's unknowns at each of the nodes, padded with −1 to the same width. */
function unknownsAt(nodes: readonly number[], { nodeOf }: Unknowns): Int32Array {
  const byNode = Map.groupBy(nodeOf.keys(), (unknown) => nodeOf[unknown]);
  const width = [...byNode.values()].reduce((most, own) => Math.max(most, own.length), 0);
  const table = new Int32Array(nodes.length * width).fill(-1);
  nodes.forEach((node, i) => table.set(byNode.get(node) ?? [], i * width));
  return table;
}

export interface SchurSide {
  readonly field: Unknowns;
  /** Q₁, or the transpose of Q₂. */
  readonly matrix: Sparse;
}

/** With `byNorms`, each block is filled with ‖Q₁‖ ‖Q₂‖ / ‖A‖ in place of the product. */
export function localSchur(scope: Scope, left: SchurSide, a: Sparse, right: SchurSide, byNorms: boolean): Matrix {
  const size = [left.field.size, right.field.size] as const;
  const nodes = [...new Set(left.field.nodeOf).intersection(new Set(right.field.nodeOf))];
  if (nodes.length === 0) return new Matrix(...size);
  const [rows, columns] = [unknownsAt(nodes, left.field), unknownsAt(nodes, right.field)];
  const [height, width] = [rows.length / nodes.length, columns.length / nodes.length];
  const values = new Float64Array(nodes.length * height * width);
  kernel.localSchur(left.matrix, a, right.matrix, rows, columns, { height, width, byNorms }, values);
  const matrices = scope.own(new kernel.CellMatrices(height, width, values));
  return Matrix.fromCells(size, { classOf: Int32Array.from(nodes.keys()), matrices, rows, columns });
}
