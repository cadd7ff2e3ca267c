import { totalmem } from 'node:os';

/** The memory that one run may plan to use, in bytes. It does not depend on what is free, so choices repeat. */
export function memoryBudget(): number {
  return 0.7 * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
