// Usage: npm run bench -- [CASE]... [--all-peers]. Runs our cases and the installed peers, one after another.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { formatBytes, formatNumber } from '../../core/model/display.ts';
import { CASES } from './cases.ts';
import { showRates } from './rates.ts';

const AGREEMENT = 0.01;
const { values: flags, positionals: ids } = parseArgs({
  allowPositionals: true,
  options: { 'all-peers': { type: 'boolean' } },
});
const here = (path) => join(import.meta.dirname, path);
const three = (value) => formatNumber(value, 3);
const verdict = (isMet) => (isMet ? 'met' : 'MISSED');

function runOurs({ model, isUneven }, threads) {
  const folder = mkdtempSync(join(tmpdir(), 'porewave-bench-'));
  const [modelPath, project] = [join(folder, 'model.json'), join(folder, 'bench.porewave')];
  writeFileSync(modelPath, JSON.stringify(model));
  const args = isUneven
    ? [here('run-uneven.ts'), modelPath, project, `${threads}`]
    : [here('../../dist/main/cli.js'), 'run', modelPath, '--project', project, '--threads', `${threads}`, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1e8 });
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

const peerRuns = new Map();

function runPeer(command) {
  if (!peerRuns.has(command)) {
    const [script, ...args] = command.split(' ');
    // These two would tie NumPy to an old, slow kernel.
    const env = {
      ...process.env,
      OPENBLAS_CORETYPE: undefined,
      OPENBLAS_L2_SIZE: undefined,
      PYTHONDONTWRITEBYTECODE: '1',
    };
    const ran = spawnSync(process.env.PEERS_PYTHON ?? 'python3', [here(`peers/${script}`), ...args], {
      encoding: 'utf8',
      env,
    });
    const why = ran.error?.message ?? ran.stderr.trim().split('\n').at(-1);
    peerRuns.set(command, ran.status === 0 ? JSON.parse(ran.stdout.trim().split('\n').at(-1)) : { why });
  }
  return peerRuns.get(command);
}

/** The largest difference in any series, as a share of that series' peak. */
function disagreement(ours, theirs) {
  const shares = Object.entries(theirs.probes).flatMap(([probe, series]) =>
    Object.entries(series).map(([quantity, values]) => {
      const peak = Math.max(...values.map(Math.abs));
      return peak < 1e-12
        ? 0
        : Math.max(...values.map((value, i) => Math.abs(value - ours.probes[probe][quantity][i]))) / peak;
    }),
  );
  return Math.max(...shares);
}

function show(name, { stats, unknowns }) {
  const phases = Object.entries(stats.phases).map(([phase, seconds]) => `${phase} ${seconds.toFixed(2)}`);
  const iterations = stats.linearIterations ? `, ${stats.linearIterations} iterations` : '';
  console.log(
    `  ${name}: ${three(stats.wallSeconds)} s, ${formatBytes(stats.peakMemoryBytes)}, ${unknowns} unknowns${iterations}`,
  );
  console.log(`      seconds in ${phases.join(', ')}`);
}

function judge(label, gap) {
  console.log(
    `      ${label} ${gap <= AGREEMENT ? 'agree' : 'DIFFER'}: ${formatNumber(100 * gap, 2)} % of a series' peak at worst`,
  );
  if (!(gap <= AGREEMENT)) process.exitCode = 1;
}

function comparePeers(ours, { peers, faster, leaner, checksOwnMesh }) {
  for (const [i, command] of peers.slice(0, flags['all-peers'] ? undefined : 1).entries()) {
    const peer = runPeer(command);
    if (!peer.stats) {
      console.log(`  ${command}: skipped (${peer.why}). See docs/performance.md for installing the peers.`);
      continue;
    }
    show(command, peer);
    const [time, memory] = ['wallSeconds', 'peakMemoryBytes'].map((key) => peer.stats[key] / ours.stats[key]);
    const [gap, aim] = [
      disagreement(ours, peer),
      (ratio, least) => (i === 0 ? ` (aim ${least}: ${verdict(ratio >= least)})` : ''),
    ];
    console.log(
      `      we are ${three(time)} times as fast${aim(time, faster)} and ${three(memory)} times as lean${aim(memory, leaner)}`,
    );
    if (checksOwnMesh)
      console.log(`      on its even mesh the answers are up to ${formatNumber(100 * gap, 2)} % of a peak away`);
    else judge('answers', gap);
  }
}

const unknown = ids.filter((id) => !CASES.some((known) => known.id === id));
if (unknown.length > 0)
  throw new Error(`No case "${unknown[0]}". Choose from ${CASES.map(({ id }) => id).join(', ')}.`);
console.log(`${cpus().length} × ${cpus()[0].model}`);

const results = new Map();
for (const benchmark of CASES.filter(({ id }) => ids.length === 0 || ids.includes(id))) {
  console.log(benchmark.id);
  const ours = runOurs(benchmark, 2);
  results.set(benchmark.id, ours);
  show(`Porewave, ${ours.method.solver.id}, 2 threads`, ours);
  if (benchmark.scales || benchmark.id === 'footing') {
    const alone = runOurs(benchmark, 1);
    const gain = alone.stats.wallSeconds / ours.stats.wallSeconds;
    show('Porewave, 1 thread', alone);
    console.log(
      `      two threads are ${three(gain)} times as fast${benchmark.scales ? ` (aim 1.6: ${verdict(gain >= 1.6)})` : ''}`,
    );
  }
  const small = results.get(benchmark.stepAgainst);
  if (small) {
    const ratio = ours.stats.wallSeconds / small.stats.wallSeconds;
    console.log(`      a step costs ${three(ratio)} times the small model's (aim 10: ${verdict(ratio <= 10)})`);
    console.log(`      memory (aim 3 GB: ${verdict(ours.stats.peakMemoryBytes <= 3e9)})`);
  }
  comparePeers(ours, benchmark);
  if (benchmark.checksOwnMesh) {
    const { probes } = runOurs({ ...benchmark, model: { ...benchmark.model, method: { solver: 'direct' } } }, 2);
    const series = Object.entries(probes).map(([name, { settlement, excessPressure }]) => [
      name,
      { settlement, excessPressure },
    ]);
    judge(
      'with our direct solver on the same mesh, answers',
      disagreement(ours, { probes: Object.fromEntries(series) }),
    );
  }
}
// Last, because a process started from a large one counts that one's size as its own peak.
if (ids.length === 0) showRates();
