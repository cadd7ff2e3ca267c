import { expect, test } from 'vitest';
import { compileExpression } from '../../../core/model/expression.ts';
import { chordError, resolveHistory } from '../../../core/model/history.ts';

test.each([
  ['-t^2', -9],
  ['(-t)^2', 9],
  ['2^t^2', 512],
  ['2^-t', 0.125],
  ['exp(-(t - 1)**2)', Math.exp(-4)],
  ['1 - t / 2 * 4', -5],
  ['t > 1 && t < 4 ? sin (pi / 2) : 0', 1],
  ['max(1, t, 2) + 1e-1', 3.1],
])('%s at t = 3', (text, value) => {
  expect(compileExpression(text, ['t'], 'history')([3])).toBeCloseTo(value, 14);
});

test.each([
  'process.exit(1)',
  'constructor("1")',
  't.length',
  '"a"',
  '2 t',
  'sin(t',
  'sin(1, 2)',
  '0 < t < 1',
  '0,5',
  '',
])('the formula %s is refused', (text) => {
  expect(() => compileExpression(text, ['t'], 'history')).toThrow(/^history: /);
});

test('pairs are joined by lines, held after the last, and may jump', () => {
  const history = resolveHistory(
    [
      [0, 0],
      [10, 1],
      [10, 3],
      [20, 2],
    ],
    100,
    [200],
    'history',
  );
  expect([50, 105, 115, 150].map((time) => history.at(time, 'after'))).toEqual([0, 0.5, 2.5, 2]);
  expect([history.at(110, 'before'), history.at(110, 'after'), history.jumps]).toEqual([1, 3, [110]]);
});

test('the jumps of a formula are found, and a kink is none', () => {
  const history = resolveHistory('t > 0 && t < 37.3 ? 1 : 0.25', 0, [100], 'history');
  expect(history.jumps).toEqual([37.3]);
  expect([history.at(0, 'after'), history.at(37.3, 'before'), history.at(37.3, 'after')]).toEqual([1, 1, 0.25]);
  expect(resolveHistory('t < 0.04 ? sin(25 * pi * t) : 0', 0, [0.25], 'history').jumps).toEqual([]);
});

test('a pulse between the ends of a step shows as an error of its chord', () => {
  expect(chordError(resolveHistory('exp(-(t - 20)^2)', 0, [100], 'history'), 0, 100)).toBeCloseTo(1, 3);
});

test('a formula without a finite value is refused', () => {
  expect(() => resolveHistory('1 / t', 0, [1], 'history')).toThrow(/no finite value at t = 0 s/);
});
