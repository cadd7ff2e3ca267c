import { existsSync, mkdirSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import { checkModel } from '../jobs/check.ts';
import { requireContinuation } from '../jobs/continuation.ts';
import { Queue } from '../jobs/queue.ts';
import { performRun, resuming, type Work } from '../jobs/run-job.ts';
import { Verifier } from '../jobs/verifier.ts';
import { Surfaces } from '../results/surfaces.ts';
import { unpack } from '../store/blob.ts';
import { Project, PROJECT_ENDING } from '../store/project.ts';
import { Refusal, toFailure } from '../system/failures.ts';
import { userFolder, VERSION } from '../system/installation.ts';
import type { AppEvent } from './calls.ts';
import type { AppState, FromWindow, ModelCheck, ModelId, RunId, RunSummary } from './contract.ts';
import type { ChoosePath } from './dialogs.ts';
import { liveRecords } from './live-records.ts';
import { OpenModels } from './open-models.ts';
import { recentProjects, rememberProject } from './recent.ts';

interface Order {
  readonly input: unknown;
  readonly model?: ModelId;
  readonly name?: string;
  readonly continues?: RunId;
}

interface Job {
  run?: RunSummary;
  readonly cancel: AbortController;
  ended?: Promise<unknown>;
}

function openFirstProject(path?: string): Project {
  // A mistyped path to some other file must not become a project.
  if (path) return new Project(path, { create: extname(path) === PROJECT_ENDING });
  const [last] = recentProjects();
  try {
    if (last) return new Project(last);
  } catch (error) {
    console.error(`The last project was not reopened. ${toFailure(error).message}`);
  }
  mkdirSync(userFolder(), { recursive: true });
  return new Project(join(userFolder(), `My project${PROJECT_ENDING}`), { create: true });
}

/** What one window works on: the open project and the processes started for it. */
export class Workspace {
  project: Project;
  surfaces: Surfaces;
  readonly choosePath?: ChoosePath;
  readonly queue = new Queue((entries) => this.emit({ type: 'queue', entries }));
  readonly verifier = new Verifier(this.queue, () => this.emit({ type: 'verification' }));
  private readonly listeners = new Set<(event: AppEvent) => void>();
  private readonly jobs = new Set<Job>();
  private readonly openModels = new Map<string, OpenModels>();
  private latestCheck?: AbortController;

  constructor(path?: string, choosePath?: ChoosePath) {
    this.choosePath = choosePath;
    this.project = openFirstProject(path);
    this.surfaces = new Surfaces(this.project);
    rememberProject(this.project.path);
  }

  get isSolving(): boolean {
    return this.jobs.size > 0 || this.queue.isBusy;
  }

  state(): AppState {
    const { path, name } = this.project;
    return {
      version: VERSION,
      hasDialogs: !!this.choosePath,
      project: { path, name },
      recentProjects: recentProjects(),
    };
  }

  /** Several tabs of a browser may share one host. */
  modelsOf({ window = '' }: FromWindow): OpenModels {
    const models = this.openModels.get(window) ?? new OpenModels(this.project);
    this.openModels.set(window, models);
    return models;
  }

  /** A window has no working folder, so a relative path starts beside the project. */
  locate(path: string): string {
    return resolve(dirname(this.project.path), path);
  }

  /** Gives the function that ends the subscription. */
  subscribe(listener: (event: AppEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  openProject(given: string, create: boolean): AppState {
    const path = this.locate(create && !given.endsWith(PROJECT_ENDING) ? given + PROJECT_ENDING : given);
    if (create && existsSync(path))
      throw new Refusal('exists', `${path} already exists. Open it, or choose a new name.`);
    if (path === this.project.path) return this.state();
    if (this.isSolving) refuse('', 'A run is in progress. Wait for it or cancel it before changing the project.');
    const project = new Project(path, { create });
    void this.queue.clear();
    this.project.close();
    [this.project, this.surfaces] = [project, new Surfaces(project)];
    this.openModels.clear();
    rememberProject(path);
    const state = this.state();
    this.emit({ type: 'project', state });
    return state;
  }

  check(input: unknown): Promise<ModelCheck> {
    this.latestCheck?.abort();
    this.latestCheck = new AbortController();
    return checkModel(input, this.latestCheck.signal);
  }

  solve({ input, model, name, continues }: Order, cancel?: AbortSignal): Promise<RunSummary | undefined> {
    const { project } = this;
    const from = continues ? requireContinuation(project, continues, input) : undefined;
    // The model may have been deleted while its run waited.
    const destination: Work['destination'] = () => ({
      project,
      model: project.models().find(({ id }) => id === model)?.id,
    });
    return this.perform({ input, name, from, destination }, cancel);
  }

  resume(run: RunId, cancel?: AbortSignal): Promise<RunSummary | undefined> {
    // The run's last frames are about to be written again.
    this.surfaces = new Surfaces(this.project);
    return this.perform(resuming(this.project, run), cancel);
  }

  /** Solves and stores one run, telling the window as it goes. */
  private perform(work: Work, cancel?: AbortSignal): Promise<RunSummary | undefined> {
    const job: Job = { cancel: new AbortController() };
    this.jobs.add(job);
    const ended = performRun({
      ...work,
      since: performance.now(),
      cancel: AbortSignal.any([job.cancel.signal, ...(cancel ? [cancel] : [])]),
      onStart: (run) => {
        job.run = run;
        this.emit({ type: 'run', run });
        for (const batch of this.project.stepBatches(run.id)) this.emit(liveRecords(run.id, batch));
      },
      onProgress: (run, progress) => this.emit({ type: 'progress', run, progress }),
      onSteps: (run, batch) => this.emit(liveRecords(run, unpack(batch, `run ${run}`))),
    })
      .finally(() => this.jobs.delete(job))
      .catch((error: unknown): RunSummary => {
        if (!job.run) throw error;
        // Not even the ending could be stored, so the window has to hear of it from here.
        return { ...job.run, status: 'failed', failure: toFailure(error).message };
      })
      .then((run) => {
        if (run) this.emit({ type: 'run', run });
        return run;
      });
    job.ended = Promise.allSettled([ended]);
    return ended;
  }

  async cancelRun(id: RunId): Promise<void> {
    const job = [...this.jobs].find(({ run }) => run?.id === id);
    if (!job && this.project.run(id).status === 'running') {
      refuse('', `Run ${id} was started by another Porewave process. Cancel it there.`);
    }
    job?.cancel.abort();
    await job?.ended;
  }

  /** Stores whatever is still running as cancelled. */
  async close(): Promise<void> {
    this.latestCheck?.abort();
    for (const job of this.jobs) job.cancel.abort();
    await this.queue.clear();
    await Promise.all([...this.jobs].map((job) => job.ended));
    this.project.close();
  }

  private emit(event: AppEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
