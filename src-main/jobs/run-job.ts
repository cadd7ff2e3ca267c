import { statfsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { formatBytes } from '../../core/model/display.ts';
import { refuse } from '../../core/model/errors.ts';
import type { Progress, RunSetup } from '../../core/results/types.ts';
import type { ModelId, RunId, RunSummary } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import type { Resumption } from '../store/resuming.ts';
import type { RunEnding, RunWriter } from '../store/run-writer.ts';
import { explainFileError, toFailure } from '../system/failures.ts';
import type { Message, Receiver, Task } from './channel.ts';
import { withEarlierWarnings } from './continuation.ts';
import { type Exit, spawnSolver } from './spawn-solver.ts';

export interface Work {
  readonly input: unknown;
  /** Called only once the model has passed its checks, so that bad input creates nothing. */
  readonly destination: () => { readonly project: Project; readonly model?: ModelId };
  /** From `requireContinuation`. */
  readonly from?: Task['from'];
  readonly name?: string;
  readonly resumes?: Resumption;
}

export interface RunRequest extends Work {
  readonly threads?: number;
  /** `performance.now()` when the model was first read. */
  readonly since: number;
  /** Given a packed `StepBatch`. */
  readonly onSteps?: (run: RunId, batch: Uint8Array) => void;
  readonly cancel: AbortSignal;
  readonly onStart?: (run: RunSummary) => void;
  readonly onProgress?: (run: RunId, progress: Progress) => void;
}

type Ended = Extract<Message, { type: 'ended' }>;

const FLUSH_EVERY_MS = 1000;

export function requireDisk(path: string, bytes: number): void {
  const { bavail, bsize, blocks } = statfsSync(path);
  // Some network drives report no size at all.
  if (blocks === 0 || bytes <= bavail * bsize) return;
  const sizes = `about ${formatBytes(bytes)} of disk, but ${formatBytes(bavail * bsize)} is free`;
  refuse('output', `this run needs ${sizes} beside ${path}. Ask for fewer output times, or make room.`);
}

/** Refuses a run that cannot be resumed. */
export function resuming(project: Project, run: RunId): Work {
  const [resumes, { continues }] = [project.resumption(run), project.run(run)];
  const from = continues ? { path: project.path, run: continues } : undefined;
  return { input: project.runInput(run), from, resumes, destination: () => ({ project }) };
}

/** The choice of a solver follows the machine's memory, and a run names one method for all its steps. */
function reopen(project: Project, resumes: Resumption, setup: RunSetup): RunWriter {
  const essence = ({ method, otherMethod, nodes, unknowns }: RunSetup): unknown =>
    JSON.parse(JSON.stringify([method, otherMethod, nodes, unknowns]));
  if (!isDeepStrictEqual(essence(setup), essence(project.run(resumes.run).setup)))
    refuse(`run ${resumes.run}`, 'here its model gets another solver or mesh than it began with. Run the model again.');
  return project.resumeRun(resumes);
}

function endingOf({ error, wasStopped }: Exit, ended: Ended | undefined, since: number): RunEnding {
  if (ended && !error) {
    const { outcome, peakMemoryBytes, earlierSeconds } = ended;
    const wallSeconds = earlierSeconds + (performance.now() - since) / 1e3;
    return { ...outcome, stats: { ...outcome.stats, wallSeconds, peakMemoryBytes } };
  }
  if (wasStopped && !error) return { status: 'cancelled' };
  return { status: 'failed', failure: error ? toFailure(error).message : 'The solver ended without a result.' };
}

/** Solves a model in its own process and stores the run, however it ends. Bad input throws and stores nothing.
 * Gives nothing if it was cancelled while still being checked. */
export async function performRun(request: RunRequest): Promise<RunSummary | undefined> {
  const { input, threads, since, from, name, resumes } = request;
  let checkpoint: Uint8Array | undefined;
  const storeFailure = new AbortController();
  let stored: { readonly project: Project; readonly writer: RunWriter } | undefined;
  let ended: Ended | undefined;

  const receive: Receiver = (message, blob) => {
    if (message.type === 'prepared') {
      const { project, model } = request.destination();
      const { estimate, outputTimes } = message.setup;
      requireDisk(project.path, estimate.diskBytes * (1 - (resumes?.frames ?? 0) / (outputTimes.length + 1)));
      stored = {
        project,
        writer: resumes
          ? reopen(project, resumes, message.setup)
          : project.beginRun({ ...message, model, continues: from?.run, name, input, domain: blob }),
      };
      request.onStart?.(project.run(stored.writer.id));
    }
    if (!stored) return;
    if (message.type === 'progress') request.onProgress?.(stored.writer.id, message.progress);
    if (message.type === 'steps') stored.writer.addSteps(blob);
    if (message.type === 'steps') request.onSteps?.(stored.writer.id, blob);
    if (message.type === 'checkpoint') checkpoint = blob;
    if (message.type === 'frame') stored.writer.addFrame(message.time, blob);
    if (message.type === 'resumePoint') stored.writer.addResumePoint(message.time, blob);
    if (message.type === 'ended') ended = message;
  };
  const flush = (): void => {
    try {
      if (!storeFailure.signal.aborted) stored?.writer.flush();
    } catch (error) {
      storeFailure.abort(error);
    }
  };

  const timer = setInterval(flush, FLUSH_EVERY_MS);
  const stop = AbortSignal.any([request.cancel, storeFailure.signal]);
  const resumePoint = resumes?.data ?? undefined;
  const exit = await spawnSolver({ kind: 'run', input, threads, from, resumePoint }, receive, stop).finally(() =>
    clearInterval(timer),
  );
  if (!stored) {
    if (exit.error) throw exit.error;
    return undefined;
  }
  flush();
  const error = explainFileError(exit.error ?? storeFailure.signal.reason, stored.project.path);
  const ending = endingOf({ ...exit, error }, ended, since);
  const own = ending.warnings ?? stored.project.run(stored.writer.id).warnings;
  const warnings = from ? withEarlierWarnings(own, stored.project.run(from.run)) : own;
  stored.writer.finish({ ...ending, warnings, checkpoint });

  return stored.project.run(stored.writer.id);
}
