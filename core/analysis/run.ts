// Runs a prepared analysis, stage by stage.
import { type Scope, withScope } from '../linalg/scope.ts';
import { useThreads } from '../linalg/vector.ts';
import { formatTime } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Phase, Simulation } from '../physics/formulation.ts';
import type { RunObserver, RunOutcome } from '../results/types.ts';
import { Solves } from '../schemes/solves.ts';
import type { Advance, Integrator, State } from '../schemes/system.ts';
import type { Analysis } from './prepare.ts';
import { Recorder } from './recorder.ts';
import { StepController } from './step-control.ts';
import { type StagePlan, type Stop, worstChordError } from './timeline.ts';

interface Marcher {
  restart(): void;
  march(from: State, stop: Stop): Iterable<{ advance: Advance; isLast: boolean }>;
}

class Run {
  readonly counts = { steps: 0, rejectedSteps: 0 };
  readonly solves: Solves;
  readonly recorder: Recorder;
  stageName = '';
  private readonly analysis: Analysis;
  private readonly observer: RunObserver;

  constructor(analysis: Analysis, observer: RunObserver, scope: Scope) {
    this.analysis = analysis;
    this.observer = observer;
    this.solves = new Solves(analysis.solver(scope));
    this.recorder = new Recorder(analysis, observer, this.solves);
  }

  /** Controlled steps grow with time, so their work goes by its logarithm. */
  private report({ stage, index, equalStep }: StagePlan, time: number, activity = stage.name): void {
    const { plans, discretisation } = this.analysis;
    const effort = (span: number): number => (equalStep ? span : Math.log1p(span / discretisation.quickestResponse));
    const share = stage.duration > 0 ? Math.min(1, effort(time - stage.start) / effort(stage.duration)) : 0;
    this.observer.progress?.({ fraction: (index + share) / plans.length, time, activity });
  }

  private marcher(plan: StagePlan, { system }: Phase, integrator: Integrator): Marcher {
    if (plan.equalStep) {
      return {
        restart: () => {},
        march: (from, { size = 0, time }) => [{ advance: integrator.step(from, { size, end: time }), isLast: true }],
      };
    }
    const { model, discretisation } = this.analysis;
    const controller = new StepController({
      integrator,
      fields: system.fields,
      tolerance: model.method.stepTolerance,
      ladder: plan.ladder,
      firstStep: plan.stage.analysis === 'consolidation' ? discretisation.quickestResponse / 4 : plan.ladder,
      loadError: (from, to) => worstChordError(plan.stage, from, to),
      onRejection: () => this.counts.rejectedSteps++,
    });
    return { restart: () => controller.restart(), march: (from, { time }) => controller.march(from, time) };
  }

  /** The response at the instant of a jump. Its factors are freed before the stage needs its own. */
  private jump(simulation: Simulation, plan: StagePlan, time: number, isOutput: boolean): void {
    const { stage, index } = plan;
    withScope((scope) => {
      const phase =
        stage.analysis === 'consolidation' || stage.analysis === 'dynamic'
          ? simulation.instant?.(stage, scope)
          : simulation.stage(stage, 0, scope);
      if (phase) {
        this.report(plan, time, `${stage.name}: immediate response`);
        phase.accept(
          this.analysis.scheme(phase.system, this.solves, scope).step(phase.enter(time, true), { size: 0, end: time }),
        );
      }
      if (phase || isOutput) this.recorder.record(simulation, time, index, isOutput);
    });
  }

  runStage(simulation: Simulation, plan: StagePlan, scope: Scope): void {
    const { stage, index, stops } = plan;
    this.stageName = stage.name;
    if (plan.startsWithJump) this.jump(simulation, plan, stage.start, plan.outputAtStart);
    else if (plan.outputAtStart) this.recorder.record(simulation, stage.start, index, true);
    if (stops.length === 0) return;

    this.report(plan, stage.start);
    // The implicit share of a step is at least half of it.
    const smallestStep = stops.reduce((least, { size = 0 }) => Math.min(least, size), Infinity) / 2;
    const phase = simulation.stage(stage, smallestStep, scope);
    const marcher = this.marcher(plan, phase, this.analysis.scheme(phase.system, this.solves, scope));
    let state = phase.enter(stage.start, plan.startsAbruptly);
    for (const stop of stops) {
      for (const { advance, isLast } of marcher.march(state, stop)) {
        phase.accept(advance);
        this.counts.steps++;
        this.recorder.record(simulation, advance.time, index, isLast && stop.isOutput);
        this.report(plan, advance.time);
        state = advance;
      }
      if (!stop.isJump) continue;
      this.jump(simulation, plan, stop.time, false);
      state = phase.enter(stop.time, true);
      marcher.restart();
    }
  }
}

/** Blocks until the run ends. A solve that fails gives the status `failed`; what was observed before it is sound. */
export function runAnalysis(analysis: Analysis, observer: RunObserver, options: { threads?: number } = {}): RunOutcome {
  const threads = useThreads(options.threads ?? 0);
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  return withScope((scope) => {
    const run = new Run(analysis, observer, scope);
    const { solves, recorder } = run;
    let [assemble, failure] = [0, undefined as string | undefined];
    try {
      observer.progress?.({ fraction: 0, time: 0, activity: 'Assembling' });
      const simulation = analysis.discretisation.start(scope);
      assemble = elapsed();
      recorder.record(simulation, 0, 0, false);
      for (const plan of analysis.plans) withScope((stageScope) => run.runStage(simulation, plan, stageScope));
      observer.progress?.({ fraction: 1, time: recorder.time, activity: 'Finishing' });
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      failure = `In stage "${run.stageName}", after ${formatTime(recorder.time)}, ${error.message}`;
    }
    const phases = { assemble, ...solves.seconds, output: recorder.seconds };
    const other = Object.values(phases).reduce((rest, seconds) => rest - seconds, elapsed());
    const { largestResidual, balanceError } = recorder;
    return {
      status: failure ? 'failed' : 'done',
      failure,
      warnings: [...analysis.setup.warnings, ...(solves.solver.notes ?? []), ...recorder.warnings()],
      stats: { ...run.counts, ...solves.counts, largestResidual, balanceError, threads, phases: { ...phases, other } },
    };
  });
}
