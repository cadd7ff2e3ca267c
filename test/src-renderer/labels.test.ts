import { createPinia } from 'pinia';
import { expect, test, vi } from 'vitest';
import { call } from '../../src-renderer/api/client.ts';
import { useRuns } from '../../src-renderer/project/runs.ts';

vi.mock('../../src-renderer/api/client.ts');

test('neither a slow answer nor a refusal hides a later edit of a label', async () => {
  const [runs, slow, stored] = [useRuns(createPinia()), Promise.withResolvers(), { id: 1 }];
  vi.mocked(call).mockImplementation(async (_, { run, ...change }) => {
    if (change.notes) throw new Error(`Run ${run} is locked.`);
    const answer = { ...Object.assign(stored, change) };
    if (change.tags) await slow.promise;
    return answer;
  });
  const edits = [{ tags: ['checked'] }, { notes: 'Refused' }, { name: 'Final' }].map((change) => runs.label(1, change));
  setImmediate(slow.resolve);
  const endings = await Promise.allSettled(edits);
  expect(endings.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(runs.find(1)).toEqual({ id: 1, tags: ['checked'], name: 'Final' });
});
