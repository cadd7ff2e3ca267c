import type { Handle } from '../native/kernel.ts';

/** Owns kernel handles, and frees them together. */
export class Scope implements Handle {
  private readonly owned = new Set<Handle>();

  own<T extends Handle>(handle: T): T {
    this.owned.add(handle);
    return handle;
  }

  release(handle: Handle): void {
    this.owned.delete(handle);
    handle.free();
  }

  free(): void {
    for (const handle of [...this.owned].reverse()) this.release(handle);
  }
}

export function withScope<T>(work: (scope: Scope) => T): T {
  const scope = new Scope();
  try {
    return work(scope);
  } finally {
    scope.free();
  }
}
