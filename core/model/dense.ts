// Small dense matrices: material tensors and reference elements.
import type { Rows } from './types.ts';

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => number): number[][] {
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
}

export const diagonal = (values: readonly number[]): Rows =>
  tabulate(values.length, values.length, (i, j) => (i === j ? values[i] : 0));

export const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export const product = (values: readonly number[]): number => values.reduce((a, b) => a * b, 1);

export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const apply = (a: Rows, x: readonly number[]): number[] => a.map((row) => dot(row, x));

export const transpose = (a: Rows): Rows => tabulate(a[0].length, a.length, (i, j) => a[j][i]);

export const scale = (a: Rows, factor: number): Rows => a.map((row) => row.map((x) => x * factor));

export const multiply = (a: Rows, b: Rows): Rows => a.map((row) => apply(transpose(b), row));

export const pick = (a: Rows, indices: readonly number[]): Rows => indices.map((i) => indices.map((j) => a[i][j]));

export const largest = (a: Rows): number => Math.max(...a.flat().map(Math.abs));

export const nearlyEqual = (a: Rows, b: Rows): boolean =>
  a.every((row, i) => row.every((x, j) => Math.abs(x - b[i][j]) <= 1e-9 * largest(a)));

/** Gauss-Jordan with row pivoting. A singular matrix gives entries that are not finite. */
export function invert(a: Rows): Rows {
  const n = a.length;
  const work = tabulate(n, 2 * n, (i, j) => (j < n ? a[i][j] : Number(j - n === i)));
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(work[i][k]) > Math.abs(work[best][k])) best = i;
    const pivotRow = work[best].map((x) => x / work[best][k]);
    work[best] = work[k];
    work[k] = pivotRow;
    for (let i = 0; i < n; i++) {
      const [row, factor] = [work[i], work[i][k]];
      if (i !== k && factor !== 0) for (let j = k; j < 2 * n; j++) row[j] -= factor * pivotRow[j];
    }
  }
  return work.map((row) => row.slice(n));
}

/** The first direction of a symmetric matrix that adds nothing positive to those before it, or −1 if none does. */
export function firstWeakPivot(a: Rows): number {
  const work = a.map((row) => [...row]);
  for (let k = 0; k < a.length; k++) {
    if (!(work[k][k] > 1e-12 * Math.abs(a[k][k]))) return k;
    for (let i = k + 1; i < a.length; i++) {
      const factor = work[i][k] / work[k][k];
      for (let j = k; j < a.length; j++) work[i][j] -= factor * work[k][j];
    }
  }
  return -1;
}

/** By Jacobi's rotations. */
export function symmetricEigen(a: Rows): { value: number; vector: number[] }[] {
  const n = a.length;
  const [work, vectors] = [a.map((row) => [...row]), tabulate(n, n, (i, j) => Number(i === j))];
  for (let sweep = 0; sweep < 12; sweep++) {
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        if (work[p][q] === 0) continue;
        const angle = Math.atan((2 * work[p][q]) / (work[p][p] - work[q][q])) / 2;
        const turn = (x: number, y: number): number[] => [
          Math.cos(angle) * x + Math.sin(angle) * y,
          Math.cos(angle) * y - Math.sin(angle) * x,
        ];
        for (const row of work) [row[p], row[q]] = turn(row[p], row[q]);
        for (const rows of [work, vectors])
          for (let k = 0; k < n; k++) [rows[p][k], rows[q][k]] = turn(rows[p][k], rows[q][k]);
      }
    }
  }
  return vectors.map((vector, i) => ({ value: work[i][i], vector }));
}

/** The matrix with the same directions, and `of` applied to each eigenvalue. */
export function symmetricFunction(a: Rows, of: (value: number) => number): Rows {
  const pairs = symmetricEigen(a);
  return tabulate(a.length, a.length, (i, j) =>
    pairs.reduce((sum, { value, vector }) => sum + of(value) * vector[i] * vector[j], 0),
  );
}
