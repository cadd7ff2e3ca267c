import { expect, test, vi } from 'vitest';
import { nextTick, ref } from 'vue';
import { useLatest } from '../../src-renderer/api/latest.ts';
import { startOfAxis } from '../../src-renderer/charts/chart-option.ts';
import { withoutRoundOff } from '../../src-renderer/charts/round-off.ts';
import { outputRows } from '../../src-renderer/results/output-rows.ts';
import { withPlaces } from '../../src-renderer/ui/wording.ts';

test('a slow answer is followed by that of the newest request, and those between are never sent', async () => {
  const slow = Promise.withResolvers<string>();
  const frame = ref(0);
  const load = vi.fn(async (index: number) => (index === 0 ? slow.promise : `frame ${index}`));
  const latest = useLatest(() => frame.value, load);
  for (const next of [1, 2, 3]) {
    frame.value = next;
    await nextTick();
  }
  slow.resolve('frame 0');
  await expect.poll(() => latest.isLoading).toBe(false);
  expect(latest.value).toBe('frame 3');
  expect(load.mock.calls).toEqual([[0], [3]]);
});

test('rounding errors read as zero, and small values stay', () => {
  const series = withoutRoundOff([{ values: [1e5, 1e-3] }, { values: [-3e-12, 0] }]);
  expect(series).toEqual([{ values: [1e5, 1e-3] }, { values: [0, 0] }]);
});

test('an axis goes below zero for a heave, but not for a dip that cannot be seen', () => {
  expect([-1e-4, -2].map((min) => startOfAxis({ min, max: 180 }))).toEqual([0, undefined]);
});

test('a warning counts stages and loads as the forms do', () => {
  expect(withPlaces('stages[0].loads[1] multiplies fill.csv by 2.')).toBe('Stage 1 › load 2 multiplies fill.csv by 2.');
});

test('an output time with a sudden load shows both of its states', () => {
  expect(outputRows([0, 0, 1, 2, 2, 3], [2, 3])).toEqual([
    { step: 3, side: 'before' },
    { step: 4, side: 'after' },
    { step: 5 },
  ]);
});
