// A run's histories as tables, in the units that people read.
import type { Table } from '../../core/formats/table.ts';
import { type DisplayUnit, SIGN_CONVENTION, timeUnit } from '../../core/model/display.ts';
import { isRecordedAt, QUANTITIES } from '../../core/model/quantities.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import { gather } from '../store/steps.ts';
import { describeMethod, describePoint, incompleteNotice, plannedEnd, stressNotice, withUnit } from './describe.ts';
import { readBalance, readHistories, readStepStages } from './histories.ts';

/** Fifteen digits hide the rounding of the division, and are all that a spreadsheet keeps. */
const shown = (values: readonly number[], { size }: DisplayUnit): number[] =>
  values.map((value) => Number((value / size).toPrecision(15)));

function stepColumns(project: Project, run: RunSummary): Table {
  const { id, setup } = run;
  const [times, isOutput] = gather(project.stepBatches(id), [(batch) => batch.time, (batch) => batch.isOutput], 'all');
  const stages = readStepStages(project, run);
  const unit = timeUnit(plannedEnd(setup));
  return [
    { heading: 'Time (s)', values: times },
    ...(unit.size === 1 ? [] : [{ heading: `Time (${unit.symbol})`, values: shown(times, unit) }]),
    { heading: 'Stage', values: stages.map((stage) => setup.stages[stage].name) },
    { heading: 'Output time', values: isOutput.map((flag) => (flag ? 'yes' : 'no')) },
  ];
}

function iterationColumns(project: Project, { id }: RunSummary): Table {
  const headings = ['Linear iterations', 'Coupling iterations', 'Relative residual'];
  return gather(
    project.stepBatches(id),
    [(batch) => batch.linearIterations, (batch) => batch.couplingIterations, (batch) => batch.residual],
    'all',
  ).map((values, i) => ({ heading: headings[i], values }));
}

function probeTables(project: Project, run: RunSummary): Table[] {
  const { of } = readHistories(project, run, 'all');
  return run.setup.probes.map((probe, p) =>
    run.setup.quantities
      .filter((id) => isRecordedAt(probe, id))
      .map((id) => ({ heading: `${probe.name}: ${withUnit(id)}`, values: shown(of(p, id), QUANTITIES[id].unit) })),
  );
}

/** Everything in one table. It has no room for notes, so every row says how the run ended. */
export function historyTable(project: Project, run: RunSummary): Table {
  const steps = stepColumns(project, run);
  const status = { heading: 'Run status', values: steps[0].values.map(() => run.status) };
  return [...steps, status, ...probeTables(project, run).flat()];
}

export function historySheets(project: Project, run: RunSummary): { name: string; table: Table }[] {
  const { setup } = run;
  const steps = stepColumns(project, run);
  const facts = [
    ['Title', run.title],
    ['Run', `${run.id} of ${project.name}`],
    ['Status', incompleteNotice(run) ?? 'done'],
    ...run.warnings.map((warning) => ['Warning', warning]),
    ['Method', describeMethod(setup.method)],
    ['Program', `Porewave ${run.version}`],
    ['Signs', SIGN_CONVENTION],
    ['Stresses', stressNotice(project.runInput(run.id))],
    ...setup.probes.map(({ name, at }, i) => [`Probe ${i + 1}`, `${name}, at ${describePoint(run.geometry, at)}`]),
  ];
  const balance = readBalance(project, run, 'all').terms.map((values, term) => ({
    heading: `${setup.balance.terms[term]} (${setup.balance.unit})`,
    values,
  }));
  return [
    {
      name: 'About',
      table: ['Item', 'Value'].map((heading, i) => ({ heading, values: facts.map((fact) => fact[i]) })),
    },
    ...probeTables(project, run).map((table, i) => ({
      name: `${i + 1} ${setup.probes[i].name}`,
      table: [...steps, ...table],
    })),
    { name: 'Balance', table: [...steps, ...balance] },
    { name: 'Iterations', table: [...steps, ...iterationColumns(project, run)] },
  ];
}
