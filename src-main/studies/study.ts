import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Extrapolation, Study, StudyPlan } from '../api/study-contract.ts';
import { readHistories } from '../results/histories.ts';
import { peakOf } from '../results/numbers.ts';
import type { Merged } from '../store/merge.ts';
import { Project, PROJECT_ENDING } from '../store/project.ts';
import type { StoredStudy, StudyCase } from '../store/records.ts';

const EXTRAPOLATED: QuantityId[] = ['settlement', 'excessPressure'];
const ROUND_OFF = 1e-9;
/** An order outside these is chance, as when the errors of cells and steps cancel. */
const [LEAST_ORDER, MOST_ORDER] = [0.5, 4.5];

/** From three values at a spacing that halves. Differences below `noise` count as none. */
export function richardson(
  [coarse, middle, fine]: readonly number[],
  noise: number,
): Pick<Extrapolation, 'order' | 'value' | 'error'> {
  const [first, second] = [middle - coarse, fine - middle];
  if (Math.max(Math.abs(first), Math.abs(second)) <= noise) return { value: fine, error: 0 };
  const order = Math.log2(first / second);
  if (!(order >= LEAST_ORDER && order <= MOST_ORDER)) return {};
  const rest = second / (first / second - 1);
  return { order, value: fine + rest, error: Math.abs(rest) };
}

function extrapolate(project: Project, runs: readonly RunSummary[]): Extrapolation[] {
  const histories = runs.map((run) => readHistories(project, run, 'outputs', EXTRAPOLATED));
  const rowsAt = (time: number): number[] =>
    histories.map(({ times }) => times.findLastIndex((t) => Math.abs(t - time) <= ROUND_OFF * time));
  // A stage with a goal ends at another time in each run.
  const time = histories[0].times.findLast((t) => !rowsAt(t).includes(-1));
  if (time === undefined) return [];
  const { probes } = runs[0].setup;
  return EXTRAPOLATED.flatMap((quantity) => {
    const peak = peakOf(probes.flatMap((_, p) => histories[2].of(p, quantity)));
    return probes.map(({ name }, p) => {
      const values = rowsAt(time)
        .map((row, i) => histories[i].of(p, quantity)[row])
        .map((value) => (Math.abs(value) > ROUND_OFF * peak ? value : 0));
      return { probe: name, quantity, time, values, ...richardson(values, ROUND_OFF * peak) };
    });
  });
}

function describe(project: Project, { cases, ...study }: StoredStudy): Study {
  const runs = cases.map(({ run }) => (run ? project.run(run) : undefined));
  const done = runs.flatMap((run) => (run?.status === 'done' ? run : []));
  return {
    ...study,
    cases: cases.map(({ label }, i) => ({ label, run: runs[i]?.id, status: runs[i]?.status })),
    extrapolations: study.plan.kind === 'refine' && done.length === cases.length ? extrapolate(project, done) : [],
  };
}

export function listStudies(project: Project, only?: number): Study[] {
  return project.records.studies().flatMap((study) => (only && study.id !== only ? [] : describe(project, study)));
}

export function addStudy(project: Project, base: ModelInput, plan: StudyPlan, cases: readonly StudyCase[]): Study {
  return listStudies(project, project.records.addStudy(base.title ?? 'Untitled model', plan, cases))[0];
}

function projectsAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => name.endsWith(PROJECT_ENDING));
  if (names.length === 0) refuse(path, `this folder holds no project (${PROJECT_ENDING}). Has its job array run?`);
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).map((name) => join(path, name));
}

/** A folder stands for the projects in it. Runs that answer a study's case take its label as their name. */
export function mergeProjects(project: Project, paths: readonly string[]): Merged {
  const total = { added: [] as number[], known: 0, unfinished: 0 };
  for (const path of paths.flatMap(projectsAt)) {
    const source = new Project(path, { isSource: true });
    try {
      if (source.path === project.path) continue;
      const { added, known, unfinished } = project.merge(source);
      total.added.push(...added);
      total.known += known;
      total.unfinished += unfinished;
    } finally {
      source.close();
    }
  }
  for (const { run, label } of project.records.studies().flatMap(({ cases }) => cases)) {
    if (run && total.added.includes(run) && !project.run(run).name) project.labelRun(run, { name: label });
  }
  return total;
}
