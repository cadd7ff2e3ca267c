// Turns a weak form into a matrix. The kernel integrates one cell of each class.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinVectors } from '../linalg/solver.ts';
import { type CellType, nodesOf, nodesPerCell } from '../mesh/cells.ts';
import type { Mesh, RegionBlock } from '../mesh/mesh.ts';
import type { Rows } from '../model/types.ts';
import { type Integral, kernel, type OperandTable } from '../native/kernel.ts';
import { type CellClasses, findEqualCells } from './equal-cells.ts';
import { activeRows, type Operand } from './operands.ts';
import { type Quadrature, quadrature } from './quadrature.ts';
import { shapesAt } from './reference.ts';
import type { FieldSpace } from './space.ts';

/** Exact for the mass matrix of a quadratic cell, around an axis too; three Gauss points along each axis. */
const DEGREE = 5;

/** A number stands for that multiple of the identity. `nodes` are those of one cell of the class. */
export type Coefficient = (region: number, nodes: Int32Array) => number | Rows;

export type Indexed = Pick<FieldSpace, 'size' | 'indices'>;
export type CellMatrix = (cell: { block: number; cell: number; region: number; nodes: Int32Array }) => Rows | undefined;

function tabulateShapes(type: CellType, { points }: Quadrature): Float64Array {
  return joinVectors(points.map((at) => shapesAt(type, at)));
}

function tabulateOperand(operand: Operand, block: number, rule: Quadrature): OperandTable {
  const rows = activeRows(operand);
  return {
    shapes: joinVectors(rule.points.map((at) => operand.space.shapes(block, at))),
    components: operand.space.components,
    rows: rows.length,
    entries: Int32Array.from(operand.entries.flatMap(([row, ...rest]) => [rows.indexOf(row), ...rest])),
  };
}

export const cellRule = (type: CellType): Quadrature => quadrature(type, DEGREE);

export function cellCoordinates(
  { coordinates, dimension }: Mesh,
  block: RegionBlock,
  cells: readonly number[],
): Float64Array {
  const own = new Float64Array(cells.length * nodesPerCell(block.type) * dimension);
  let next = 0;
  for (const cell of cells) {
    for (const node of nodesOf(block, cell)) {
      for (let axis = 0; axis < dimension; axis++) own[next++] = coordinates[node * dimension + axis];
    }
  }
  return own;
}

/** There is a coefficient for each of the cells, or for each of their quadrature points. */
export function integralOf(
  axisymmetric: boolean,
  block: number,
  { test, trial, ...cells }: { test: Operand; trial: Operand; coordinates: Float64Array; coefficients: Float64Array },
  rule = quadrature(test.space.mesh.blocks[block].type, Math.max(DEGREE, test.space.degree + trial.space.degree + 1)),
): Integral {
  const { dimension, blocks } = test.space.mesh;
  const [weights, geometry] = [Float64Array.from(rule.weights), tabulateShapes(blocks[block].type, rule)];
  return {
    ...cells,
    dimension,
    axisymmetric,
    weights,
    geometry,
    test: tabulateOperand(test, block, rule),
    trial: tabulateOperand(trial, block, rule),
  };
}

export class Assembler {
  private readonly mesh: Mesh;
  private readonly isAxisymmetric: boolean;
  private readonly classes: readonly (CellClasses & { readonly coordinates: Float64Array })[];

  constructor(mesh: Mesh, isAxisymmetric: boolean) {
    this.mesh = mesh;
    this.isAxisymmetric = isAxisymmetric;
    this.classes = mesh.blocks.map((block) => {
      const classes = findEqualCells(mesh, block, isAxisymmetric);
      return { ...classes, coordinates: cellCoordinates(mesh, block, classes.examples) };
    });
  }

  /** A matrix from each class's own, for elements that no table of shapes describes. Nothing stands for zeros. */
  cellwise(scope: Scope, test: Indexed, matrixOf: CellMatrix, trial: Indexed): Matrix {
    return this.mesh.blocks.reduce(
      (sum, cells, block) => {
        const { classOf, examples } = this.classes[block];
        const indices = { rows: test.indices(block), columns: trial.indices(block) };
        const [height, width] = [indices.rows, indices.columns].map(({ length }) => length / classOf.length);
        const values = new Float64Array(examples.length * height * width);
        examples.forEach((cell, k) =>
          matrixOf({ block, cell, region: cells.regions[cell], nodes: nodesOf(cells, cell) })?.forEach((row, i) =>
            row.forEach((x, j) => (values[(k * width + j) * height + i] = x)),
          ),
        );
        const matrices = scope.own(new kernel.CellMatrices(height, width, values));
        return sum.plus(Matrix.fromCells([test.size, trial.size], { classOf, matrices, ...indices }));
      },
      new Matrix(test.size, trial.size),
    );
  }

  /** ∫ test · coefficient · trial, by the usual rule or by `ruleOf`. The scope owns the cell matrices. */
  form(
    scope: Scope,
    test: Operand,
    coefficient: Coefficient,
    trial: Operand,
    ruleOf?: (type: CellType) => Quadrature,
  ): Matrix {
    const size = [test.space.size, trial.space.size] as const;
    const [rows, columns] = [activeRows(test), activeRows(trial)];
    return this.mesh.blocks.reduce(
      (sum, cells, block) => {
        const { classOf, examples, coordinates } = this.classes[block];
        const coefficients = new Float64Array(examples.length * rows.length * columns.length);
        let next = 0;
        for (const cell of examples) {
          const value = coefficient(cells.regions[cell], nodesOf(cells, cell));
          for (const i of rows) {
            for (const j of columns)
              coefficients[next++] = typeof value === 'number' ? Number(i === j) * value : value[i][j];
          }
        }
        if (coefficients.every((value) => value === 0)) return sum;
        const matrices = kernel.integrate(
          integralOf(this.isAxisymmetric, block, { test, trial, coordinates, coefficients }, ruleOf?.(cells.type)),
        );
        const indices = { rows: test.space.indices(block), columns: trial.space.indices(block) };
        return sum.plus(Matrix.fromCells(size, { classOf, matrices: scope.own(matrices), ...indices }));
      },
      new Matrix(...size),
    );
  }
}

/** The lumped form of a mass matrix, less the matrix itself. */
export function lumpingGap(scope: Scope, mass: Matrix): Matrix {
  const terms = mass.terms.map((term) => ({ ...term, matrices: scope.own(term.matrices.lumpingGap()) }));
  return new Matrix(mass.rows, mass.columns, terms);
}
