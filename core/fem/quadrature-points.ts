// The cells' quadrature points, for a material whose state differs from point to point.
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { CELLS, nodesOf } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { invert, multiply, tabulate, transpose } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { kernel } from '../native/kernel.ts';
import { cellCoordinates, cellRule, integralOf } from './assembler.ts';
import { mapPoint, volumeOf } from './mapping.ts';
import { activeRows, type Operand } from './operands.ts';
import { shapesAt } from './reference.ts';

interface Block {
  readonly first: number;
  readonly perCell: number;
  readonly own: Int32Array;
  readonly coordinates: Float64Array;
  /** From values at the points to the linear function that fits them best, at the corners. */
  readonly toCorners: Rows;
}

/** Points are numbered cell after cell. */
export class QuadraturePoints {
  readonly regions: number[] = [];
  readonly elevations: number[] = [];
  readonly volumes: number[] = [];
  private readonly isAxisymmetric: boolean;
  private readonly blocks: readonly Block[];

  constructor(mesh: Mesh, isAxisymmetric: boolean) {
    this.isAxisymmetric = isAxisymmetric;
    this.blocks = mesh.blocks.map((block) => {
      const [{ points, weights }, first] = [cellRule(block.type), this.regions.length];
      block.regions.forEach((region, cell) =>
        points.forEach((at, q) => {
          const { point, tangents } = mapPoint(mesh, block.type, nodesOf(block, cell), at);
          this.regions.push(region);
          this.elevations.push(point[mesh.dimension - 1]);
          this.volumes.push(weights[q] * volumeOf(tangents) * (isAxisymmetric ? 2 * Math.PI * point[0] : 1));
        }),
      );
      const { linear } = CELLS[block.type];
      const shapes = tabulate(
        CELLS[linear].points.length,
        points.length,
        (i, q) => shapesAt(linear, points[q])[i * (mesh.dimension + 1)],
      );
      const weighted = shapes.map((row) => row.map((shape, q) => shape * weights[q]));
      const own = Int32Array.from(block.regions.keys());
      const toCorners = multiply(invert(multiply(weighted, transpose(shapes))), weighted);
      return { first, perCell: points.length, own, coordinates: cellCoordinates(mesh, block, [...own]), toCorners };
    });
  }

  get count(): number {
    return this.regions.length;
  }

  /** From a field to the operand's active rows at every point. */
  sampling(scope: Scope, operand: Operand): Matrix {
    const rows = activeRows(operand).length;
    const size = [this.count * rows, operand.space.size] as const;
    return this.blocks.reduce(
      (sum, { first, perCell, own, coordinates }, block) => {
        const integral = integralOf(this.isAxisymmetric, block, {
          test: operand,
          trial: operand,
          coordinates,
          coefficients: new Float64Array(own.length),
        });
        const places = new Int32Array(own.length * perCell * rows).map((_, i) => first * rows + i);
        const matrices = scope.own(kernel.sample(integral));
        return sum.plus(
          Matrix.fromCells(size, { classOf: own, matrices, rows: places, columns: operand.space.indices(block) }),
        );
      },
      new Matrix(...size),
    );
  }

  /** ∫ operand · D · operand, with D given row by row at every point, on the operand's active rows. */
  form(scope: Scope, operand: Operand, all: Float64Array): Matrix {
    const [each, { size }] = [all.length / this.count, operand.space];
    return this.blocks.reduce(
      (sum, { first, perCell, own, coordinates }, block) => {
        const coefficients = all.subarray(first * each, (first + own.length * perCell) * each);
        const matrices = scope.own(
          kernel.integrate(
            integralOf(this.isAxisymmetric, block, { test: operand, trial: operand, coordinates, coefficients }),
          ),
        );
        const indices = operand.space.indices(block);
        return sum.plus(Matrix.fromCells([size, size], { classOf: own, matrices, rows: indices, columns: indices }));
      },
      new Matrix(size, size),
    );
  }

  /** Values at the points, as values at each cell's own corners. */
  atCorners(values: Float64Array): Float64Array {
    const components = values.length / this.count;
    const fitted = new Float64Array(
      components * this.blocks.reduce((sum, { own, toCorners }) => sum + own.length * toCorners.length, 0),
    );
    let next = 0;
    for (const { first, perCell, own, toCorners } of this.blocks) {
      for (let point = first; point < first + own.length * perCell; point += perCell) {
        for (const shares of toCorners) {
          for (let c = 0; c < components; c++, next++) {
            for (let q = 0; q < perCell; q++) fitted[next] += shares[q] * values[(point + q) * components + c];
          }
        }
      }
    }
    return fitted;
  }
}
