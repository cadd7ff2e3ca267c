import { expect, test } from 'vitest';
import { VERIFICATION_CASES } from '../../../core/verification/cases.ts';

/** Files run side by side, and the cases are too many for one. */
export function testHalfOfCases(half: 0 | 1): void {
  test.each(VERIFICATION_CASES.filter(({ isLong }) => !isLong).filter((_, i) => i % 2 === half))('$id', ({ run }) => {
    const checks = run();
    expect(checks.length).toBeGreaterThan(0);
    expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  });
}
