import { formatBytes, formatNumber, formatTime } from '../../core/model/display.ts';
import { AXES, isRecordedAt, type QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../api/contract.ts';
import { describeMethod, withUnit } from '../results/describe.ts';
import type { Histories } from '../results/numbers.ts';
import { headlineQuantities, readBalance, readHistories } from '../results/histories.ts';
import { quantityFormat, spread } from '../results/numbers.ts';
import type { Project } from '../store/project.ts';
import { type Answer, EXIT, table } from './output.ts';
import { crossings } from './run-facts.ts';

const MOST_PRINTED_TIMES = 12;

function probeJson({ geometry, setup }: RunSummary, { times, of }: Histories, probe: number): object {
  const vectors = (component: (axis: number) => readonly number[]): number[][] => {
    const components = AXES[geometry].map(component);
    return times.map((_, i) => components.map((values) => values[i]));
  };
  const along = (name: 'displacement' | 'velocity', axis: number): readonly number[] =>
    of(probe, `${name}${'XYZ'[axis]}` as QuantityId);
  const own = setup.quantities.filter((quantity) => isRecordedAt(setup.probes[probe], quantity));
  const upward = of(probe, 'settlement').map((settlement) => -settlement);
  return {
    ...Object.fromEntries(own.map((quantity) => [quantity, of(probe, quantity)])),
    ...(own.includes('settlement') && {
      displacement: vectors((axis) => (axis === 2 ? upward : along('displacement', axis))),
    }),
    ...(setup.quantities.includes('velocityZ') && { velocity: vectors((axis) => along('velocity', axis)) }),
  };
}

function probeTable(project: Project, run: RunSummary, histories: Histories): string[] {
  const { times, of } = histories;
  const quantities = headlineQuantities(project, run);
  const formats = quantities.map((id) => quantityFormat(run, histories, id));
  const shown = spread(times.length, MOST_PRINTED_TIMES);
  const rows = run.setup.probes.flatMap((probe, p) =>
    shown.map((i) => [
      probe.name,
      formatTime(times[i]),
      ...quantities.map((id, q) => (isRecordedAt(probe, id) ? formats[q](of(p, id)[i]) : '–')),
    ]),
  );
  if (rows.length === 0) return [];
  const cut = shown.length < times.length ? ` ${shown.length} of ${times.length} output times are shown.` : '';
  const signs = `Settlement is positive downward, stress positive in compression.${cut}`;
  return ['', table([['Probe', 'Time', ...quantities.map(withUnit)], ...rows]), '', signs];
}

export function runAnswer(project: Project, run: RunSummary): Answer {
  const { setup, stats, status } = run;
  const histories = readHistories(project, run, 'outputs');
  const balance = readBalance(project, run, 'outputs');
  const cost = stats
    ? `, ${stats.steps} steps, ${formatNumber(stats.wallSeconds, 3)} s, ${formatBytes(stats.peakMemoryBytes)}`
    : '';
  return {
    status: status === 'done' ? EXIT.done : status === 'cancelled' ? EXIT.cancelled : EXIT.failed,
    json: {
      run: run.id,
      status,
      failure: run.failure,
      project: project.path,
      title: run.title,
      unknowns: setup.unknowns,
      method: setup.method,
      warnings: run.warnings,
      continues: run.continues,
      resumableFrom: run.resumableFrom,
      stages: run.stages,
      initialImbalance: setup.initialImbalance,
      estimate: setup.estimate,
      times: histories.times,
      probes: Object.fromEntries(setup.probes.map(({ name }, probe) => [name, probeJson(run, histories, probe)])),
      balance: { ...setup.balance, terms: setup.balance.terms.map((name, i) => ({ name, values: balance.terms[i] })) },
      stats,
    },
    text: [
      `Run ${run.id} ${status}: ${run.title}`,
      `${describeMethod(setup.method)}; ${setup.unknowns} unknowns${cost}`,
      `Stored in ${project.path}`,
      ...(run.continues ? [`Continues run ${run.continues}`] : []),
      ...(stats?.resumedAt ? [`Resumed at ${stats.resumedAt.map((time) => formatTime(time)).join(', ')}`] : []),
      ...crossings(run.stages),
      ...(status === 'done' ? probeTable(project, run, histories) : []),
    ].join('\n'),
  };
}
