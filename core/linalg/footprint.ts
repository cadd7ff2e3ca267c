// What solvers need to know to say how much memory they will take, before there is a matrix.
import { product } from '../model/dense.ts';

/** The unknowns of a field, or of several together. */
export interface FieldSize {
  readonly unknowns: number;
  readonly perCell: number;
  /** Those in a plane of nodes, for each grid box that the plane borders. */
  readonly perFace: number;
}

export interface ProblemSize {
  /** Grid boxes along each axis. */
  readonly along: readonly number[];
  readonly cells: number;
  readonly distinctCells: number;
  readonly symmetric: boolean;
  /** How many step sizes have their factors kept at once. */
  readonly stepSizes: number;
  readonly all: FieldSize;
  readonly solid: FieldSize;
  readonly fluid: FieldSize;
  /** A scalar at the corners. */
  readonly corner: FieldSize;
}

export const timesComponents = ({ unknowns, perCell, perFace }: FieldSize, components: number): FieldSize => ({
  unknowns: unknowns * components,
  perCell: perCell * components,
  perFace: perFace * components,
});

export const together = (a: FieldSize, b: FieldSize): FieldSize => ({
  unknowns: a.unknowns + b.unknowns,
  perCell: a.perCell + b.perCell,
  perFace: a.perFace + b.perFace,
});

/** The entries of one triangular factor, from the nested dissection of a box: halve its longest side, and again. */
export function factorEntries(along: readonly number[], { unknowns, perCell, perFace }: FieldSize): number {
  const [sides, parts] = [[...along], along.map(() => 1)];
  const plane = (across: number): number =>
    perFace * sides.reduce((area, side, axis) => (axis === across ? area : area * (side + 1 / parts[axis] - 0.5)), 1);
  let entries = (unknowns * perCell) / 2;
  while (Math.max(...sides) >= 2) {
    const cut = sides.indexOf(Math.max(...sides));
    const border = parts.reduce((sum, count, axis) => sum + 2 * (1 - 1 / count) * plane(axis), 0);
    entries += product(parts) * plane(cut) * (plane(cut) + border);
    sides[cut] /= 2;
    parts[cut] *= 2;
  }
  return entries;
}

/** While a factor is made, the fronts that wait for their parents add this share to it. */
export const FRONT_OVERHEAD = 0.4;
