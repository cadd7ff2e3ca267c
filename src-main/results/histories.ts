import { refuse } from '../../core/model/errors.ts';
import { isRecordedAt, type QuantityId } from '../../core/model/quantities.ts';
import type { BalanceSeries, RunSummary, Series } from '../api/contract.ts';
import type { Iterations } from '../api/views-contract.ts';
import type { Project } from '../store/project.ts';
import { type ColumnPicker, gather } from '../store/steps.ts';
import { isDynamic } from './describe.ts';
import { type Histories, peakOf } from './numbers.ts';

const MOTIONS = [
  ['settlement', 'velocityZ'],
  ['displacementX', 'velocityX'],
  ['displacementY', 'velocityY'],
] as const;

const time: ColumnPicker = (batch) => batch.time;

export function requireQuantity({ id, setup }: RunSummary, quantity: QuantityId): number {
  const index = setup.quantities.indexOf(quantity);
  return index >= 0
    ? index
    : refuse('quantity', `run ${id} has no ${quantity}. It has ${setup.quantities.join(', ')}.`);
}

export function readHistories(
  project: Project,
  run: RunSummary,
  steps: 'all' | 'outputs',
  quantities = run.setup.quantities,
): Histories {
  const indices = quantities.map((quantity) => requireQuantity(run, quantity));
  const pickers = run.setup.probes.flatMap((_, p) =>
    indices.map(
      (q): ColumnPicker =>
        (batch) =>
          batch.probes[p][q],
    ),
  );
  const [times, ...columns] = gather(project.stepBatches(run.id), [time, ...pickers], steps);
  return {
    times,
    quantities,
    of: (probe, quantity) => {
      if (!quantities.includes(quantity)) throw new Error(`The history of ${quantity} was not read.`);
      return columns[probe * quantities.length + quantities.indexOf(quantity)];
    },
  };
}

/** The quantities that an engineer looks at first. Of waves, those along the axis on which the probes move most. */
export function headlineQuantities(project: Project, run: RunSummary): QuantityId[] {
  if (!isDynamic(run)) return ['settlement', 'excessPressure', 'verticalEffectiveStress'];
  const motions = MOTIONS.filter(([, velocity]) => run.setup.quantities.includes(velocity));
  const { of } = readHistories(
    project,
    run,
    'all',
    motions.map(([, velocity]) => velocity),
  );
  const peaks = motions.map(([, velocity]) => peakOf(run.setup.probes.map((_, p) => peakOf(of(p, velocity)))));
  const [displacement, velocity] = motions[peaks.indexOf(Math.max(...peaks))];
  return [...new Set<QuantityId>(['settlement', 'excessPressure', displacement, velocity])];
}

/** The stage of each step, as an index into the set-up's stages. A continued run's set-up lists only those that it adds. */
export function readStepStages(project: Project, { id, setup }: RunSummary): number[] {
  const earlier = project.runInput(id).stages.length - setup.stages.length;
  const [stages] = gather(project.stepBatches(id), [(batch) => batch.stage], 'all');
  return stages.map((stage) => Math.max(0, stage - earlier));
}

export function readSeries(project: Project, run: RunSummary, quantity: QuantityId): Series {
  const { times, of } = readHistories(project, run, 'all', [quantity]);
  return {
    times,
    probes: run.setup.probes.flatMap((probe, p) =>
      isRecordedAt(probe, quantity) ? { name: probe.name, values: of(p, quantity) } : [],
    ),
  };
}

export function readIterations(project: Project, run: RunSummary): Iterations {
  const pickers: ColumnPicker[] = [time, (batch) => batch.linearIterations, (batch) => batch.couplingIterations];
  const names = Object.keys(run.stats?.measures ?? {});
  pickers.push(
    ...names.map(
      (name): ColumnPicker =>
        (batch) =>
          batch.measures?.[name] ?? batch.time.map(() => NaN),
    ),
  );
  const [times, linear, coupling, ...own] = gather(project.stepBatches(run.id), pickers, 'all').map((all) =>
    all.slice(1),
  );
  const measures = names.map((name, i) => {
    const steps = [...times.keys()].filter((step) => !Number.isNaN(own[i][step]));
    return { name, steps, values: steps.map((step) => own[i][step]) };
  });
  return { times, linear, coupling, measures };
}

export function readBalance(project: Project, run: RunSummary, steps: 'all' | 'outputs'): BalanceSeries {
  const pickers = run.setup.balance.terms.map(
    (_, term): ColumnPicker =>
      (batch) =>
        batch.balance[term],
  );
  const [times, ...terms] = gather(project.stepBatches(run.id), [time, ...pickers], steps);
  return { times, terms };
}
