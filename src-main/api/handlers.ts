import { listMethods } from '../../core/analysis/registry.ts';
import { refuse } from '../../core/model/errors.ts';
import { writeReport } from '../report/write-report.ts';
import { compareRuns } from '../results/compare.ts';
import { exportRun } from '../results/export.ts';
import { readBalance, readSeries } from '../results/histories.ts';
import { readModelFile } from '../system/files.ts';
import type { BinaryCalls, Calls } from './contract.ts';
import { PATH_REQUESTS, suggestPath } from './dialogs.ts';
import { listExamples, readExample } from './examples.ts';
import type { AllCalls } from './inputs.ts';
import type { Workspace } from './workspace.ts';

export type Handlers<Names extends keyof AllCalls> = {
  readonly [Name in Names]: (
    input: AllCalls[Name]['in'],
    workspace: Workspace,
  ) => AllCalls[Name]['out'] | Promise<AllCalls[Name]['out']>;
};

export const JSON_HANDLERS: Handlers<keyof Calls> = {
  'app/state': (_, workspace) => workspace.state(),
  'app/methods': listMethods,
  'app/examples': listExamples,
  'dialog/suggest': ({ purpose, name }, workspace) => ({ path: suggestPath(workspace.locate('.'), purpose, name) }),
  'dialog/choose': async ({ purpose, suggestion }, { choosePath }) =>
    choosePath
      ? { path: await choosePath(PATH_REQUESTS[purpose], suggestion) }
      : refuse('', 'File dialogs are not available in a browser. Type the path.'),
  'project/open': ({ path, create }, workspace) => workspace.openProject(path, create),
  'model/list': (_, { project }) => project.models(),
  'model/add': (source, workspace) =>
    workspace.project.addModel(
      'example' in source ? readExample(source.example) : readModelFile(workspace.locate(source.path)),
    ),
  'model/save': ({ id, input }, { project }) => {
    project.saveModel(id, input);
    return {};
  },
  'model/check': ({ input }, workspace) => workspace.check(input),
  'run/start': ({ model }, workspace) => workspace.startRun(model),
  'run/cancel': ({ run }, workspace) => workspace.cancelRun(run).then(() => ({})),
  'run/list': (_, { project }) => project.runs(),
  'run/input': ({ run }, { project }) => project.runInput(run),
  'run/series': ({ run, quantity }, { project }) => readSeries(project, project.run(run), quantity),
  'run/balance': ({ run }, { project }) => readBalance(project, project.run(run), 'all'),
  'run/compare': ({ a, b }, { project }) => compareRuns(project, a, b),
  'run/range': ({ run, quantity }, { surfaces }) => surfaces.range(run, quantity),
  'run/export': async ({ run, format, path, overwrite }, workspace) => ({
    path: await exportRun(workspace.project, run, format, workspace.locate(path), overwrite),
  }),
  'run/report': async ({ runs, path, overwrite }, workspace) => ({
    path: await writeReport(workspace.project, runs, workspace.locate(path), overwrite),
  }),
};

export const BINARY_HANDLERS: Handlers<keyof BinaryCalls> = {
  'run/surface': ({ run }, { surfaces }) => {
    const { positions, triangles, cellEdges } = surfaces.of(run);
    return [positions, triangles, cellEdges];
  },
  'run/field': ({ run, frame, quantity }, { surfaces }) => {
    const { values, displacements } = surfaces.field(run, frame, quantity);
    return [values, displacements];
  },
};
