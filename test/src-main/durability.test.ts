import Database from 'better-sqlite3';
import * as fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Project } from '../../src-main/store/project.ts';
import { toFailure } from '../../src-main/system/failures.ts';
import { CLI_ENTRY } from '../../src-main/system/installation.ts';
import { COLUMN, Scratch, STRIP } from './support.ts';

const scratch = new Scratch();
const column = scratch.write('column.json', COLUMN);
/** Spends most of its short life storing frames. */
const busy = scratch.write('busy.json', {
  ...STRIP,
  ground: { width: 8, divisions: 12, layers: [{ material: 'clay', thickness: 6, divisions: 10 }] },
  stages: [{ ...STRIP.stages[0], steps: 60 }],
  output: { frames: 60 },
});
const childrenOf = (pid) => `/proc/${pid}/task/${pid}/children`;

/** Every run's status and, read back in full, the results of those that are done. */
function contentOf(path) {
  const project = new Project(path);
  try {
    return project.runs().map(({ id, status, frameTimes }) => {
      const frames = frameTimes.map((_, frame) => project.frame(id, frame));
      const steps = [...project.stepBatches(id)].flatMap(({ time }) => [...time]);
      if (status !== 'done') return { status };
      return { status, frames: frames.length, steps, last: frames.at(-1), end: project.checkpoint(id).time };
    });
  } finally {
    project.close();
  }
}

function expectSound(path) {
  const db = new Database(path);
  expect([db.pragma('integrity_check', { simple: true }), db.pragma('foreign_key_check')]).toEqual(['ok', []]);
  db.close();
}

function killSolverOf(child) {
  try {
    const solver = Number.parseInt(readFileSync(childrenOf(child.pid), 'utf8'));
    if (solver > 0) process.kill(solver, 'SIGKILL');
  } catch (error) {
    // It had ended by itself.
    if (!['ENOENT', 'ESRCH'].includes(error.code)) throw error;
  }
}

test.skipIf(!existsSync(childrenOf(process.pid)))(
  'killing the solver or the program at 50 random moments leaves a sound project with every finished run',
  { timeout: 400_000 },
  async () => {
    const path = scratch.path('killed.porewave');
    const begin = async () => {
      const started = scratch.start(['run', busy, '--project', path, '--threads', '1']);
      await once(started.child.stderr, 'data');
      return started;
    };
    const whole = await begin();
    const since = performance.now();
    await whole.ended;
    const [lifetime, [finished]] = [performance.now() - since, contentOf(path)];
    expect(finished.status).toBe('done');

    const answered = [1];
    const percents = await fc.sample(fc.noBias(fc.nat(100)), { seed: 1, numRuns: 50 });
    for (const [round, percent] of percents.entries()) {
      const { child, ended } = await begin();
      await sleep((lifetime * percent) / 100);
      if (round % 2) killSolverOf(child);
      else child.kill('SIGKILL');
      if ((await ended).status === 0) answered.push(round + 2);
    }

    const runs = contentOf(path);
    expectSound(path);
    expect(runs).toHaveLength(51);
    for (const id of answered) expect(runs[id - 1].status).toBe('done');
    for (const run of runs.filter(({ status }) => status === 'done')) expect(run).toEqual(finished);
    expect(new Set(runs.map(({ status }) => status))).toEqual(new Set(['done', 'failed', 'interrupted']));
    expect((await scratch.cli('run', column, '--project', path)).status).toBe(0);
  },
);

test.skipIf(process.platform === 'win32')(
  'a disk that fills during a run is named, and costs no earlier run',
  async () => {
    const path = scratch.path('full.porewave');
    await scratch.cli('run', column, '--project', path);
    const [before] = contentOf(path);
    // A limit on file size, in blocks of 512 bytes, stands in for the disk.
    const limited = `ulimit -f ${Math.ceil(statSync(path).size / 512) + 200}; exec "$@"`;
    const command = [process.execPath, CLI_ENTRY, 'run', busy, '--project', path];
    const env = { ...process.env, POREWAVE_HOME: scratch.path('home') };
    const { status, stderr } = spawnSync('sh', ['-c', limited, 'sh', ...command], { encoding: 'utf8', env });
    expect(stderr).toMatch(/full\.porewave: .*disk/);
    expect([2, 3]).toContain(status);
    expect(contentOf(path)).toEqual([before, { status: expect.stringMatching(/failed|interrupted/) }]);
    expectSound(path);
  },
);

test.skipIf(process.platform === 'win32')('a project in a read-only folder is read, and left as it is', async () => {
  const [folder, path] = [scratch.path('archive'), scratch.path('archive', 'job.porewave')];
  mkdirSync(folder);
  await scratch.cli('run', column, '--project', path);
  const [bytes, content] = [readFileSync(path), contentOf(path)];
  chmodSync(scratch.folder, 0o755);
  chmodSync(path, 0o666);
  chmodSync(folder, 0o555);
  // Permissions do not bind the superuser.
  const user = process.geteuid();
  process.seteuid(user || 65534);
  try {
    expect(contentOf(path)).toEqual(content);
    const project = new Project(path);
    const failure = await Promise.try(() => project.deleteRun(1)).then(undefined, toFailure);
    project.close();
    expect(failure.message).toMatch(/read-only\. Work on a copy/);
  } finally {
    process.seteuid(user);
    chmodSync(folder, 0o755);
  }
  expect([readFileSync(path).equals(bytes), readdirSync(folder)]).toEqual([true, ['job.porewave']]);
});

test('deleting a run gives its space back', async () => {
  const path = scratch.path('tidied.porewave');
  await scratch.cli('run', column, '--project', path);
  const before = statSync(path).size;
  await scratch.cli('run', busy, '--project', path);
  const grown = statSync(path).size - before;
  await scratch.cli('delete', path, 'run', '2');
  expect(statSync(path).size - before).toBeLessThan(0.02 * grown);
});
