// Runs a prepared analysis, stage by stage.
import { type Scope, withScope } from '../linalg/scope.ts';
import { useThreads } from '../linalg/vector.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { formatTime } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Stage } from '../model/types.ts';
import { ROUND_OFF_IMBALANCE, settleUnderGravity } from '../physics/self-weight.ts';
import { atRest, type Solution } from '../physics/solution.ts';
import type { ResumePoint, RunObserver, RunOutcome, StageTimes } from '../results/types.ts';
import { Memories, type Remembered } from '../schemes/memories.ts';
import { Solves } from '../schemes/solves.ts';
import { type AdaptivePlace, AdaptiveRun } from './adaptive-run.ts';
import { type Analysis, familyOf, stageTimes } from './prepare.ts';
import { Recorder } from './recorder.ts';
import { type RunContext, type StagePlace, StageRun } from './stage-run.ts';
import type { StagePlan } from './timeline.ts';

function startingSolution({ from, site, setup, model, families }: Analysis): Solution {
  if (from) return { ...(from.solution as Solution) };
  const settles = model.initialStress === 'gravity' && (setup.initialImbalance ?? 0) > ROUND_OFF_IMBALANCE;
  const rest = atRest(site, setup.balance.terms.length, settles ? settleUnderGravity(site) : undefined);
  return { ...rest, shown: families[0].discretisation.shownAtRest };
}

/** The state in a `ResumePoint`. */
interface Stopped {
  readonly solution: Solution;
  readonly memories: Remembered;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly residualHistory?: readonly number[];
  readonly place?: object;
}

class Run implements RunContext {
  readonly counts: RunContext['counts'];
  readonly analysis: Analysis;
  readonly solution: Solution;
  readonly recorder: Recorder;
  readonly solves: Solves;
  readonly finished: StageTimes[];
  readonly resumedAt: number[];
  readonly notes: Set<string>;
  readonly assembling: { seconds: number };
  stage: Stage;
  private readonly observer: RunObserver;
  private readonly first: number;
  private readonly resumed?: ResumePoint;
  private readonly started = performance.now();

  constructor(analysis: Analysis, observer: RunObserver, scope: Scope, resumed?: ResumePoint) {
    [this.analysis, this.observer, this.first] = [analysis, observer, analysis.from?.durations.length ?? 0];
    const stopped = (this.resumed = resumed)?.state as Stopped | undefined;
    const memories = new Memories(stopped?.memories);
    this.counts = memories.ofRun('steps', { steps: 0, rejectedSteps: 0 });
    this.assembling = memories.ofRun('assembling', { seconds: 0 });
    [this.finished, this.resumedAt] = [memories.ofRun('stages', []), memories.ofRun('resumed', [])];
    if (resumed) this.resumedAt.push(resumed.time);
    this.notes = new Set(stopped?.notes);
    this.stage = analysis.model.stages[Math.min(this.first + this.finished.length, analysis.model.stages.length - 1)];
    this.solution = stopped?.solution ?? startingSolution(analysis);
    this.solves = new Solves(familyOf(analysis, this.stage).solver(scope), memories);
    this.solves.residualHistory = stopped?.residualHistory;
    for (const warning of stopped?.warnings ?? []) this.solves.warnings.add(warning);
    this.recorder = new Recorder(analysis, observer, this.solution, this.solves);
  }

  get seconds(): number {
    return (this.resumed?.seconds ?? 0) + (performance.now() - this.started) / 1000;
  }

  readonly offer = (placeInStage?: () => object): void =>
    this.observer.resumePoint?.(() => {
      const { solution, solves } = this;
      const state: Stopped = {
        solution,
        memories: solves.memories.all,
        notes: [...this.notes, ...(solves.solver.notes ?? [])],
        warnings: [...solves.warnings],
        residualHistory: solves.residualHistory,
        place: placeInStage?.(),
      };
      return { time: this.recorder.last.time, seconds: this.seconds, state };
    });

  /** Controlled steps grow with time, so their work goes by its logarithm. */
  readonly report = ({ stage, equalStep }: StagePlan, time: number, activity = stage.name): void => {
    const { quickestResponse } = familyOf(this.analysis, stage).discretisation;
    const effort = (span: number): number => (equalStep ? span : Math.log1p(span / quickestResponse));
    const share = stage.duration > 0 ? Math.min(1, effort(time - stage.start) / effort(stage.duration)) : 0;
    const fraction = (stage.index - this.first + share) / (this.analysis.model.stages.length - this.first);
    this.observer.progress?.({ fraction, time, activity });
  };

  all(run: Scope): void {
    const { analysis, recorder, solves } = this;
    const durations = [...(analysis.from?.durations ?? []), ...this.finished.map(({ duration }) => duration)];
    let { model } = analysis;
    if (this.finished.some(({ isReached }) => isReached)) model = { ...model, stages: model.restage(durations) };
    let place = (this.resumed?.state as Stopped | undefined)?.place;
    const [first] = analysis.families;
    const { adaptivity } = first.discretisation;
    const adaptive = adaptivity && new AdaptiveRun(this, first, adaptivity, solves);
    if (!this.resumed) recorder.record(this.stage.start, this.stage.index, false);
    while (durations.length < model.stages.length) {
      const stage = model.stages[durations.length];
      const family = familyOf(analysis, stage);
      if (family !== familyOf(analysis, this.stage)) solves.solver = family.solver(run);
      this.stage = stage;
      const crossing = withScope((scope) => {
        if (adaptive) return adaptive.run(family.plan(model, stage.index), scope, place as AdaptivePlace | undefined);
        const started = performance.now();
        const own = new StageRun(
          this,
          family.plan(model, stage.index),
          family,
          solves,
          scope,
          place as StagePlace | undefined,
        );
        this.assembling.seconds += (performance.now() - started) / 1000;
        return own.run(scope);
      });
      durations.push(crossing === undefined ? stage.duration : crossing - stage.start);
      if (crossing !== undefined) model = { ...model, stages: model.restage(durations) };
      const times = {
        ...stageTimes(stage, model),
        duration: durations[stage.index],
        isReached: stage.until && crossing !== undefined,
      };
      this.finished.push(times);
      if (times.isReached === false)
        this.notes.add(
          `Stage "${stage.name}" ended after ${formatTime(stage.duration)} without reaching ${times.goal}.`,
        );
      for (const note of solves.solver.notes ?? []) this.notes.add(note);
      place = undefined;
      solves.memories.endStage();
      // Only a place in a stage holds an adapted mesh.
      if (!adaptive) this.offer();
    }
    const late = model.output.times?.filter((time) => time > recorder.last.time * (1 + 1e-12)) ?? [];
    if (late.length > 0)
      this.notes.add(`The run ended at ${formatTime(recorder.last.time)}, before ${late.length} of its output times.`);
    // A further stage could not find the adapted mesh again.
    if (adaptive) return;
    const meshedStages = analysis.from?.meshedStages ?? durations.length;
    this.observer.checkpoint?.({
      durations,
      meshedStages,
      nodes: nodeCount(analysis.site.mesh),
      solution: this.solution,
    });
  }
}

/** Blocks until the run ends. A solve that fails gives the status `failed`; what was observed before it is sound. */
export function runAnalysis(
  analysis: Analysis,
  observer: RunObserver,
  options: { threads?: number; resumed?: ResumePoint } = {},
): RunOutcome {
  const threads = useThreads(options.threads ?? 0);
  return withScope((scope) => {
    observer.progress?.({ fraction: 0, time: 0, activity: 'Assembling' });
    const run = new Run(analysis, observer, scope, options.resumed);
    const { solves, recorder } = run;
    let failure: string | undefined;
    try {
      run.all(scope);
      observer.progress?.({ fraction: 1, time: recorder.last.time, activity: 'Finishing' });
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      failure = `In stage "${run.stage.name}", after ${formatTime(recorder.last.time)}, ${error.message}`;
    }
    const phases = { assemble: run.assembling.seconds, ...solves.seconds, output: recorder.last.seconds };
    const other = Object.values(phases).reduce((rest, seconds) => rest - seconds, run.seconds);
    const { solvesOf, measures, residualHistory } = solves;
    return {
      status: failure ? 'failed' : 'done',
      failure,
      warnings: [...analysis.setup.warnings, ...run.notes, ...solves.warnings, ...recorder.warnings()],
      stats: {
        ...run.counts,
        ...solves.counts,
        solvesOf,
        measures,
        residualHistory,
        largestResidual: recorder.last.largestResidual,
        balanceError: recorder.balanceError,
        threads,
        resumedAt: run.resumedAt.length > 0 ? run.resumedAt : undefined,
        phases: { ...phases, other },
      },
      stages: run.finished,
    };
  });
}
