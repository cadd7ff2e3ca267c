import { basename, extname } from 'node:path';
import { MOST_MESH_BYTES } from '../../core/formats/limits.ts';
import { formatTime } from '../../core/model/display.ts';
import { InputError } from '../../core/model/errors.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import { factsOf, kindOf, requireSize } from '../files/facts.ts';
import { checkModel } from '../jobs/check.ts';
import { describeMesh, describeMethod, plannedEnd } from '../results/describe.ts';
import { type Project, PROJECT_ENDING } from '../store/project.ts';
import { readBytes } from '../system/bytes.ts';
import { isDatabase, readModelFile } from '../system/files.ts';
import { fileText } from './file-text.ts';
import { type Answer, table } from './output.ts';
import { crossings, setupFacts } from './run-facts.ts';
import { listRuns, withProject } from './stored-runs.ts';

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

export async function inspect(path: string): Promise<Answer> {
  if (extname(path).toLowerCase() === PROJECT_ENDING || isDatabase(path)) return withProject(path, inspectProject);
  const [bytes, name] = [readBytes(path, MOST_MESH_BYTES), basename(path)];
  const kind = kindOf(bytes, name);
  if (kind === 'model') return inspectModel(path);
  const facts = factsOf(requireSize(bytes, name), name, kind);
  return { json: facts, text: fileText(facts) };
}
