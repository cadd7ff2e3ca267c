/** One fault in an input. */
export interface InputIssue {
  /** The place, as `materials.clay.nu` or `stages[0].loads[1].x`; empty for the input as a whole. */
  readonly path: string;
  /** The cause and the remedy. */
  readonly message: string;
}

/** The input cannot be run. Nothing has been solved. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly issues: readonly InputIssue[];

  constructor(issues: readonly InputIssue[]) {
    super(issues.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('\n'));
    this.issues = issues;
  }
}

/** The input was sound, but the solve diverged or did not converge. */
export class SolveError extends Error {
  override readonly name = 'SolveError';
}

export function refuse(path: string, message: string): never {
  throw new InputError([{ path, message }]);
}

/** Maps every item, and reports the faults of all of them at once. */
export function mapChecked<T, R>(items: readonly T[], convert: (item: T, index: number) => R): R[] {
  const issues: InputIssue[] = [];
  const results = items.flatMap((item, index) => {
    try {
      return [convert(item, index)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      issues.push(...error.issues);
      return [];
    }
  });
  if (issues.length > 0) throw new InputError(issues);
  return results;
}

export function formatPath(keys: readonly PropertyKey[]): string {
  return keys.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');
}
