// Runs one stage: its jumps, its steps, and its goal if it has one.
import { type Scope, withScope } from '../linalg/scope.ts';
import { largestOf } from '../linalg/vector.ts';
import type { Goal } from '../model/types.ts';
import type { Phase, StageEquations } from '../physics/formulation.ts';
import { beginStage, type NodalState, type Solution } from '../physics/solution.ts';
import { Supports } from '../physics/supports.ts';
import type { Solves } from '../schemes/solves.ts';
import type { Advance, Integrator, State } from '../schemes/system.ts';
import { watchGoal } from './goal.ts';
import { marcherFor } from './marchers.ts';
import { type Analysis, type Family, isStepped } from './prepare.ts';
import type { Recorder } from './recorder.ts';
import type { StagePlan } from './timeline.ts';

export interface RunContext {
  readonly analysis: Analysis;
  readonly solution: Solution;
  readonly recorder: Recorder;
  readonly counts: { steps: number; rejectedSteps: number };
  readonly report: (plan: StagePlan, time: number, activity?: string) => void;
  /** Says that the run could be resumed from here. */
  readonly offer: (placeInStage: () => object) => void;
}

/** Where a stage stands between two steps. */
export interface StagePlace {
  /** As the first step found it. Equations take some things from the solution once, and need this to be made again. */
  readonly opening: Solution;
  /** The next. */
  readonly stop: number;
  readonly state: State;
}

/** Everything holds on to the one object. */
function replace(solution: Solution, other: Solution): void {
  Object.assign(solution, Object.fromEntries(Object.keys(solution).map((key) => [key, undefined])), other);
}

/** Flow is steady after this many times the longest wait, which is reached in steps that grow tenfold. */
const STEADY_AFTER = 1e4;

export class StageRun {
  private readonly context: RunContext;
  private readonly plan: StagePlan;
  private readonly family: Family;
  private readonly solves: Solves;
  private readonly equations: StageEquations;
  private readonly from?: StagePlace & { readonly solution: Solution };

  constructor(context: RunContext, plan: StagePlan, family: Family, solves: Solves, scope: Scope, from?: StagePlace) {
    [this.context, this.plan, this.family, this.solves] = [context, plan, family, solves];
    this.from = from && { ...from, solution: { ...context.solution } };
    if (from) replace(context.solution, from.opening);
    else beginStage(context.analysis.site, context.solution, plan.stage);
    this.equations = family.discretisation.open(plan.stage, context.solution, scope);
  }

  /** The response at the instant of a jump. Its factors are freed before the stage needs its own. */
  private jump(time: number, isOutput: boolean): void {
    const { stage } = this.plan;
    withScope((scope) => {
      const phase = this.equations.instant?.(scope);
      if (phase) {
        this.context.report(this.plan, time, `${stage.name}: immediate response`);
        phase.accept(
          this.family.settling(phase.system, this.solves, scope).step(phase.enter(time, true), { size: 0, end: time }),
        );
      }
      if (phase || isOutput) this.context.recorder.record(time, stage.index, isOutput);
    });
  }

  /** Damped steps that are not kept, with the loads of the stage's end. */
  private steadyState(phase: Phase, integrator: Integrator, from: State): NodalState {
    const { start, duration } = this.plan.stage;
    const sizes = phase.system.law ? Array.from({ length: 14 }, (_, i) => 10 ** (i - 13)) : [1];
    const last = sizes.reduce(
      (state, share) =>
        integrator.step({ ...state, isAbrupt: true }, { size: share * STEADY_AFTER * duration, end: start + duration }),
      from,
    );
    return phase.preview(last);
  }

  private watch(goal: Goal, phase: Phase, integrator: Integrator, from: State): ReturnType<typeof watchGoal> {
    const [{ analysis, solution, recorder }, { stage }] = [this.context, this.plan];
    const { dimension } = analysis.site.mesh;
    const probe = 'probe' in goal ? goal.probe : undefined;
    const supports = new Supports(analysis.site, stage);
    return watchGoal(
      stage,
      goal,
      {
        start: solution.nodal,
        final: () => this.steadyState(phase, integrator, from),
        hasSteadyFlow:
          analysis.model.membranes.some(({ osmoticPressure }) => osmoticPressure !== 0) ||
          supports.loads.some(({ sources }) => sources) ||
          largestOf(supports.drainage(true).held) > 0,
        settlements: (u) =>
          probe === undefined
            ? u.filter((_, i) => i % dimension === dimension - 1)
            : Float64Array.of(recorder.probes.settlementOf(probe, u)),
      },
      this.solves.memories,
    );
  }

  /** Returns the time at which the stage's goal was reached, if it has one and got there. */
  run(scope: Scope): number | undefined {
    const [{ recorder, counts, report, offer, analysis, solution }, { plan, from }] = [this.context, this];
    const { stage, stops } = plan;
    if (!from && plan.startsWithJump) this.jump(stage.start, plan.outputAtStart);
    else if (!from && plan.outputAtStart) recorder.record(stage.start, stage.index, true);
    if (stops.length === 0) return undefined;

    report(plan, from?.state.time ?? stage.start);
    const opening = { ...solution };
    // The implicit share of a step is at least half of it.
    const phase = this.equations.phase(
      stops.reduce((least, { size = 0 }) => Math.min(least, size), Infinity) / 2,
      scope,
    );
    const { scheme, settling } = this.family;
    const integrator = (isStepped(stage) ? scheme : settling)(phase.system, this.solves, scope);
    const { quickestResponse } = this.family.discretisation;
    const onRejection = (): void => void counts.rejectedSteps++;
    const marcher = marcherFor({
      plan,
      system: phase.system,
      integrator,
      tolerance: analysis.model.method.stepTolerance,
      quickestResponse,
      onRejection,
      memories: this.solves.memories,
    });
    let state = phase.enter(stage.start, plan.startsAbruptly);
    const watcher =
      stage.until &&
      this.watch(
        stage.until,
        phase,
        scheme === settling ? integrator : settling(phase.system, this.solves, scope),
        state,
      );
    if (from) {
      replace(solution, from.solution);
      // Entering also sets what the supports hold, and where the balance stands.
      phase.enter(from.state.time, false);
      state = from.state;
    }

    const keep = (advance: Advance, isOutput: boolean): void => {
      phase.accept(advance);
      state = advance;
      counts.steps++;
      recorder.record(advance.time, stage.index, isOutput);
      report(plan, advance.time);
    };
    const offerBefore = (stop: number): void => offer(() => ({ opening, stop, state: { ...state, legs: undefined } }));
    for (let next = from?.stop ?? 0; next < stops.length; offerBefore(++next)) {
      const stop = stops[next];
      for (const { advance, isLast } of marcher.march(state, stop)) {
        const crossing = watcher?.(advance.time, phase.preview(advance));
        if (crossing !== undefined) {
          for (const last of marcher.march(state, { time: crossing })) keep(last.advance, last.isLast);
          return crossing;
        }
        keep(advance, isLast && stop.isOutput);
        if (!isLast) offerBefore(next);
      }
      if (!stop.isJump) continue;
      this.jump(stop.time, false);
      state = phase.enter(stop.time, true);
      marcher.restart();
    }
    return undefined;
  }
}
