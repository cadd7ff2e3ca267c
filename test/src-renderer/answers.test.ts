import { expect, test } from 'vitest';
import { nextTick, ref } from 'vue';
import { useLatest } from '../../src-renderer/api/latest.ts';
import { outputRows } from '../../src-renderer/results/output-rows.ts';

test('a slow answer to an old request does not overwrite a newer one', async () => {
  const answers = [Promise.withResolvers<string>(), Promise.withResolvers<string>()];
  const frame = ref(0);
  const latest = useLatest(
    () => frame.value,
    (index) => answers[index].promise,
  );
  frame.value = 1;
  await nextTick();
  answers[1].resolve('new');
  answers[0].resolve('old');
  await Promise.all(answers.map(({ promise }) => promise));
  expect(latest).toMatchObject({ value: 'new', isLoading: false });
});

test('an output time with a sudden load shows both of its states', () => {
  expect(outputRows([0, 0, 1, 2, 2, 3], [2, 3])).toEqual([
    { step: 3, side: 'before' },
    { step: 4, side: 'after' },
    { step: 5 },
  ]);
});
