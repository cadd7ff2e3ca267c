import Database from 'better-sqlite3';
import * as fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { performRun, resuming } from '../../src-main/jobs/run-job.ts';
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

const settledIn = (frames) => frames.map(({ fields }) => Math.min(...fields.displacement.values));
/** A resumed run may round otherwise. */
const like = (run) => ({ ...run, settled: run.settled.map((metres) => expect.closeTo(metres, 12)) });

/** Every run's status and, read back in full, the results of those that are done. */
function contentOf(path) {
  const project = new Project(path);
  try {
    return project.runs().map(({ id, status, frameTimes }) => {
      const frames = frameTimes.map((_, frame) => project.frame(id, frame));
      const steps = [...project.stepBatches(id)].flatMap(({ time }) => [...time]);
      if (status !== 'done') return { status };
      return {
        status,
        frames: frames.length,
        steps,
        settled: settledIn(frames),
        end: project.checkpoint(id).durations,
      };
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
  'killing the solver or the program at 50 random moments leaves a sound project with every finished run, and the others resume',
  { timeout: 400_000 },
  async () => {
    const path = scratch.path('killed.porewave');
    const begin = async (resumes) => {
      const command = resumes ? ['resume', path, String(resumes)] : ['run', busy, '--project', path];
      const started = scratch.start([...command, '--threads', '1']);
      await once(started.child.stderr, 'data');
      return started;
    };
    const whole = await begin();
    const since = performance.now();
    await whole.ended;
    const [lifetime, [finished]] = [performance.now() - since, contentOf(path)];
    expect(finished.status).toBe('done');

    const [answered, endings, project] = [[1], new Set(), new Project(path)];
    const percents = await fc.sample(fc.noBias(fc.nat(100)), { seed: 1, numRuns: 50 });
    for (const [round, percent] of percents.entries()) {
      // Two rounds in three kill a run that has been killed before, within the time that it has left.
      const last = project.runs().at(-1);
      const left =
        round % 3 > 0 && last.status !== 'done' ? 1 - last.resumableFrom / STRIP.stages[0].duration : undefined;
      const { child, ended } = await begin(left !== undefined && last.id);
      await sleep((lifetime * (left ?? 1) * percent) / 100);
      if (round % 2) killSolverOf(child);
      else child.kill('SIGKILL');
      if ((await ended).status === 0) answered.push(project.runs().at(-1).id);
      endings.add(project.runs().at(-1).status);
    }

    const runs = contentOf(path);
    expectSound(path);
    for (const id of answered) expect(runs[id - 1].status).toBe('done');
    for (const run of runs.filter(({ status }) => status === 'done')) expect(run).toEqual(like(finished));
    expect([...endings].filter((status) => status !== 'done').sort()).toEqual(['failed', 'interrupted']);

    for (const { id } of project.runs().filter(({ status }) => status !== 'done'))
      await performRun({ ...resuming(project, id), threads: 1, since: 0, cancel: new AbortController().signal });
    project.close();
    expect(contentOf(path)).toEqual(runs.map(() => like(finished)));
    expectSound(path);
  },
);

test.skipIf(process.platform === 'win32')(
  'a disk that fills during a run is named, costs no earlier run, and lets the run resume',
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
    expect((await scratch.json('resume', path, '2')).value).toMatchObject({ status: 'done', stats: { steps: 60 } });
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
