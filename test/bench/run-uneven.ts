// Usage: run-uneven.ts MODEL PROJECT THREADS. Like `porewave run --json`, but on a shaken mesh, which no model file can state.
import { readFileSync } from 'node:fs';
import { prepareAnalysis } from '../../core/analysis/prepare.ts';
import { runAnalysis } from '../../core/analysis/run.ts';
import { meshGround } from '../../core/mesh/ground.ts';
import { parseModel } from '../../core/model/parse.ts';
import { runAnswer } from '../../src-main/cli/run-answer.ts';
import { pack } from '../../src-main/store/blob.ts';
import { Project } from '../../src-main/store/project.ts';
import { toBatch } from '../../src-main/store/steps.ts';
import { shaken } from './uneven.ts';

const [modelPath, projectPath, threads] = process.argv.slice(2);
const input = JSON.parse(readFileSync(modelPath, 'utf8'));
const model = parseModel(input);
const analysis = prepareAnalysis(model, { mesh: shaken(meshGround(model)) });
const project = new Project(projectPath, { create: true });
const { title, geometry } = model;
const writer = project.beginRun({
  model: project.addModel(input).id,
  input,
  title,
  geometry,
  setup: analysis.setup,
  domain: pack(analysis.domain),
});
const records = [];
const observer = { step: (record) => records.push(record), frame: (frame) => writer.addFrame(frame.time, pack(frame)) };
const outcome = runAnalysis(analysis, observer, { threads: Number(threads) });
writer.addSteps(pack(toBatch(records)));
writer.flush();
const cost = { wallSeconds: performance.now() / 1000, peakMemoryBytes: 1024 * process.resourceUsage().maxRSS };
writer.finish({ ...outcome, stats: { ...outcome.stats, ...cost } });
console.log(JSON.stringify(runAnswer(project, project.run(writer.id)).json));
project.close();
