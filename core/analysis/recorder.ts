// Turns each accepted state into a step record and perhaps a frame, and watches for results that should not be trusted.
import { norm } from '../linalg/vector.ts';
import { formatPercent } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Site } from '../physics/site.ts';
import { fieldsOf, type Solution } from '../physics/solution.ts';
import { largestStretch } from '../results/stretch.ts';
import type { Frame, RunObserver, StepRecord } from '../results/types.ts';
import type { Solves } from '../schemes/solves.ts';
import type { Analysis } from './prepare.ts';
import { placeProbes, Probes } from './probes.ts';

/** For linear ground, and for soft clay, whose indices are measured at larger strains. */
const LARGE_STRAIN = { linear: 0.1, clay: 0.3 };
const BALANCE_TOLERANCE = { 'fluid-mass': 1e-3, energy: 0.03 };

interface Recorded {
  time: number;
  largestResidual: number;
  /** Spent reading probes and handing results over. */
  seconds: number;
  counted: Pick<StepRecord, 'linearIterations' | 'couplingIterations'>;
}

export class Recorder {
  readonly last: Recorded;
  private readonly analysis: Analysis;
  private readonly observer: RunObserver;
  private readonly solves: Solves;
  private readonly solution: Solution;
  probes: Probes;
  private site: Site;
  private readonly worst: Record<'gap' | 'scale' | 'stretch', number>;

  constructor(analysis: Analysis, observer: RunObserver, solution: Solution, solves: Solves) {
    this.analysis = analysis;
    this.observer = observer;
    this.solves = solves;
    this.solution = solution;
    this.site = analysis.site;
    const counted = { linearIterations: 0, couplingIterations: 0 };
    this.last = solves.memories.ofRun('recorded', { time: 0, largestResidual: 0, seconds: 0, counted });
    this.worst = solves.memories.ofRun('worst', { gap: 0, scale: 0, stretch: 0 });
    this.probes = new Probes(analysis.site, analysis.probePlaces, analysis.setup.quantities);
  }

  /** From now on, the solution is on another mesh. */
  moveTo(site: Site): void {
    this.site = site;
    this.probes = new Probes(site, placeProbes(site), this.analysis.setup.quantities);
  }

  get balanceError(): number {
    return this.worst.gap === 0 ? 0 : this.worst.gap / this.worst.scale;
  }

  record(time: number, stage: number, isOutput: boolean): void {
    const { analysis, worst, last, solves, observer } = this;
    const started = performance.now();
    const frame: Frame = {
      time,
      stage,
      waterLevel: this.solution.waterLevel,
      mesh: this.site === analysis.site ? undefined : this.site.mesh,
      fields: fieldsOf(this.site, this.solution),
    };
    const probes = this.probes.read(frame);
    const { terms, scale } = this.solution.balance;
    const sizes = Object.values(frame.fields).map((field) => norm(field.values));
    if (![...sizes, ...terms, ...probes.flat()].every(Number.isFinite)) {
      throw new SolveError('the solution diverged beyond the range of numbers. Check the loads and materials.');
    }
    worst.gap = Math.max(worst.gap, Math.abs(terms.reduce((gap, term) => gap - term)));
    worst.scale = Math.max(worst.scale, scale);
    for (const [name, value] of Object.entries(this.solution.measures ?? {}))
      solves.measure(name, value, (_, latest) => latest);
    const residual = solves.takeResidual();
    const { linearIterations, couplingIterations } = solves.counts;
    observer.step?.({
      time,
      stage,
      isOutput,
      probes,
      balance: terms,
      linearIterations: linearIterations - last.counted.linearIterations,
      couplingIterations: couplingIterations - last.counted.couplingIterations,
      residual,
      measures: solves.takeMeasures(),
    });
    if (isOutput) {
      const { displacement } = frame.fields;
      if (displacement)
        worst.stretch = Math.max(worst.stretch, largestStretch(this.site.domain, stage, displacement.values));
      observer.frame?.(frame);
    }
    last.counted = { linearIterations, couplingIterations };
    last.largestResidual = Math.max(last.largestResidual, residual);
    last.time = time;
    last.seconds += (performance.now() - started) / 1000;
  }

  warnings(): string[] {
    const { balance } = this.analysis.setup;
    const warnings = [...(this.solution.warnings ?? [])];
    if (this.balanceError > BALANCE_TOLERANCE[balance.id]) {
      warnings.push(
        `The ${balance.title.toLowerCase()} is out by ${formatPercent(this.balanceError, 2)}, so the results may be as well. ` +
          'Tighten the tolerances, and use smaller cells where soils meet.',
      );
    }
    if (this.worst.stretch > LARGE_STRAIN[this.analysis.model.soils.some((soil) => soil.clay) ? 'clay' : 'linear']) {
      warnings.push(
        `Strains reach ${formatPercent(this.worst.stretch, 2)}, but the theory holds only for small ones. ` +
          'Check the stiffness, the loads and their units.',
      );
    }
    return warnings;
  }
}
