// Stages whose mesh and steps follow the error bound (Riedlbeck et al. 2017, algorithm 4.6). A step is halved while its
// error in time outweighs that in space, and the mesh refined while their sum is above what the step is allowed.
import { Scope, withScope } from '../linalg/scope.ts';
import { addScaled } from '../linalg/vector.ts';
import { Bisected } from '../mesh/bisection.ts';
import { cellCount } from '../mesh/mesh.ts';
import { formatPercent } from '../model/display.ts';
import type { Estimate } from '../physics/error-estimator.ts';
import type { Adaptivity, Phase, StageEquations } from '../physics/formulation.ts';
import { beginStage, type Solution } from '../physics/solution.ts';
import type { Solves } from '../schemes/solves.ts';
import type { Advance, Integrator, Step } from '../schemes/system.ts';
import { carried, isNegligible, type Meshed, meshed, worstCells } from './adaptive-mesh.ts';
import type { Family } from './prepare.ts';
import type { RunContext } from './stage-run.ts';
import { extrapolate, inHalves } from './step-control.ts';
import { type StagePlan, type Stop, worstChordError } from './timeline.ts';

/** The error in time, against that in space, above which a step is halved and below which the next is doubled. */
const [TOO_LONG, TOO_SHORT] = [1.3, 0.6];
/** A step is allowed the error of one longer by this share of the time to its stop, or the first instants take every cell. */
const GRACE = 0.05;
const [FIRST_STEP, LEAST_STEP] = [2 ** -10, 2 ** -30];
const MOST_PASSES = 40;
/** A mesh is coarsened only if that saves this share of its cells, since each new mesh must be factored. */
const WORTHWHILE = 0.05;
const LOAD_TOLERANCE = 0.02;

export const SPENT = 'Unknowns, summed over the steps';
export const OVER_ALLOWANCE = "A step's error over its allowance";

/** The equations on one mesh, with the solution so far on it. */
interface Level extends Meshed {
  readonly scope: Scope;
  readonly solution: Solution;
  readonly equations: StageEquations;
  readonly phase: Phase;
  readonly integrator: Integrator;
  readonly unknowns: number;
}

/** Where a stage stands between two steps. The meshes are those of the last step and of the next, by their depths. */
export interface AdaptivePlace {
  readonly stop: number;
  readonly time: number;
  readonly wanted: number;
  readonly meshes: readonly Int32Array[];
}

export class AdaptiveRun {
  private readonly context: RunContext;
  private readonly family: Family;
  private readonly adaptivity: Adaptivity;
  private readonly solves: Solves;
  /** Of the last step that was kept. */
  private kept: Meshed;
  private readonly seen: { peakStress: number; spent: number };

  constructor(context: RunContext, family: Family, adaptivity: Adaptivity, solves: Solves) {
    [this.context, this.family, this.adaptivity, this.solves] = [context, family, adaptivity, solves];
    const { site } = context.analysis;
    this.seen = solves.memories.ofRun('adaptivity', { peakStress: 0, spent: 0 });
    this.kept = meshed(site, Bisected.from(site.mesh));
    // The family numbers its nodes anew; at rest, only their count matters.
    context.recorder.moveTo(this.kept.site);
  }

  private open({ stage }: StagePlan, cells: Bisected, owner: Scope): Level {
    const [scope, { kept, context }] = [owner.own(new Scope()), this];
    const ground = cells === kept.cells ? kept : meshed(kept.site, cells);
    const solution = ground === kept ? { ...context.solution } : carried(context.solution, stage, kept, ground);
    const { open, unknowns } = this.adaptivity.on(ground.site);
    const equations = open(stage, solution, scope);
    const phase = equations.phase(0, scope);
    this.solves.solver = this.family.solver(scope);
    return {
      ...ground,
      scope,
      solution,
      equations,
      phase,
      unknowns,
      integrator: this.family.scheme(phase.system, this.solves, scope),
    };
  }

  private keep(level: Level, plan: StagePlan, time: number, isOutput: boolean): void {
    const { solution, recorder, report } = this.context;
    Object.assign(solution, level.solution);
    if (level.cells !== this.kept.cells) recorder.moveTo(level.site);
    this.kept = level;
    this.solves.measure('Cells', cellCount(level.site.mesh));
    recorder.record(time, plan.stage.index, isOutput);
    report(plan, time);
  }

  private jump(level: Level, plan: StagePlan, time: number, isOutput: boolean): void {
    withScope((scope) => {
      const phase = level.equations.instant?.(scope);
      phase?.accept(
        this.family.settling(phase.system, this.solves, scope).step(phase.enter(time, true), { size: 0, end: time }),
      );
    });
    this.keep(level, plan, time, isOutput);
  }

  private attempt(
    { phase, integrator }: Level,
    grace: number,
    from: number,
    step: Step,
  ): { advance: Advance; estimate: Estimate; allowed: number } {
    const state = phase.enter(from, false);
    const advance = extrapolate(integrator.step(state, step), inHalves(integrator, state, step));
    const estimate = phase.estimate?.(advance) as Estimate;
    const scale = Math.max(this.seen.peakStress, estimate.sizes.solid) + estimate.sizes.flow;
    return {
      advance,
      estimate,
      allowed: this.adaptivity.tolerance * scale * Math.sqrt(2 * (step.size + grace)),
    };
  }

  /** Gives the mesh of the next step. */
  private returnTo({ meshes }: AdaptivePlace): Bisected {
    const [last, next] = meshes.map((depths) => this.kept.cells.withDepths(depths));
    this.kept = meshed(this.kept.site, last);
    this.context.recorder.moveTo(this.kept.site);
    return next ?? last;
  }

  run(plan: StagePlan, scope: Scope, from?: AdaptivePlace): undefined {
    const [{ stage, equalStep }, { counts, solution, recorder }, { mostCells }] = [plan, this.context, this.adaptivity];
    if (!from) beginStage(this.kept.site, solution, stage);
    let level = this.open(plan, from ? this.returnTo(from) : this.kept.cells, scope);
    const moveTo = (cells: Bisected): void => {
      scope.release(level.scope);
      level = this.open(plan, cells, scope);
    };
    let { time, wanted } = from ?? { time: stage.start, wanted: FIRST_STEP * stage.duration };

    const stepToward = (stop: Stop): void => {
      for (let [passes, wasHalved] = [0, false]; ; counts.rejectedSteps++) {
        const left = stop.time - time;
        const size = equalStep || wanted >= left * (1 - 1e-9) ? left : Math.min(wanted, left / 2);
        const step = { size, end: size === left ? stop.time : time + size };
        const { advance, estimate, allowed } = this.attempt(level, GRACE * (stop.time - stage.start), time, step);
        const { solidSpace, flowSpace, solidTime, flowTime } = estimate.parts;
        const [inSpace, inTime] = [solidSpace + flowSpace, solidTime + flowTime];
        const room = Math.max(inSpace, allowed / (1 + TOO_LONG));
        const isLong = inTime > TOO_LONG * room || worstChordError(stage, time, step.end) > LOAD_TOLERANCE;
        if (isLong && !equalStep && size > LEAST_STEP * stage.duration) {
          [wanted, wasHalved] = [size / 2, true];
          continue;
        }
        const errors = addScaled(estimate.solid.slice(), estimate.flow);
        const isCoarse = inSpace + inTime > allowed && inSpace > allowed / (1 + TOO_LONG);
        if (isCoarse && errors.length < mostCells && passes++ < MOST_PASSES) {
          moveTo(level.cells.refined(worstCells(errors)));
          continue;
        }
        this.note(plan, (inSpace + inTime) / allowed || 0, level.unknowns);
        this.seen.peakStress = Math.max(this.seen.peakStress, estimate.sizes.solid);
        level.phase.accept(advance);
        counts.steps++;
        this.keep(level, plan, (time = step.end), step.end === stop.time && stop.isOutput);
        if (!wasHalved && inTime < TOO_SHORT * room) wanted = Math.max(wanted, 2 * size);
        const coarser =
          passes > 0 ? level.cells : level.cells.coarsened(isNegligible(errors, room / Math.sqrt(2 * size)));
        if (cellCount(coarser.mesh) < (1 - WORTHWHILE) * errors.length) moveTo(coarser);
        return;
      }
    };

    if (!from && plan.startsWithJump) this.jump(level, plan, time, plan.outputAtStart);
    else if (!from && plan.outputAtStart) recorder.record(time, stage.index, true);
    for (let next = from?.stop ?? 0; next < plan.stops.length; next++) {
      const stop = plan.stops[next];
      while (time < stop.time) {
        stepToward(stop);
        const meshes = [...new Set([this.kept.cells, level.cells])];
        this.context.offer(() => ({ stop: next, time, wanted, meshes: meshes.map(({ depths }) => depths) }));
      }
      if (!stop.isJump) continue;
      this.jump(level, plan, time, false);
      wanted = FIRST_STEP * stage.duration;
    }
  }

  private note({ stage, equalStep }: StagePlan, excess: number, unknowns: number): void {
    const { solves, adaptivity } = this;
    solves.measure(OVER_ALLOWANCE, excess);
    solves.measure(SPENT, (this.seen.spent += unknowns));
    if (excess <= 1) return;
    solves.warnings.add(
      `Some steps of stage "${stage.name}" miss the error of ${formatPercent(adaptivity.tolerance)} that was aimed at. ` +
        `Raise mostCells or the tolerance${equalStep ? ', or leave out the steps' : ''}.`,
    );
  }
}
