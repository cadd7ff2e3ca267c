import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { requireContinuation } from '../jobs/continuation.ts';
import { performRun } from '../jobs/run-job.ts';
import { incompleteNotice } from '../results/describe.ts';
import { Project, PROJECT_ENDING } from '../store/project.ts';
import { readModelFile } from '../system/files.ts';
import { type Answer, EXIT, interruption, ProgressBar, tell } from './output.ts';
import { applyOverride } from '../studies/overrides.ts';
import { runAnswer } from './run-answer.ts';
import { setupFacts } from './run-facts.ts';

export interface RunOptions {
  readonly project?: string;
  readonly set?: readonly string[];
  readonly threads?: number;
  readonly continues?: number;
}

export async function run(modelPath: string, options: RunOptions): Promise<Answer> {
  const since = performance.now();
  const input = readModelFile(modelPath, { change: (written) => (options.set ?? []).reduce(applyOverride, written) });
  const path = options.project ?? parse(modelPath).name + PROJECT_ENDING;
  const bar = new ProgressBar();
  let opened: Project | undefined;
  const project = (): Project => (opened ??= new Project(path, { create: !options.continues }));
  try {
    // A file that cannot take the run is refused before the model is meshed.
    if (existsSync(path)) project();
    const from = options.continues ? requireContinuation(project(), options.continues, input) : undefined;
    const stored = await performRun({
      input,
      since,
      threads: options.threads,
      from,
      cancel: interruption(),
      destination: () => ({ project: project(), model: project().findOrAddModel(input) }),
      onStart: ({ setup }) => setupFacts(setup).forEach((fact) => tell(fact.join(': '))),
      onProgress: (_, progress) => bar.show(progress),
    }).finally(() => bar.clear());
    if (!stored)
      return { status: EXIT.cancelled, json: { status: 'cancelled' }, text: 'Cancelled. Nothing was stored.' };
    for (const warning of stored.warnings) tell(`Warning: ${warning}`);
    const notice = incompleteNotice(stored);
    if (notice) tell(notice);
    return runAnswer(project(), stored);
  } finally {
    opened?.close();
  }
}
