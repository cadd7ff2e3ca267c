import { expect, test } from 'vitest';
import { allowsClosedInstaller } from '../../scripts/licences.js';

test.each([
  ['MIT/Apache-2.0', true],
  ['(MIT OR GPL-3.0-or-later)', true],
  ['(MIT OR Apache-2.0) AND Unicode-3.0', true],
  ['GPL-3.0-only AND (MIT OR Apache-2.0)', false],
  ['SEE LICENSE IN README.md', false],
  [undefined, false],
])('whether %s may ship', (expression, isAllowed) => {
  expect(allowsClosedInstaller(expression)).toBe(isAllowed);
});
