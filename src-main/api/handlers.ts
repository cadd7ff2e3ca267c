import { listMethods } from '../../core/analysis/registry.ts';
import { refuse } from '../../core/model/errors.ts';
import { labelRun } from '../results/samples.ts';
import { readModelFile } from '../system/files.ts';
import type { BinaryCalls, Calls } from './calls.ts';
import { PATH_REQUESTS, suggestPath } from './dialogs.ts';
import { listExamples, readExample } from './examples.ts';
import { filesHandlers } from './files-handlers.ts';
import type { Handlers } from './handler-types.ts';
import { STUDY_HANDLERS } from './study-handlers.ts';
import { viewsBinaryHandlers, viewsHandlers } from './views-handlers.ts';

export const JSON_HANDLERS: Handlers<keyof Calls> = {
  ...filesHandlers,
  ...STUDY_HANDLERS,
  ...viewsHandlers,
  'app/state': (_, workspace) => workspace.state(),
  'app/methods': listMethods,
  'app/examples': listExamples,
  'dialog/suggest': ({ purpose, name }, workspace) => ({ path: suggestPath(workspace.locate('.'), purpose, name) }),
  'dialog/choose': async ({ purpose, suggestion }, { choosePath }) =>
    choosePath
      ? { path: await choosePath(PATH_REQUESTS[purpose], suggestion) }
      : refuse('', 'File dialogs are not available in a browser. Type the path.'),
  'project/open': ({ path, create }, workspace) => workspace.openProject(path, create),
  'project/titleBlock': (_, { project }) => project.titleBlock(),
  'project/setTitleBlock': (block, { project }) => {
    project.setTitleBlock(block);
    return {};
  },
  'model/delete': ({ id }, { project }) => {
    project.deleteModel(id);
    return {};
  },
  'model/list': (from, workspace) => workspace.modelsOf(from).list(),
  'model/add': (source, workspace) =>
    workspace
      .modelsOf(source)
      .add(
        'input' in source
          ? source.input
          : 'example' in source
            ? readExample(source.example)
            : readModelFile(workspace.locate(source.path), { isLenient: true }),
      ),
  'model/save': ({ id, input, ...from }, workspace) => workspace.modelsOf(from).save(id, input),
  'model/check': ({ input }, workspace) => workspace.check(input),
  'run/cancel': ({ run }, workspace) => workspace.cancelRun(run).then(() => ({})),
  'run/list': (_, { project }) => project.runs(),
  'run/label': ({ run, ...label }, { project }) => labelRun(project, run, label),
  'run/delete': ({ run }, { project }) => {
    project.deleteRun(run);
    return {};
  },
  'run/input': ({ run }, { project }) => project.runInput(run),
  'verify/list': (_, { verifier }) => verifier.list(),
  'verify/start': ({ cases }, { verifier }) => verifier.start(cases).then(() => ({})),
  'verify/cancel': (_, { verifier }) => verifier.cancel().then(() => ({})),
};

export const BINARY_HANDLERS: Handlers<keyof BinaryCalls> = viewsBinaryHandlers;
