// Every matrix is a sum of cell matrices. Sums, blocks, transposes and constraints only rearrange that list.
import { total } from '../model/dense.ts';
import { type CellMatrices, kernel, type Operator, type Sparse } from '../native/kernel.ts';
import { type Scope, withScope } from './scope.ts';

/** Where the rows or columns of each cell's matrix go; a negative index leaves one out. */
interface Side {
  readonly indices: Int32Array;
  readonly offset: number;
}

export interface Term {
  /** For each cell, which of the matrices is its own. Terms on the same cells share this array. */
  readonly classOf: Int32Array;
  readonly matrices: CellMatrices;
  readonly transposed: boolean;
  readonly scale: number;
  readonly rows: Side;
  readonly columns: Side;
}

/** Sends each row or column to a new one of `size`, or with −1 to none. Those sent to the same one are added. */
export interface Renumbering {
  readonly to: Int32Array;
  readonly size: number;
}

/** Equal sides must stay one array, because that is how terms are known to share their unknowns. */
const renumbered = new WeakMap<Renumbering, Map<Int32Array, Map<number, Side>>>();

function renumber(side: Side, renumbering: Renumbering): Side {
  const byIndices = renumbered.get(renumbering) ?? new Map<Int32Array, Map<number, Side>>();
  const byOffset = byIndices.get(side.indices) ?? new Map<number, Side>();
  const result = byOffset.get(side.offset) ?? {
    indices: side.indices.map((index) => (index < 0 ? -1 : renumbering.to[index + side.offset])),
    offset: 0,
  };
  renumbered.set(renumbering, byIndices.set(side.indices, byOffset.set(side.offset, result)));
  return result;
}

/** Lays the distinct sides next to each other within each cell, and says where each given side starts. */
function joinSides(sides: readonly Side[], cells: number): { indices: Int32Array; starts: number[] } {
  const firstLike = (side: Side): Side =>
    sides.find((s) => s.indices === side.indices && s.offset === side.offset) ?? side;
  const distinct = [...new Set(sides.map(firstLike))].sort((a, b) => a.offset - b.offset);
  const width = distinct.reduce((sum, side) => sum + side.indices.length / cells, 0);
  const indices = new Int32Array(cells * width);
  const startOf = new Map<Side, number>();
  let start = 0;
  for (const side of distinct) {
    const [own, size] = [side.indices, side.indices.length / cells];
    for (let cell = 0; cell < cells; cell++) {
      for (let i = 0; i < size; i++) {
        const index = own[cell * size + i];
        indices[cell * width + start + i] = index < 0 ? -1 : index + side.offset;
      }
    }
    startOf.set(side, start);
    start += size;
  }
  return { indices, starts: sides.map((side) => startOf.get(firstLike(side)) ?? 0) };
}

export class Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly terms: readonly Term[];

  constructor(rows: number, columns: number, terms: readonly Term[] = []) {
    this.rows = rows;
    this.columns = columns;
    this.terms = rows * columns === 0 ? [] : terms.filter((term) => term.scale !== 0);
  }

  static fromCells(
    size: readonly [number, number],
    cells: { classOf: Int32Array; matrices: CellMatrices; rows: Int32Array; columns: Int32Array },
  ): Matrix {
    const [rows, columns] = [cells.rows, cells.columns].map((indices) => ({ indices, offset: 0 }));
    return new Matrix(...size, [{ ...cells, rows, columns, transposed: false, scale: 1 }]);
  }

  /** A small matrix written out by rows. */
  static dense(scope: Scope, values: readonly (readonly number[])[]): Matrix {
    const [rows, columns] = [values, values[0]].map((list) => Int32Array.from(list.keys()));
    const byColumn = Float64Array.from(values[0].flatMap((_, j) => values.map((row) => row[j])));
    const matrices = scope.own(new kernel.CellMatrices(rows.length, columns.length, byColumn));
    return Matrix.fromCells([rows.length, columns.length], { classOf: new Int32Array(1), matrices, rows, columns });
  }

  /** A matrix of blocks, in which a missing one is zero. */
  static blocks(
    heights: readonly number[],
    widths: readonly number[],
    at: (i: number, j: number) => Matrix | undefined,
  ): Matrix {
    const before = (sizes: readonly number[], index: number): number => total(sizes.slice(0, index));
    const terms = heights.flatMap((_, i) =>
      widths.flatMap((_, j) =>
        (at(i, j)?.terms ?? []).map((term) => ({
          ...term,
          rows: { ...term.rows, offset: term.rows.offset + before(heights, i) },
          columns: { ...term.columns, offset: term.columns.offset + before(widths, j) },
        })),
      ),
    );
    return new Matrix(before(heights, heights.length), before(widths, widths.length), terms);
  }

  times(factor: number): Matrix {
    return new Matrix(
      this.rows,
      this.columns,
      this.terms.map((term) => ({ ...term, scale: term.scale * factor })),
    );
  }

  plus(other: Matrix | undefined, factor = 1): Matrix {
    return new Matrix(this.rows, this.columns, [...this.terms, ...(other?.times(factor).terms ?? [])]);
  }

  transposed(): Matrix {
    const terms = this.terms.map((t) => ({ ...t, transposed: !t.transposed, rows: t.columns, columns: t.rows }));
    return new Matrix(this.columns, this.rows, terms);
  }

  renumbered(rows: Renumbering, columns: Renumbering): Matrix {
    const terms = this.terms.map((t) => ({
      ...t,
      rows: renumber(t.rows, rows),
      columns: renumber(t.columns, columns),
    }));
    return new Matrix(rows.size, columns.size, terms);
  }

  /** Hands the matrix to the kernel, for products and factorisations. */
  compile(scope: Scope): Operator {
    const operator = scope.own(new kernel.Operator(this.rows, this.columns));
    for (const [classOf, terms] of Map.groupBy(this.terms, (term) => term.classOf)) {
      const rows = joinSides(
        terms.map((term) => term.rows),
        classOf.length,
      );
      const columns = joinSides(
        terms.map((term) => term.columns),
        classOf.length,
      );
      operator.beginGroup(classOf, rows.indices, columns.indices);
      terms.forEach((t, i) => operator.addPart(t.matrices, t.scale, t.transposed, rows.starts[i], columns.starts[i]));
      operator.endGroup();
    }
    return operator;
  }

  assemble(scope: Scope): Sparse {
    const operator = this.compile(scope);
    const sparse = scope.own(kernel.Sparse.assemble(operator));
    scope.release(operator);
    return sparse;
  }
}

/** Anything that adds its product with x to y. */
export type Product = Pick<Operator, 'multiplyAdd'>;

export function multiply(matrix: Product, rows: number, x: Float64Array, scale = 1): Float64Array {
  const y = new Float64Array(rows);
  matrix.multiplyAdd(y, x, scale);
  return y;
}

export const productOnce = (matrix: Matrix, x: Float64Array): Float64Array =>
  withScope((scope) => multiply(matrix.compile(scope), matrix.rows, x));

/** The factors on rows and columns that bring the diagonal to ±1. */
export function unitScaling(operator: Operator, size: number): Float64Array {
  const diagonal = new Float64Array(size);
  operator.addDiagonalTo(diagonal);
  return diagonal.map((value) => (value === 0 ? 1 : 1 / Math.sqrt(Math.abs(value))));
}
