import type { UnitSystem } from '../../core/model/unit-systems.ts';
import type { RunId } from '../api/contract.ts';
import { describeMethod, incompleteNotice, isDynamic } from '../results/describe.ts';
import { ShownUnits } from '../results/shown-units.ts';
import type { Project } from '../store/project.ts';
import { VERSION } from '../system/installation.ts';
import { type Block, heading, numbered, type ReportDocument } from './document.ts';
import { balanceTable, statisticsTable } from './sections/checks.ts';
import { differenceBlocks } from './sections/differences.ts';
import { fieldPictures } from './sections/fields.ts';
import { inputBlocks } from './sections/input.ts';
import { methodBlocks } from './sections/method.ts';
import { addedProbeTable, keyResults, probeCharts } from './sections/probes.ts';
import { waveBlocks } from './sections/waves.ts';
import { fingerprint, readSubject, type Subject } from './subject.ts';

const UNITS: Readonly<Record<UnitSystem, string>> = {
  si: 'SI. Values quoted from the model are as entered.',
  us: 'US customary. Values quoted from the model are as entered; balances and warnings are in SI.',
};

const utc = (iso: string): string => `${iso.slice(0, 16).replace('T', ' ')} UTC`;

function titleBlock(project: Project, subjects: readonly Subject[]): Block {
  const runs = subjects.map(({ run, input }) => {
    const status = run.status === 'done' ? 'Completed' : run.status.toUpperCase();
    const warnings = `${run.warnings.length || 'no'} warning${run.warnings.length === 1 ? '' : 's'}`;
    const lines = [
      ...(subjects.length > 1 ? [run.title] : []),
      ...[run.name, run.notes].filter(Boolean),
      `${status}, with ${warnings}. Method: ${describeMethod(run.setup.method)}.`,
      ...(run.continues === undefined ? [] : [`It continues run ${run.continues}, which holds the earlier results.`]),
      ...(run.stats?.resumedAt ? ['It was stopped on the way, and resumed from its stored state.'] : []),
      `Started ${utc(run.startedAt)} with Porewave ${run.version}.`,
      `Input fingerprint (SHA-256): ${fingerprint(input).slice(0, 32)}`,
    ];
    return [`Run ${run.id}`, lines.join('\n')];
  });
  const issued = `${utc(new Date().toISOString())} by Porewave ${VERSION}`;
  const { jobNumber, client, author, checker } = project.titleBlock();
  const job = [
    ['Project', project.name],
    ['Job number', jobNumber],
    ['Client', client],
  ].filter(([, value]) => value);
  return {
    kind: 'facts',
    rows: [
      ...job,
      ...runs,
      ['Units', UNITS[subjects[0].units.system]],
      ['Report written', issued],
      ['Prepared by', author],
      ['Checked by', checker],
    ],
  };
}

function alerts(tone: 'danger' | 'warning', title: string, items: readonly string[]): Block[] {
  return items.length > 0 ? [{ kind: 'alert', tone, title, items }] : [];
}

export function composeReport(project: Project, ids: readonly RunId[], units?: UnitSystem): ReportDocument {
  const subjects = ids.map((id) => readSubject(project, id, new ShownUnits(units)));
  const [first] = subjects;
  const isComparison = subjects.length > 1;
  const shaken = subjects.filter(({ run }) => isDynamic(run));
  const unfinished = subjects.filter(({ run }) => run.status !== 'done');
  const stamp = `NOT A COMPLETE RESULT: ${unfinished.map(({ run }) => `RUN ${run.id} ${run.status.toUpperCase()}`).join(', ')}`;
  const warnings = subjects.flatMap(({ run }) =>
    run.warnings.map((text) => (isComparison ? `Run ${run.id}: ${text}` : text)),
  );
  const runs = `${isComparison ? 'runs' : 'run'} ${ids.join(', ')}`;
  return {
    title: first.run.title,
    subtitle: isComparison ? `Comparison of ${runs}` : 'Calculation report',
    footer: `Porewave ${VERSION} · ${project.name.slice(0, 50)}, ${runs}`,
    stamp: unfinished.length > 0 ? stamp : undefined,
    blocks: numbered([
      ...alerts(
        'danger',
        stamp,
        unfinished.flatMap(({ run }) => incompleteNotice(run) ?? []),
      ),
      titleBlock(project, subjects),
      ...alerts('warning', 'Warnings', warnings),
      ...(isComparison ? [heading('Differences'), ...differenceBlocks(subjects)] : []),
      heading(isComparison ? `Input of run ${first.run.id}` : 'Input'),
      ...inputBlocks(first),
      heading('Method and assumptions'),
      ...methodBlocks(subjects),
      heading('Results at the probes'),
      ...subjects.flatMap(keyResults),
      ...subjects.flatMap(addedProbeTable),
      ...probeCharts(subjects),
      ...(shaken.length > 0 ? [heading('Waves'), ...shaken.flatMap(waveBlocks)] : []),
      heading('Results through the ground'),
      ...subjects.flatMap(fieldPictures),
      heading('Balance and solver statistics'),
      ...subjects.flatMap(balanceTable),
      ...statisticsTable(subjects),
    ]),
  };
}
