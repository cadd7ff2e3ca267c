import { refuse } from '../../core/model/errors.ts';
import { parseModel } from '../../core/model/parse.ts';
import { requireContinuation } from '../jobs/continuation.ts';
import { asaoka } from '../monitoring/asaoka.ts';
import { fitCancelled, fitReadings } from '../monitoring/fit.ts';
import { importReadings } from '../monitoring/readings.ts';
import { studyCases } from '../studies/cases.ts';
import { writeJobArray } from '../studies/slurm.ts';
import { addStudy, listStudies, mergeProjects } from '../studies/study.ts';
import type { Handlers } from './handler-types.ts';
import type { Fit, StudyCalls } from './study-contract.ts';

export const STUDY_HANDLERS: Handlers<keyof StudyCalls> = {
  'queue/add': ({ model, continues }, workspace) => {
    const { input } = workspace.project.model(model);
    const { title } = parseModel(input);
    if (continues) requireContinuation(workspace.project, continues, input);
    void workspace.queue.add(title, (cancel) => workspace.solve({ input, model, continues }, cancel));
    return {};
  },
  'queue/resume': ({ run }, workspace) => {
    const [{ project, queue }, title] = [workspace, `Resume run ${run}`];
    if (queue.entries.some((entry) => entry.title === title && entry.state !== 'failed')) return {};
    project.requireResumable(run);
    void queue.add(title, (cancel) => workspace.resume(run, cancel));
    return {};
  },
  'queue/list': (_, { queue }) => queue.entries,
  'queue/cancel': ({ entry }, { queue }) => queue.cancel(entry).then(() => ({})),
  'study/start': async ({ model, plan, slurmFolder }, workspace) => {
    const { project } = workspace;
    const { input: base } = project.model(model);
    const cases = await studyCases(base, plan);
    if (slurmFolder) await writeJobArray(workspace.locate(slurmFolder), cases);
    if (project !== workspace.project) refuse('', 'The project was closed before the study began.');
    const study = addStudy(project, base, plan, cases);
    for (const { label, input } of slurmFolder ? [] : cases)
      void workspace.queue.add(label, (cancel) => workspace.solve({ input, name: label }, cancel));
    return study;
  },
  'study/list': (_, { project }) => listStudies(project),
  'project/merge': ({ paths }, workspace) =>
    mergeProjects(
      workspace.project,
      paths.map((path) => workspace.locate(path)),
    ),
  'readings/add': ({ path, options, ...target }, workspace) =>
    importReadings(workspace.project, typeof path === 'string' ? workspace.locate(path) : path, target, options),
  'readings/list': (_, { project }) => project.records.allReadings(),
  'readings/delete': ({ id }, { project }) => {
    project.records.deleteReadings(id);
    return {};
  },
  'readings/forecast': ({ id, from }, { project }) => asaoka(project.records.readings(id), from),
  'readings/fit': ({ id, model, paths }, workspace) => {
    const [readings, base] = [workspace.project.records.readings(id), workspace.project.model(model).input];
    const { promise, resolve, reject } = Promise.withResolvers<Fit>();
    const fit = (cancel: AbortSignal): Promise<void> =>
      fitReadings({
        base,
        readings,
        paths,
        cancel,
        store: (input, name) => workspace.solve({ input, name }, cancel),
      }).then(resolve, reject);
    // A fit that is cancelled while it waits never begins, and so never answers by itself.
    void workspace.queue.add(`Fit to ${readings.name}`, fit).then(() => reject(fitCancelled()));
    return promise;
  },
};
