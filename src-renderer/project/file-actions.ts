import { useModels } from './models.ts';
import { usePaths } from './paths.ts';
import { useProject } from './project.ts';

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

export const askModelFile = (): Promise<void> =>
  usePaths().ask({
    purpose: 'open-model',
    title: 'Add a model file',
    verb: 'Add',
    name: 'model',
    use: (path) => useModels().add({ path }),
  });
