import { call } from '../api/client.ts';
import { useNotices } from '../ui/notices.ts';
import { useModels } from './models.ts';
import { usePaths } from './paths.ts';
import { useProject } from './project.ts';
import { useRuns } from './runs.ts';

export const askNewProject = (): Promise<void> =>
  usePaths().ask({
    purpose: 'new-project',
    title: 'New project',
    verb: 'Create',
    name: 'Project',
    use: (path) => useProject().open(path, true),
  });

export const askOpenProject = (): Promise<void> =>
  usePaths().ask({
    purpose: 'open-project',
    title: 'Open a project',
    verb: 'Open',
    name: 'Project',
    use: (path) => useProject().open(path, false),
  });

async function merge(path: string): Promise<void> {
  const { added, known, unfinished } = await call('project/merge', { paths: [path] });
  for (const run of await call('run/list', {})) if (added.includes(run.id)) useRuns().update(run);
  const left = unfinished > 0 ? ` Unfinished, and left out: ${unfinished}.` : '';
  useNotices().tell(`Runs added: ${added.length}. Already here: ${known}.${left}`);
}

export const askMerge = (): Promise<void> =>
  usePaths().ask({ purpose: 'merge', title: 'Merge runs from a project', verb: 'Merge', name: 'Project', use: merge });

/** Takes every project in the folder, as a job array leaves one for each case. */
export const askMergeArray = (): Promise<void> =>
  usePaths().ask({
    purpose: 'slurm',
    title: 'Folder of a finished job array',
    verb: 'Merge',
    name: 'study',
    use: merge,
  });

export const askModelFile = (): Promise<void> =>
  usePaths().ask({
    purpose: 'open-model',
    title: 'Add a model file',
    verb: 'Add',
    name: 'model',
    use: (path) => useModels().add({ path }),
  });
