// The commands that read a project.
import { resolve } from 'node:path';
import { formatPercent, formatTime, formatValue } from '../../core/model/display.ts';
import { refuse } from '../../core/model/errors.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { UnitSystem } from '../../core/model/unit-systems.ts';
import type { ExportFormat, RunId, RunSummary } from '../api/contract.ts';
import { compareRuns, formatCost, formatInput } from '../results/compare.ts';
import { describeMethod, incompleteNotice } from '../results/describe.ts';
import { Project } from '../store/project.ts';
import { compareFields, compareMany } from './compare-many.ts';
import { type Answer, table, tell } from './output.ts';
import { resumeHints } from './run-facts.ts';

export async function withProject(path: string, use: (project: Project) => Answer | Promise<Answer>): Promise<Answer> {
  const project = new Project(path);
  try {
    return await use(project);
  } finally {
    project.close();
  }
}

function warnOfIncomplete(runs: readonly RunSummary[]): void {
  for (const notice of runs.flatMap((run) => incompleteNotice(run) ?? [])) tell(`Warning: ${notice}`);
}

export function listRuns(project: Project): Answer {
  const runs = project.runs();
  const rows = runs.map(({ id, status, startedAt, setup, stats, warnings, title, name, tags, isModelChanged }) => [
    String(id),
    status,
    startedAt.slice(0, 16).replace('T', ' '),
    describeMethod(setup.method),
    String(setup.unknowns),
    formatCost('wallSeconds', stats?.wallSeconds),
    String(warnings.length),
    [title, name && `(${name})`, ...tags.map((tag) => `#${tag}`), isModelChanged && '[model changed since]']
      .filter(Boolean)
      .join(' '),
  ]);
  const header = ['Run', 'Status', 'Started (UTC)', 'Method', 'Unknowns', 'Wall time', 'Warnings', 'Title'];
  return {
    json: runs.map(({ id, setup: { unknowns, method }, frameTimes, ...rest }) => ({
      run: id,
      ...rest,
      unknowns,
      method,
      times: frameTimes,
    })),
    text: runs.length > 0 ? [table([header, ...rows]), ...resumeHints(runs)].join('\n') : 'The project has no runs.',
  };
}

function comparePair(project: Project, first: RunId, second: RunId): { json: object; text: string } {
  const { runs, input, results, cost } = compareRuns(project, first, second);
  const names = runs.map(({ id }) => `Run ${id}`);
  const section = (header: string[], rows: string[][], ifEmpty: string): string =>
    rows.length > 0 ? table([header, ...rows]) : ifEmpty;
  const inputRows = input.map(({ path, a, b }) => [path, formatInput(a), formatInput(b)]);
  const resultRows = results.flatMap(({ probe, quantity, time, a, b, relative }) => {
    const { label, unit } = QUANTITIES[quantity];
    const values = [a, b].map((value) => formatValue(value, unit, 6));
    return relative > 0 ? [[probe, label, formatTime(time), ...values, formatPercent(relative, 3)]] : [];
  });
  const noDifference =
    results.length > 0 ? 'The probes agree but for rounding.' : 'The runs have no probe history in common.';
  const methods = ['Method', ...runs.map(({ setup }) => describeMethod(setup.method))];
  return {
    json: { input, results, cost },
    text: [
      section(['Input', ...names], inputRows, 'The inputs are the same.'),
      section(['Probe', 'Quantity', 'Differs most at', ...names, 'Share of peak'], resultRows, noDifference),
      table([
        ['Cost', ...names],
        methods,
        ...cost.map(({ key, label, a, b }) => [label, formatCost(key, a), formatCost(key, b)]),
      ]),
    ].join('\n\n'),
  };
}

/** The first run is the reference. */
export function compare(project: Project, ids: readonly RunId[], quantities?: readonly QuantityId[]): Answer {
  const runs = ids.map((id) => project.run(id));
  warnOfIncomplete(runs);
  const { json, text } = ids.length > 2 ? compareMany(project, runs) : comparePair(project, ids[0], ids[1]);
  const fields = quantities && compareFields(project, runs, quantities);
  const summaries = runs.map(({ id, status, title, setup, warnings }) => ({
    run: id,
    status,
    title,
    method: setup.method,
    warnings,
  }));
  return {
    json: { runs: summaries, ...json, fields: fields?.json },
    text: fields ? `${text}\n\n${fields.text}` : text,
  };
}

export async function exportResults(
  project: Project,
  run: RunId,
  targets: Partial<Record<ExportFormat, string>>,
): Promise<Answer> {
  const { exportRun } = await import('../results/export.ts');
  const stored = project.run(run);
  const files: Partial<Record<ExportFormat, string>> = {};
  for (const format of ['vtk', 'csv', 'xlsx'] as const) {
    const path = targets[format];
    if (path) files[format] = await exportRun(project, run, format, resolve(path), true);
  }
  const written = Object.values(files).map((path) => `Wrote ${path}`);
  if (written.length === 0) refuse('export', 'say what to write: --vtk DIR, --csv FILE or --xlsx FILE.');
  warnOfIncomplete([stored]);
  return { json: { run, status: stored.status, files }, text: written.join('\n') };
}

export async function report(
  project: Project,
  runs: readonly RunId[],
  out: string,
  units?: UnitSystem,
): Promise<Answer> {
  const { writeReport } = await import('../report/write-report.ts');
  const file = await writeReport(project, runs, resolve(out), true, units);
  warnOfIncomplete(runs.map((run) => project.run(run)));
  return { json: { runs, file }, text: `Wrote ${file}` };
}
