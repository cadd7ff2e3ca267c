// The entry of a solver process: it checks or solves one model, and ends.
import { existsSync, readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { type Analysis, prepareAnalysis } from '../../core/analysis/prepare.ts';
import { adviseMethods } from '../../core/analysis/registry.ts';
import { runAnalysis } from '../../core/analysis/run.ts';
import { CELLS } from '../../core/mesh/cells.ts';
import type { Mesh } from '../../core/mesh/mesh.ts';
import { InputError } from '../../core/model/errors.ts';
import { namedFiles } from '../../core/model/file-references.ts';
import { parseModel } from '../../core/model/parse.ts';
import type { Checkpoint, Progress, ResumePoint, StepRecord } from '../../core/results/types.ts';
import { pack, unpack } from '../store/blob.ts';
import { toBatch } from '../store/steps.ts';
import { decodeTask, type Message, send, type Task } from './channel.ts';

const PROGRESS_EVERY_MS = 100;
const STEPS_EVERY_MS = 500;
const MOST_BATCH_NUMBERS = 250_000;
/** Resume points come no closer than this, and take 1 % of the run's time, of which packing them is a third. */
const [POINTS_EVERY_MS, SHARE_FOR_PACKING] = [200, 0.003];

function peakMemoryBytes(): number {
  // On Linux, maxRSS starts from the parent's size at the fork.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/^VmHWM:\s*(\d+) kB/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

function solve(analysis: Analysis, threads?: number, resumed?: ResumePoint): Message {
  const { probes, quantities } = analysis.setup;
  const mostRecords = MOST_BATCH_NUMBERS / (10 + probes.length * quantities.length);
  const records: StepRecord[] = [];
  let [stepsSentAt, progressSentAt, activity] = [performance.now(), -Infinity, ''];

  const sendSteps = (): void => {
    if (records.length > 0) send({ type: 'steps' }, pack(toBatch(records.splice(0))));
    stepsSentAt = performance.now();
  };
  const step = (record: StepRecord): void => {
    if (records.push(record) >= mostRecords || performance.now() - stepsSentAt > STEPS_EVERY_MS) sendSteps();
  };
  const progress = (now: Progress): void => {
    // A new activity may last long, so it is never held back; its numbers aside.
    const doing = now.activity.replace(/\d/g, '');
    if (doing === activity && performance.now() - progressSentAt < PROGRESS_EVERY_MS) return;
    [progressSentAt, activity] = [performance.now(), doing];
    send({ type: 'progress', progress: now });
  };
  let pointDueAt = performance.now() + POINTS_EVERY_MS;
  const resumePoint = (take: () => ResumePoint): void => {
    const started = performance.now();
    if (started < pointDueAt) return;
    const point = take();
    const blob = pack(point, { isExact: true });
    // Sending waits for the store, which says nothing of what a point costs.
    const cost = performance.now() - started;
    sendSteps();
    send({ type: 'resumePoint', time: point.time }, blob);
    pointDueAt = performance.now() + Math.max(POINTS_EVERY_MS, cost / SHARE_FOR_PACKING);
  };
  try {
    const outcome = runAnalysis(
      analysis,
      {
        step,
        progress,
        resumePoint,
        frame: (frame) => send({ type: 'frame', time: frame.time }, pack(frame)),
        checkpoint: (state) => send({ type: 'checkpoint' }, pack(state)),
      },
      { threads, resumed },
    );
    return { type: 'ended', outcome, peakMemoryBytes: peakMemoryBytes(), earlierSeconds: resumed?.seconds ?? 0 };
  } finally {
    sendSteps();
  }
}

function gridLines({ blocks, coordinates, dimension }: Mesh): number[][] {
  const lines = Array.from({ length: dimension }, () => new Set<number>());
  for (const { type, nodes } of blocks) {
    const { parents } = CELLS[type];
    nodes.forEach((node, i) => {
      if (parents[i % parents.length].length > 1) return;
      lines.forEach((along, axis) => along.add(coordinates[node * dimension + axis]));
    });
  }
  return lines.map((along) => [...along].sort((a, b) => a - b));
}

async function readCheckpoint({ path, run }: NonNullable<Task['from']>): Promise<Checkpoint> {
  const project = new (await import('../store/project.ts')).Project(path);
  try {
    return project.checkpoint(run);
  } finally {
    project.close();
  }
}

async function perform(
  { kind, input, threads, from, resumePoint }: Task,
  files: Map<string, Uint8Array>,
): Promise<void> {
  const resumed = resumePoint && unpack<ResumePoint>(resumePoint, 'the state to resume from');
  // Only a model that names files pays for loading their readers.
  const model =
    namedFiles(input).size > 0 ? (await import('../system/load-model.ts')).loadModel(input, files) : parseModel(input);
  if (kind === 'check') send({ type: 'advice', methods: adviseMethods(model) });
  const analysis = prepareAnalysis(model, { from: from && (await readCheckpoint(from)) });
  if (kind === 'check' && !model.ground.meshFile) send({ type: 'grid', lines: gridLines(analysis.domain.mesh) });
  const prepared: Message = { type: 'prepared', title: model.title, geometry: model.geometry, setup: analysis.setup };
  if (kind === 'check') return send(prepared);
  send(prepared, pack(analysis.domain));
  send(solve(analysis, threads, resumed));
}

try {
  const { task, files } = decodeTask(await buffer(process.stdin));
  await perform(task, files);
} catch (error) {
  if (error instanceof InputError) send({ type: 'refused', issues: error.issues });
  else send({ type: 'crashed', cause: error instanceof Error ? error.message : String(error) });
}
