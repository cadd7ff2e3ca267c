// Symmetric tensors in Voigt's order xx yy zz yz xz xy, and their rotation.
import { diagonal, firstWeakPivot, multiply, nearlyEqual, tabulate, transpose } from './dense.ts';
import { refuse } from './errors.ts';
import type { Rows } from './types.ts';

export const VOIGT: readonly (readonly [number, number])[] = [
  [0, 0],
  [1, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
];
export const VOIGT_IDENTITY: readonly number[] = [1, 1, 1, 0, 0, 0];

export const toVoigt = (tensor: Rows): number[] => VOIGT.map(([i, j]) => tensor[i][j]);

/** One value, three principal values or a full table, as a 3×3 tensor. */
export function toTensor(value: number | readonly number[] | Rows): Rows {
  if (typeof value === 'number') return diagonal([value, value, value]);
  return typeof value[0] === 'number' ? diagonal(value as number[]) : (value as Rows);
}

/** Right-handed turns in degrees about the fixed axes: x first, then y, then z. */
export function rotationMatrix({ x = 0, y = 0, z = 0 }: { x?: number; y?: number; z?: number } = {}): Rows {
  return [x, y, z].reduce(
    (total: Rows, degrees, axis) => {
      const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
      const turn = tabulate(3, 3, (i, j) => Number(i === axis && j === axis));
      turn[a][a] = turn[b][b] = Math.cos((degrees * Math.PI) / 180);
      turn[b][a] = Math.sin((degrees * Math.PI) / 180);
      turn[a][b] = -turn[b][a];
      return multiply(turn, total);
    },
    diagonal([1, 1, 1]),
  );
}

export const rotateTensor = (tensor: Rows, turn: Rows): Rows => multiply(multiply(turn, tensor), transpose(turn));

/** Bond's matrix: it turns a stress written in Voigt's order. */
export function stressRotation(turn: Rows): Rows {
  return tabulate(6, 6, (row, column) => {
    const [[i, j], [k, l]] = [VOIGT[row], VOIGT[column]];
    return turn[i][k] * turn[j][l] + (k === l ? 0 : turn[i][l] * turn[j][k]);
  });
}

export const rotateStiffness = (stiffness: Rows, turn: Rows): Rows => rotateTensor(stiffness, stressRotation(turn));

export function requireSymmetric(tensor: Rows, path: string, noun: string): void {
  if (!nearlyEqual(tensor, transpose(tensor))) refuse(path, `the ${noun} is not symmetric. Mirror it in its diagonal.`);
}

export function requirePositiveDefinite(tensor: Rows, path: string, noun: string, remedy: string): Rows {
  requireSymmetric(tensor, path, noun);
  if (firstWeakPivot(tensor) >= 0) refuse(path, `the ${noun} is not positive definite. ${remedy}`);
  return tensor;
}
