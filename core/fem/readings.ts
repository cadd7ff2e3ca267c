// Matrices that read a field, or its strain, at given points of every cell. They carry a solution to other places
// at the cost of one product, where reading point by point at every step would outweigh the solve.
import { type Matrix, multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { multiplyEach } from '../linalg/vector.ts';
import { nodesOf } from '../mesh/cells.ts';
import type { Rows } from '../model/types.ts';
import type { Assembler, Indexed } from './assembler.ts';
import { jetsAt } from './cell-stations.ts';
import { type Location, mapPoint } from './mapping.ts';
import { type Operand, OVER_RADIUS } from './operands.ts';

/** Where the readings go: the components of one point after another. */
export interface ReadingPlaces extends Indexed {
  pointsIn(block: number): Rows;
}

/** For each component that is read, its factors on the operand's rows. */
export type Factors = (region: number) => Rows;

function readAt({ space, entries }: Operand, factors: Rows, place: Location): number[][] {
  const [{ mesh, components }, jets] = [space, jetsAt(space, place)];
  const cells = mesh.blocks[place.block];
  const { point, tangents } = mapPoint(mesh, cells.type, nodesOf(cells, place.cell), place.at);
  const isOnAxis = point[0] <= 1e-9 * Math.hypot(...tangents.flat());
  return factors.map((own) => {
    const row = new Array<number>(jets.length * components).fill(0);
    for (const [of, component, derivative] of entries) {
      jets.forEach((jet, i) => {
        const value = derivative !== OVER_RADIUS ? jet[derivative] : isOnAxis ? jet[1] : jet[0] / point[0];
        row[i * components + component] += own[of] * value;
      });
    }
    return row;
  });
}

export const readingMatrix = (
  assembler: Assembler,
  scope: Scope,
  places: ReadingPlaces,
  factors: Factors,
  operand: Operand,
): Matrix =>
  assembler.cellwise(
    scope,
    places,
    ({ block, cell, region }) =>
      places.pointsIn(block).flatMap((at) => readAt(operand, factors(region), { block, cell, at })),
    operand.space,
  );

/** Gives a new vector each time. Cells that share a place have their mean there. */
export function reader(matrix: Matrix, scope: Scope): (values: Float64Array) => Float64Array {
  const [operator, counts] = [matrix.compile(scope), new Float64Array(matrix.rows)];
  for (const indices of new Set(matrix.terms.map(({ rows }) => rows.indices))) for (const i of indices) counts[i]++;
  const shares = counts.map((count) => 1 / count);
  return (values) => multiplyEach(multiply(operator, matrix.rows, values), shares);
}
