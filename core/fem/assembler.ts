// Turns a weak form into a matrix. The kernel integrates one cell of each class.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { type CellType, nodesOf } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Rows } from '../model/types.ts';
import { kernel, type OperandTable } from '../native/kernel.ts';
import { type CellClasses, findEqualCells } from './equal-cells.ts';
import { activeRows, type Operand } from './operands.ts';
import { type Quadrature, quadrature } from './quadrature.ts';
import { shapesAt } from './reference.ts';

/** Exact for the mass matrix of a quadratic cell, around an axis too; three Gauss points along each axis. */
const DEGREE = 5;

/** A number stands for that multiple of the identity. `nodes` are those of one cell of the class. */
export type Coefficient = (region: number, nodes: Int32Array) => number | Rows;

function tabulateShapes(type: CellType, { points }: Quadrature): Float64Array {
  return Float64Array.from(points.flatMap((at) => [...shapesAt(type, at)]));
}

function tabulateOperand(operand: Operand, block: number, rule: Quadrature): OperandTable {
  const rows = activeRows(operand);
  return {
    shapes: tabulateShapes(operand.space.element(block), rule),
    components: operand.space.components,
    rows: rows.length,
    entries: Int32Array.from(operand.entries.flatMap(([row, ...rest]) => [rows.indexOf(row), ...rest])),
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
      const { dimension } = mesh;
      const coordinates = new Float64Array(
        (classes.examples.length * block.nodes.length * dimension) / block.regions.length,
      );
      let next = 0;
      for (const cell of classes.examples) {
        for (const node of nodesOf(block, cell)) {
          for (let axis = 0; axis < dimension; axis++) coordinates[next++] = mesh.coordinates[node * dimension + axis];
        }
      }
      return { ...classes, coordinates };
    });
  }

  /** ∫ test · coefficient · trial. The scope owns the cell matrices. */
  form(scope: Scope, test: Operand, coefficient: Coefficient, trial: Operand): Matrix {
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
        const rule = quadrature(cells.type, DEGREE);
        const matrices = kernel.integrate({
          dimension: this.mesh.dimension,
          axisymmetric: this.isAxisymmetric,
          weights: Float64Array.from(rule.weights),
          geometry: tabulateShapes(cells.type, rule),
          coordinates,
          coefficients,
          test: tabulateOperand(test, block, rule),
          trial: tabulateOperand(trial, block, rule),
        });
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
