import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { RunId } from '../api/contract.ts';
import { requireContinuation } from '../jobs/continuation.ts';
import { performRun, resuming, type Work } from '../jobs/run-job.ts';
import { incompleteNotice } from '../results/describe.ts';
import { Project, PROJECT_ENDING } from '../store/project.ts';
import { readModelFile } from '../system/files.ts';
import { type Answer, EXIT, interruption, ProgressBar, tell } from './output.ts';
import { applyOverride } from '../studies/overrides.ts';
import { runAnswer } from './run-answer.ts';
import { resumeHints, setupFacts } from './run-facts.ts';

export interface RunOptions {
  readonly project?: string;
  readonly set?: readonly string[];
  readonly threads?: number;
  readonly continues?: number;
}

async function solve(work: Work, project: () => Project, since: number, threads?: number): Promise<Answer> {
  const bar = new ProgressBar();
  const stored = await performRun({
    ...work,
    since,
    threads,
    cancel: interruption(),
    onStart: ({ setup }) => setupFacts(setup).forEach((fact) => tell(fact.join(': '))),
    onProgress: (_, progress) => bar.show(progress),
  }).finally(() => bar.clear());
  if (!stored) return { status: EXIT.cancelled, json: { status: 'cancelled' }, text: 'Cancelled. Nothing was stored.' };
  for (const warning of stored.warnings) tell(`Warning: ${warning}`);
  const notice = incompleteNotice(stored);
  if (notice) tell(notice);
  resumeHints([stored]).forEach((hint) => tell(hint));
  return runAnswer(project(), stored);
}

export async function run(modelPath: string, options: RunOptions): Promise<Answer> {
  const since = performance.now();
  const input = readModelFile(modelPath, { change: (written) => (options.set ?? []).reduce(applyOverride, written) });
  const path = options.project ?? parse(modelPath).name + PROJECT_ENDING;
  let opened: Project | undefined;
  const project = (): Project => (opened ??= new Project(path, { create: !options.continues }));
  try {
    // A file that cannot take the run is refused before the model is meshed.
    if (existsSync(path)) project();
    const from = options.continues ? requireContinuation(project(), options.continues, input) : undefined;
    const destination: Work['destination'] = () => ({ project: project(), model: project().findOrAddModel(input) });
    return await solve({ input, from, destination }, project, since, options.threads);
  } finally {
    opened?.close();
  }
}

export const resume = (project: Project, id: RunId, { threads }: RunOptions): Promise<Answer> =>
  solve(resuming(project, id), () => project, performance.now(), threads);
