import { resolve } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import type { ModelId, RunId, RunLabel, TitleBlock } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import { writeModels } from '../studies/model-files.ts';
import { requireFree } from '../system/files.ts';
import { type Answer, table } from './output.ts';

export function label(project: Project, run: RunId | undefined, options: Partial<TitleBlock & RunLabel>): Answer {
  const { name, tags, notes, ...block } = options;
  if (!run && (name ?? tags ?? notes) !== undefined)
    refuse('label', 'a name, tags and notes belong to a run. Give its number.');
  const stored = run ? project.labelRun(run, { name, tags, notes }) : undefined;
  project.setTitleBlock(block);
  const json = stored ? { name: stored.name, tags: stored.tags, notes: stored.notes } : project.titleBlock();
  return { json, text: table(Object.entries(json).map(([key, value]) => [key, String(value)])) };
}

export interface ModelOptions {
  readonly duplicate?: boolean;
  readonly title?: string;
  readonly out?: string;
}

export async function changeModel(
  project: Project,
  id: ModelId,
  { duplicate, title, out }: ModelOptions,
): Promise<Answer> {
  const stored = project.model(id).input;
  const name = title ?? (duplicate ? `${stored.title ?? 'Untitled model'} (copy)` : stored.title);
  const input = { ...stored, title: name };
  const file = out && resolve(out);
  if (file) {
    requireFree(file, true);
    await writeModels([[file, input]]);
  }
  const model = duplicate ? project.addModel(input).id : id;
  if (!duplicate && title !== undefined && !project.saveModel(id, input, stored))
    refuse(`model ${id}`, 'another Porewave process has just changed it. Try again.');
  return {
    json: { model, input, file },
    text: `Model ${model}: ${name ?? '(untitled)'}${file ? `\nWrote ${file}` : ''}`,
  };
}

export function remove(project: Project, kind: string, id: number): Answer {
  if (kind === 'run') project.deleteRun(id);
  else if (kind === 'model') project.deleteModel(id);
  else if (kind === 'readings') project.records.deleteReadings(id);
  else refuse('delete', `"${kind}" cannot be deleted. Write run, model or readings.`);
  return { json: { deleted: kind, id }, text: `Deleted ${kind} ${id}.` };
}
