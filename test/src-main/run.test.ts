import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { COLUMN, ENDLESS, Scratch, type Started, STRIP, terzaghi } from './support.ts';

const scratch = new Scratch();
const column = scratch.write('column.json', COLUMN);
const withClay = (clay: object): object => ({ ...COLUMN, materials: { clay: { ...COLUMN.materials.clay, ...clay } } });

describe('a run', () => {
  test("follows Terzaghi's series, is stored in one file, and is found again", async () => {
    const { status, value } = await scratch.json('run', column, '--threads', '1');
    expect([status, value.run, value.status, value.times]).toEqual([0, 1, 'done', [2e7, 1e8]]);
    const { surface, base } = value.probes;
    expect(Math.abs(surface.settlement[0] / terzaghi(2e7).settlement - 1)).toBeLessThan(0.003);
    expect(Math.abs(base.excessPressure[0] / terzaghi(2e7).basePressure - 1)).toBeLessThan(0.003);
    expect(surface.displacement).toEqual(surface.settlement.map((down: number) => [-down]));
    expect(surface.velocity).toBeUndefined();
    expect(value.method.formulation.id).toBe('u-p');
    expect(value.stats.threads).toBe(1);
    expect(value.stats.peakMemoryBytes).toBeGreaterThan(1e7);
    expect(value.stats.wallSeconds).toBeGreaterThan(0);
    expect(readdirSync(scratch.folder).filter((name) => name.includes('.porewave'))).toEqual(['column.porewave']);
    expect((await scratch.json('runs', 'column.porewave')).value).toMatchObject([{ run: 1, status: 'done' }]);
  });

  test('takes --set, and compare names the change and its effect', async () => {
    const changes = ['materials.clay.E=20 MPa', 'materials.clay.k=5e-10 m/s'];
    await scratch.cli('run', column, '--project', 'pair.porewave');
    await scratch.cli('run', column, '--project', 'pair.porewave', ...changes.flatMap((change) => ['--set', change]));
    const { value } = await scratch.json('compare', 'pair.porewave', '1', '2');
    expect(value.input).toEqual([
      { path: 'materials.clay.E', a: '10 MPa', b: '20 MPa' },
      { path: 'materials.clay.k', a: '1e-9 m/s', b: '5e-10 m/s' },
    ]);
    // Twice as stiff with the same cv: half the settlement at every time.
    const row = value.results.find((r: Record<string, string>) => r.probe === 'surface' && r.quantity === 'settlement');
    expect(row.time).toBe(1e8);
    expect(row.relative).toBeCloseTo(0.5, 3);
    expect((await scratch.cli('compare', 'pair.porewave', '1', '2')).stdout).toMatch(
      /materials\.clay\.E +10 MPa +20 MPa/,
    );
  });

  test('gives vectors by coordinate, with velocities where there is inertia', async () => {
    const waves = {
      ...STRIP,
      materials: { clay: { E: '10 MPa', nu: 0.3, k: 1e-3, porosity: 0.4, grainDensity: 2650 } },
      water: {},
      stages: [{ ...STRIP.stages[0], analysis: 'dynamic', duration: 0.02 }],
    };
    const { edge } = (await scratch.json('run', scratch.write('waves.json', waves))).value.probes;
    expect(edge.displacement[1]).toEqual([edge.displacementX[1], -edge.settlement[1]]);
    expect(edge.velocity[1]).toEqual([edge.velocityX[1], edge.velocityZ[1]]);
    expect(edge.settlement[1]).toBeGreaterThan(0);
  });

  test('that does not converge is stored as failed, exits 3, and is marked in its report', async () => {
    const sets = ['--set', 'method.scheme=fixed-stress', '--set', 'method.scheme.maxIterations=1'];
    const { status, value, stderr } = await scratch.json('run', scratch.write('strip.json', STRIP), ...sets);
    expect([status, value.status]).toEqual([3, 'failed']);
    expect(stderr).toMatch(/converge/);
    expect((await scratch.json('runs', 'strip.porewave')).value).toMatchObject([
      { status: 'failed', failure: value.failure },
    ]);
    expect((await scratch.cli('report', 'strip.porewave', '1', '--out', 'failed.html')).stderr).toMatch(/Run 1 failed/);
    expect(readFileSync(scratch.path('failed.html'), 'utf8')).toContain('NOT A COMPLETE RESULT: RUN 1 FAILED');
  });

  test('shares a new project with other processes', async () => {
    const runs = await Promise.all([1, 2, 3].map(() => scratch.json('run', column, '--project', 'shared.porewave')));
    expect(runs.map(({ value }) => value.run).sort()).toEqual([1, 2, 3]);
    for (const { value } of runs) expect(value.probes).toEqual(runs[0].value.probes);
    expect((await scratch.json('inspect', 'shared.porewave')).value.models).toHaveLength(1);
  });
});

describe('a run that is stopped', () => {
  async function begin(name: string): Promise<Started> {
    const started = scratch.start(['run', scratch.write(`${name}.json`, ENDLESS), '--json', '--threads', '1']);
    await once(started.child.stderr, 'data');
    return started;
  }
  const statusIn = async (name: string): Promise<string> =>
    (await scratch.json('runs', `${name}.porewave`)).value[0].status;
  const solverOf = ({ child: { pid } }: Started): number =>
    Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
  const canFindSolver = existsSync(`/proc/${process.pid}/task/${process.pid}/children`);

  test.skipIf(process.platform === 'win32')('by Ctrl-C is stored as cancelled', async () => {
    const { child, ended } = await begin('cancelled');
    expect(await statusIn('cancelled')).toBe('running');
    child.kill('SIGINT');
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout).status, await statusIn('cancelled')]).toEqual([130, 'cancelled', 'cancelled']);
  });

  test.skipIf(!canFindSolver)('by the death of its solver is stored as failed', async () => {
    const started = await begin('crashed');
    process.kill(solverOf(started), 'SIGKILL');
    const { status, stderr } = await started.ended;
    expect([status, await statusIn('crashed')]).toEqual([3, 'failed']);
    expect(stderr).toMatch(/ended by SIGKILL.*memory/);
  });

  test.skipIf(!canFindSolver)('by the death of the program reads as interrupted, and its solver ends', async () => {
    const started = await begin('killed');
    const state = `/proc/${solverOf(started)}/stat`;
    started.child.kill('SIGKILL');
    await started.ended;
    expect(await statusIn('killed')).toBe('interrupted');
    await vi.waitUntil(() => !existsSync(state) || readFileSync(state, 'utf8').includes(') Z '), { timeout: 60_000 });
  });
});

describe('bad input exits 2, names its cause and creates nothing', () => {
  const held = { support: 'fixed', flow: 'sealed' };
  const inner = [{ duration: 1e8, loads: [{ on: { elevation: -5 }, pressure: '100 kPa' }] }];
  const cases: [string, object | string, RegExp][] = [
    ['an unknown key', withClay({ porosty: 0.4 }), /materials\.clay: unknown key "porosty".*"porosity"/],
    ['a wrong unit', withClay({ E: '10 m/s' }), /materials\.clay\.E: .*wrong unit/],
    ['nu of a half', withClay({ nu: 0.5 }), /materials\.clay\.nu: .*0\.5/],
    [
      'a tensor that is not positive definite',
      withClay({ k: [1e-9, 1e-9, -1e-9] }),
      /materials\.clay.*positive definite/,
    ],
    ['negative storage', withClay({ biot: { alpha: 1, modulus: '-1 GPa' } }), /negative storage/],
    ['a probe outside the mesh', { ...COLUMN, probes: [{ name: 'deep', at: [-11] }] }, /probes\[0\].*outside/],
    ['a body free to move', { ...COLUMN, boundaries: { bottom: { support: 'free' } } }, /free to/],
    ['a sealed, held, incompressible body', { ...COLUMN, boundaries: { top: held }, stages: inner }, /incompressible/],
    ['broken JSON', '{\n  "format": 1,\n  "title" "x"\n}', /line 3, column 11: .*colon/],
  ];
  test.each(cases)('%s', async (name, model, cause) => {
    const { status, value, stderr } = await scratch.json('run', scratch.write(`${name}.json`, model));
    expect([status, value.status]).toEqual([2, 'bad-input']);
    expect(stderr).toMatch(cause);
    expect(value.error).toMatch(cause);
    expect(existsSync(scratch.path(`${name}.porewave`))).toBe(false);
  });

  test.each([
    [['rnu'], /unknown command 'rnu'[^]*run/],
    [['run'], /missing required argument 'model'/],
    [['run', 'absent.json'], /absent\.json: there is no such file/],
    [['run', column, '--threads', '0'], /whole number from 1/],
    [['run', column, '--project', column], /not a Porewave project/],
    [['runs', 'absent.porewave'], /no such project/],
    [['verify', 'terzagi'], /unknown case "terzagi"/],
    [['inspect', scratch.write('a.msh', '$MeshFormat')], /a.msh, line 1: .* cut short/],
  ])('%j', async (args, cause) => {
    const { status, value, stderr } = await scratch.json(...args);
    expect([status, value.status]).toEqual([2, 'bad-input']);
    expect(stderr).toMatch(cause);
  });
});

describe('the other commands', () => {
  test('inspect counts a mesh without solving', async () => {
    const { value } = await scratch.json('inspect', scratch.write('small.json', STRIP));
    expect(value).toMatchObject({ kind: 'model', cells: { quad8: 12 }, nodes: 9 * 7 - 12 });
    expect(existsSync(scratch.path('small.porewave'))).toBe(false);
  });

  test('methods cites every method', async () => {
    const methods: Record<string, string>[] = (await scratch.json('methods')).value;
    expect(methods.map(({ id }) => id)).toEqual(expect.arrayContaining(['u-p', 'u-v-w-p', 'fixed-stress', 'mpr']));
    for (const { citation } of methods) expect(citation).toMatch(/\w/);
  });

  test('verify runs the case that is named', async () => {
    const { id } = (await scratch.json('verify', '--list')).value.find(({ isLong }: { isLong: boolean }) => !isLong);
    const { status, value } = await scratch.json('verify', id);
    expect(value).toMatchObject({ passed: true, cases: [{ id, passed: true }] });
    expect(status).toBe(0);
  });
});
