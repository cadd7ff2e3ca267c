import { formatNumber, formatTime, formatValue } from '../../core/model/display.ts';
import { refuse } from '../../core/model/errors.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { Study, StudyPlan } from '../api/study-contract.ts';
import { performRun } from '../jobs/run-job.ts';
import { Project } from '../store/project.ts';
import type { StudyCase } from '../store/records.ts';
import { studyCases } from '../studies/cases.ts';
import { parseValue } from '../studies/overrides.ts';
import { writeJobArray } from '../studies/slurm.ts';
import { addStudy, listStudies, mergeProjects } from '../studies/study.ts';
import { attachFiles } from '../system/attach.ts';
import { toFailure } from '../system/failures.ts';
import { readModelFile } from '../system/files.ts';
import { type Answer, EXIT, interruption, table, tell } from './output.ts';
import { withProject } from './stored-runs.ts';

export interface StudyOptions {
  readonly vary?: readonly string[];
  readonly schemes?: boolean;
  readonly refine?: boolean;
  readonly slurm?: string;
}

function planOf({ vary, schemes, refine }: StudyOptions): StudyPlan {
  if ([vary, schemes, refine].filter(Boolean).length !== 1)
    refuse('study', 'give one of --vary, --schemes and --refine.');
  if (!vary) return { kind: schemes ? 'schemes' : 'refine' };
  const parameters = vary.map((text) => {
    const [, path, list] =
      /^([^=]+)=(.+)$/s.exec(text) ??
      refuse(`--vary ${text}`, 'write PATH=VALUES, as in "materials.clay.E=5 MPa;10 MPa".');
    return { path: path.trim(), values: list.split(';').map((value) => parseValue(value.trim(), `--vary ${path}`)) };
  });
  return { kind: 'sweep', parameters };
}

function studyText({ id, title, plan, cases, extrapolations }: Study): string {
  const runs = cases.map(({ label, run, status }) => [label, String(run ?? ''), status ?? 'not run']);
  const rows = extrapolations.map(({ probe, quantity, time, values, order, value, error }) => {
    const { label, unit } = QUANTITIES[quantity];
    const found =
      value === undefined
        ? ['no steady convergence', '']
        : [formatValue(value, unit, 6), formatValue(error ?? 0, unit, 2)];
    return [
      probe,
      label,
      formatTime(time),
      formatValue(values[2], unit, 6),
      ...found,
      order ? formatNumber(order, 3) : '',
    ];
  });
  const header = ['Probe', 'Quantity', 'Time', 'Finest run', 'Extrapolated', 'Error of finest', 'Order'];
  return [
    `Study ${id} (${plan.kind}): ${title}`,
    table([['Case', 'Run', 'Status'], ...runs]),
    ...(rows.length > 0 ? [table([header, ...rows])] : []),
  ].join('\n\n');
}

/** A case that fails does not stop the others. Gives the exit status. */
async function runCases(project: Project, cases: readonly StudyCase[]): Promise<number> {
  const cancel = interruption();
  let status: number = EXIT.done;
  for (const [i, { label, input }] of cases.entries()) {
    tell(`Case ${i + 1} of ${cases.length}: ${label}`);
    try {
      const run = await performRun({
        input,
        name: label,
        cancel,
        since: performance.now(),
        destination: () => ({ project }),
      });
      if (!run || run.status === 'cancelled' || cancel.aborted) return EXIT.cancelled;
      for (const warning of run.warnings) tell(`Warning: ${warning}`);
      if (run.failure) refuse('', run.failure);
    } catch (error) {
      tell(toFailure(error).message);
      status = EXIT.failed;
    }
  }
  return status;
}

export async function study(path: string, model: string | undefined, options: StudyOptions): Promise<Answer> {
  if (!model) {
    if (Object.keys(options).length > 0) refuse('study', 'name the model file after the project.');
    return withProject(path, (project) => {
      const studies = listStudies(project);
      return { json: studies, text: studies.map(studyText).join('\n\n') || 'The project has no studies.' };
    });
  }
  const [plan, base] = [planOf(options), readModelFile(model) as ModelInput];
  const cases = await studyCases(base, plan, (input) => attachFiles(input, model, { isChosen: () => true }));
  const project = new Project(path, { create: true });
  try {
    if (options.slurm) await writeJobArray(options.slurm, cases);
    const { id } = addStudy(project, base, plan, cases);
    if (options.slurm) tell(`Wrote the job array. In ${options.slurm}, submit it with "sbatch job.sh".`);
    const status = options.slurm ? EXIT.done : await runCases(project, cases);
    const [stored] = listStudies(project, id);
    return { status, json: stored, text: studyText(stored) };
  } finally {
    project.close();
  }
}

export function merge(project: Project, sources: readonly string[]): Answer {
  const merged = mergeProjects(project, sources);
  return {
    json: merged,
    text: `Runs added: ${merged.added.length}. Already here: ${merged.known}. Unfinished, and left out: ${merged.unfinished}.`,
  };
}
