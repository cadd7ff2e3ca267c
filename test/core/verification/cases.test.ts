import { expect, test } from 'vitest';
import { VERIFICATION_CASES } from '../../../core/verification/cases.ts';

test.each(VERIFICATION_CASES.filter(({ isLong }) => !isLong))('$id', ({ run }) => {
  const checks = run();
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
});
