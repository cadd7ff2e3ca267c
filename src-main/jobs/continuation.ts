import { isDeepStrictEqual } from 'node:util';
import { refuse } from '../../core/model/errors.ts';
import { parseWith } from '../../core/model/fields.ts';
import { namedFiles, pinsOf } from '../../core/model/file-references.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import { modelSchema } from '../../core/model/schema.ts';
import type { RunId, RunSummary, Series } from '../api/contract.ts';
import { readSeries } from '../results/histories.ts';
import type { Project } from '../store/project.ts';
import { VERSION } from '../system/installation.ts';
import type { Task } from './channel.ts';

const FREE_KEYS = ['title', 'description', 'output', 'probes', 'stages', 'files'];

/** Refuses unless the input is that of the run with further stages. Values are compared in SI units. */
export function requireContinuation(project: Project, run: RunId, input: unknown): Task['from'] {
  const { status, version, setup } = project.run(run);
  if (setup.adapts) refuse(`run ${run}`, 'its mesh adapted, so it cannot be continued. Run the whole model.');
  if (status !== 'done') refuse(`run ${run}`, `it is ${status}. Only a run that is done can be continued.`);
  if (version !== VERSION) refuse(`run ${run}`, `it was solved by version ${version}. Run the whole model again.`);
  const [before, now] = [project.runInput(run), input].map((model) => parseWith(modelSchema, model));
  const requireSame = (path: string, a: unknown, b: unknown): void => {
    if (!isDeepStrictEqual(a, b)) refuse(path, `this differs from run ${run}. Restore it, or run the whole model.`);
  };
  for (const key of Object.keys({ ...before, ...now }) as (keyof typeof now)[]) {
    if (!FREE_KEYS.includes(key)) requireSame(key, before[key], now[key]);
  }
  before.stages.forEach((stage, i) => requireSame(`stages[${i}]`, stage, now.stages[i]));
  const [pinsBefore, pinsNow] = [before, now].map(pinsOf);
  for (const [name, place] of namedFiles(before)) {
    if (pinsBefore.get(name) !== pinsNow.get(name))
      refuse(place, `${name} has changed since run ${run}. Restore it, or run the whole model.`);
  }
  return { path: project.path, run };
}

const INHERITED = /^From run \d+, which this one continues: /;

/** A doubt about the state that a run starts from is a doubt about the run. */
export function withEarlierWarnings(own: readonly string[], earlier: Pick<RunSummary, 'id' | 'warnings'>): string[] {
  const others = earlier.warnings.filter((warning) => !own.includes(warning.replace(INHERITED, '')));
  const marked = (warning: string): string =>
    INHERITED.test(warning) ? warning : `From run ${earlier.id}, which this one continues: ${warning}`;
  return [...new Set([...own, ...others.map(marked)])];
}

/** The series of a run after those of the runs it continues, as far back as they have the quantity and all its probes. */
export function joinedSeries(project: Project, id: RunId, quantity: QuantityId): Series {
  const run = project.run(id);
  const own = readSeries(project, run, quantity);
  if (!run.continues) return own;
  const { probes, quantities } = project.run(run.continues).setup;
  const places = run.setup.probes.map(({ at }) => probes.findIndex((probe) => isDeepStrictEqual(probe.at, at)));
  if (places.includes(-1) || !quantities.includes(quantity)) return own;
  const earlier = joinedSeries(project, run.continues, quantity);
  // The first record repeats the last one of the earlier run.
  return {
    times: earlier.times.concat(own.times.slice(1)),
    probes: own.probes.map(({ name, values }, p) => ({
      name,
      values: earlier.probes[places[p]].values.concat(values.slice(1)),
    })),
  };
}
