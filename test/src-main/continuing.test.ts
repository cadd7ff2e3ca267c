import { expect, test } from 'vitest';
import { joinedSeries } from '../../src-main/jobs/continuation.ts';
import { requireDisk } from '../../src-main/jobs/run-job.ts';
import { Project } from '../../src-main/store/project.ts';
import { COLUMN, Scratch } from './support.ts';

const scratch = new Scratch();
const [LOAD] = COLUMN.stages;
const BASE = {
  ...COLUMN,
  materials: { clay: { ...COLUMN.materials.clay, k: '1e-7 m/s', grainDensity: 2650 } },
  output: { frames: 1 },
};

test.each([
  ['consolidation', 2e5, BASE],
  ['dynamic', 0.01, { ...BASE, water: {} }],
])('%s: ten steps, reopening and ten more equal twenty', async (analysis, duration, base) => {
  const file = `${analysis}.porewave`;
  const first = { ...LOAD, analysis, duration, steps: 10 };
  const write = (name: string, ...stages: object[]): string =>
    scratch.write(`${analysis}-${name}.json`, { ...base, stages });
  await scratch.cli('run', write('ten', first), '--project', file);
  const more = await scratch.json('continue', file, '1', write('more', first, { analysis, duration, steps: 10 }));
  expect(more.value).toMatchObject({ status: 'done', continues: 1, stats: { steps: 10 } });
  await scratch.cli('run', write('twenty', { ...first, duration: 2 * duration, steps: 20 }), '--project', file);

  const project = new Project(scratch.path(file));
  for (const [quantity, probe] of [
    ['settlement', 0],
    ['excessPressure', 1],
  ] as const) {
    const [joined, unbroken] = [2, 3].map((run) => joinedSeries(project, run, quantity).probes[probe].values);
    const peak = Math.max(...unbroken.map(Math.abs));
    expect(peak).toBeGreaterThan(0);
    expect(joined).toHaveLength(unbroken.length);
    joined.forEach((value, i) => expect(Math.abs(value - unbroken[i])).toBeLessThan(1e-10 * peak));
  }
  expect(() => project.deleteRun(1)).toThrow('run 2 continues it');
  project.close();
});

test('a crossing is stored, and a changed past is not continued', async () => {
  const stages = [{ ...LOAD, until: { degreeBySettlement: 0.9 } }];
  const model = { ...COLUMN, stages, output: undefined };
  expect((await scratch.cli('run', scratch.write('goal.json', model))).stdout).toMatch(/Stage "Load" reached/);
  const [run] = (await scratch.json('runs', 'goal.porewave')).value;
  expect(run.stages[0].duration / 0.8481e8).toBeCloseTo(1, 2);
  const longer = scratch.write('longer.json', { ...model, stages: [...stages, { duration: 1e7 }] });
  const refused = await scratch.json('continue', 'goal.porewave', '1', longer, '--set', 'materials.clay.E=9 MPa');
  expect([refused.status, refused.value.issues[0].path]).toEqual([2, 'materials']);
  const { value } = await scratch.json('continue', 'goal.porewave', '1', longer);
  expect(value.stages[0].start).toBe(run.stages[0].duration);
});

test('the warnings of a run go on to those that continue it', async () => {
  const stages = [{ ...LOAD, duration: 1e4, until: { degreeBySettlement: 0.9 } }, { duration: 1e5 }, { duration: 1e6 }];
  const upTo = (count) => scratch.write('short.json', { ...COLUMN, stages: stages.slice(0, count), output: undefined });
  await scratch.cli('run', upTo(1));
  await scratch.cli('continue', 'short.porewave', '1', upTo(2));
  const { value } = await scratch.json('continue', 'short.porewave', '2', upTo(3));
  expect(value.warnings.filter((warning) => warning.includes('without reaching'))).toEqual([
    expect.stringMatching(/^From run 1, which this one continues: Stage "Load" ended/),
  ]);
});

test('a run that the disk cannot hold is refused', () => {
  expect(() => requireDisk(scratch.folder, 1e18)).toThrow('fewer output times');
});
