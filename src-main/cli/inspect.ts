import { extname } from 'node:path';
import { formatTime } from '../../core/model/display.ts';
import { InputError, refuse } from '../../core/model/errors.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import { checkModel } from '../jobs/check.ts';
import { describeMesh, describeMethod, plannedEnd } from '../results/describe.ts';
import { type Project, PROJECT_ENDING } from '../store/project.ts';
import { isDatabase, readHeader, readModelFile } from '../system/files.ts';
import { type Answer, table } from './output.ts';
import { crossings, setupFacts } from './run-facts.ts';
import { listRuns, withProject } from './stored-runs.ts';

const UNREAD_KINDS: Readonly<Record<string, readonly string[]>> = {
  'mesh files': ['.msh', '.vtu', '.vtk'],
  'ground-motion records': ['.at2', '.vt2', '.dt2'],
  'tables or records': ['.csv', '.tsv', '.txt', '.dat', '.xlsx', '.xls'],
  'AGS4 files': ['.ags'],
};

function inspectProject(project: Project): Answer {
  const models = project.models().map(({ id, input }) => ({ model: id, title: input.title }));
  const [runs, reports] = [listRuns(project), project.reports()];
  const readings = project.records.allReadings();
  const lines = [
    ...project.runs().flatMap(({ id, stages }) => crossings(stages).map((line) => `Run ${id}: ${line}`)),
    ...models.map(({ model, title }) => `Model ${model}: ${title ?? '(untitled)'}`),
    ...readings.map(({ id, name, probe }) => `Readings ${id}: ${name}, at ${probe}`),
  ];
  return {
    json: { kind: 'project', titleBlock: project.titleBlock(), readings, models, runs: runs.json, reports },
    text: `A project. Models: ${models.length}. Reports: ${reports.length}.\n\n${runs.text}\n\n${lines.join('\n')}`,
  };
}

async function inspectModel(path: string): Promise<Answer> {
  const input = readModelFile(path);
  const { issues, setup } = await checkModel(input);
  if (!setup) throw new InputError(issues);
  const { title, geometry, materials } = input as ModelInput;
  const rows = [
    ['Model', title ?? '(untitled)'],
    ['Geometry', geometry],
    ['Materials', Object.keys(materials).join(', ')],
    ['Mesh', describeMesh(setup)],
    ...setupFacts(setup),
    ['Stages', `${setup.stages.map(({ name }) => name).join(', ')}; ${formatTime(plannedEnd(setup))} in all`],
    ['Output times', String(setup.outputTimes.length)],
    ['Probes', setup.probes.map(({ name }) => name).join(', ') || 'none'],
    ['Method', describeMethod(setup.method)],
    ...setup.warnings.map((warning) => ['Warning', warning]),
  ];
  return { json: { kind: 'model', title, geometry, materials: Object.keys(materials), ...setup }, text: table(rows) };
}

export function inspect(path: string): Promise<Answer> {
  const ending = extname(path).toLowerCase();
  if (ending === PROJECT_ENDING || isDatabase(path)) return withProject(path, inspectProject);
  const [kind] = Object.entries(UNREAD_KINDS).find(([, endings]) => endings.includes(ending)) ?? [];
  // An editor may have added ".txt" to a model's name.
  if (kind && !/^[^\w"]*\{/.test(readHeader(path).toString('latin1'))) {
    refuse(path, `this version does not read ${kind}. It inspects models (.json) and projects (.porewave).`);
  }
  return inspectModel(path);
}
