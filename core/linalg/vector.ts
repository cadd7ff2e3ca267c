import { kernel } from '../native/kernel.ts';

/** Zero means one for each core. Returns the number in use. */
export const useThreads = (threads: number): number => kernel.setThreads(threads);

export const dot = (a: Float64Array, b: Float64Array): number => kernel.dot(a, b);

export const norm = (x: Float64Array): number => Math.sqrt(dot(x, x));

/** y += scale · x */
export function addScaled(y: Float64Array, x: Float64Array, scale = 1): Float64Array {
  kernel.addScaled(y, x, scale);
  return y;
}

export function scaleBy(x: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return x;
}

export function multiplyEach(x: Float64Array, factors: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= factors[i];
  return x;
}

/** The length of x with each entry multiplied by its weight. */
export function weightedNorm(x: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] * weights[i]) ** 2;
  return Math.sqrt(sum);
}

export function sumOf(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i];
  return sum;
}

/** Not a number if any entry is not. */
export function largestOf(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) most = Math.max(most, Math.abs(x[i]));
  return most;
}
