import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { performRun } from '../jobs/run-job.ts';
import { incompleteNotice } from '../results/describe.ts';
import { Project, PROJECT_ENDING } from '../store/project.ts';
import { readModelFile } from '../system/files.ts';
import { type Answer, EXIT, interruption, ProgressBar, tell } from './output.ts';
import { applyOverride } from './overrides.ts';
import { runAnswer } from './run-answer.ts';

export interface RunOptions {
  readonly project?: string;
  readonly set?: readonly string[];
  readonly threads?: number;
}

export async function run(modelPath: string, options: RunOptions): Promise<Answer> {
  const since = performance.now();
  const input = (options.set ?? []).reduce(applyOverride, readModelFile(modelPath) as unknown);
  const path = options.project ?? parse(modelPath).name + PROJECT_ENDING;
  const bar = new ProgressBar();
  let opened: Project | undefined;
  const project = (): Project => (opened ??= new Project(path, { create: true }));
  try {
    // A file that cannot take the run is refused before the model is meshed.
    if (existsSync(path)) project();
    const stored = await performRun({
      input,
      since,
      threads: options.threads,
      cancel: interruption(),
      destination: () => ({ project: project(), model: project().findOrAddModel(input) }),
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
