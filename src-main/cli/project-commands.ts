// The commands that continue, label and merge runs, and those for studies and readings.
import { type Command, Option } from 'commander';
import type { RunLabel, TitleBlock } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import type { ModelOptions } from './housekeeping.ts';
import type { FitOptions, ImportOptions } from './monitoring.ts';
import type { Answer } from './output.ts';
import type { RunOptions } from './run.ts';
import type { StudyOptions } from './study.ts';

interface Tools {
  readonly print: (answer: Answer) => void;
  readonly runNumber: (text: string) => number;
  readonly threadCount: (text: string) => number;
}

const repeated = (one: string, all: string[] = []): string[] => [...all, one];

export function addProjectCommands(program: Command, { print, runNumber, threadCount }: Tools): void {
  const on = async (path: string, use: (project: Project) => Answer | Promise<Answer>): Promise<void> =>
    print(await (await import('./stored-runs.ts')).withProject(path, use));
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<project>');

  command('continue', 'go on from the end of a stored run')
    .argument('<run>', 'a run number', runNumber)
    .argument('<model>', "that run's model with further stages")
    .option('--set <path=value>', 'change one input; may be repeated', repeated)
    .option('--threads <n>', 'native threads (default: one for each core)', threadCount)
    .action(async (project: string, continues: number, model: string, options: RunOptions) =>
      print(await (await import('./run.ts')).run(model, { ...options, project, continues })),
    );

  command('resume', 'finish a run that was interrupted or cancelled')
    .argument('<run>', 'a run number', runNumber)
    .option('--threads <n>', 'native threads (default: one for each core)', threadCount)
    .action((path: string, run: number, options: RunOptions) =>
      on(path, async (project) => (await import('./run.ts')).resume(project, run, options)),
    );

  command('label', "show or change the project's title block, or a run's name, tags and notes")
    .argument('[run]', 'a run number', runNumber)
    .option('--job-number <text>')
    .option('--client <text>')
    .option('--author <text>')
    .option('--checker <text>')
    .option('--name <text>', 'of the run')
    .option('--tags <list>', 'of the run, with commas between', (text: string) =>
      text
        .split(',')
        .map((tag) => tag.trim())
        .filter(Boolean),
    )
    .option('--notes <text>', 'of the run')
    .action((path: string, run: number | undefined, options: Partial<TitleBlock & RunLabel>) =>
      on(path, async (project) => (await import('./housekeeping.ts')).label(project, run, options)),
    );

  command('model', 'rename, duplicate or write out a stored model')
    .argument('<model>', 'its number, as "porewave inspect" lists it', runNumber)
    .option('--duplicate', 'add a copy, to which the other options then apply')
    .option('--title <text>', 'rename it')
    .option('--out <file>', 'write it as a model file')
    .action((path: string, id: number, options: ModelOptions) =>
      on(path, async (project) => (await import('./housekeeping.ts')).changeModel(project, id, options)),
    );

  command('delete', 'delete a run, a model or a set of readings for good')
    .argument('<kind>', 'run, model or readings')
    .argument('<number>', 'as "porewave inspect" lists it', runNumber)
    .action((path: string, kind: string, id: number) =>
      on(path, async (project) => (await import('./housekeeping.ts')).remove(project, kind, id)),
    );

  command('merge', "copy other projects' runs into this one, once each")
    .argument('<source...>', 'project files, or folders of them')
    .action((path: string, sources: string[]) =>
      on(path, async (project) => (await import('./study.ts')).merge(project, sources)),
    );

  command('study', "run a study of a model; without one, show the project's studies")
    .argument('[model]', 'a model file')
    .option('--vary <path=a;b;c>', 'sweep these values; repeat it for every combination', repeated)
    .option('--schemes', 'try every scheme that applies')
    .option('--refine', 'halve cells and steps twice, and extrapolate')
    .option('--slurm <dir>', 'write a job array in place of running')
    .action(async (path: string, model: string | undefined, options: StudyOptions) =>
      print(await (await import('./study.ts')).study(path, model, options)),
    );

  command('readings', 'copy monitoring readings into the project')
    .argument('<file>', 'CSV, XLSX or text, with a column of times or dates')
    .requiredOption('--probe <name>', 'the probe at which they were taken')
    .addOption(
      new Option('--quantity <name>').choices(['settlement', 'excessPressure', 'porePressure']).default('settlement'),
    )
    .option('--sheet <name>', 'of a workbook (default: the first with numbers)')
    .option('--column <heading>', 'the heading or number of the column of values, if there are several')
    .option('--time-column <heading>', 'that of the times, if it is not plain')
    .option('--unit <unit>', 'if the heading has none')
    .option('--time-unit <unit>', 'if the heading has none')
    .option('--start <date>', "the date of the model's time zero, as 2024-03-01")
    .addOption(new Option('--date-order <order>').choices(['dmy', 'mdy']))
    .addOption(new Option('--decimal <mark>').choices(['point', 'comma']))
    .action((path: string, file: string, options: ImportOptions) =>
      on(path, async (project) => (await import('./monitoring.ts')).addReadings(project, file, options)),
    );

  command('forecast', "forecast the final settlement by Asaoka's method")
    .argument('<readings>', 'their number', runNumber)
    .option('--from <time>', 'use the readings from this time on, as "90 d"')
    .action((path: string, id: number, { from }: { from?: string }) =>
      on(path, async (project) => (await import('./monitoring.ts')).forecast(project, id, from)),
    );

  command('fit', "fit a model's parameters to readings, and store the fitted run")
    .argument('<readings>', 'their number', runNumber)
    .argument('<model>', 'a model file, with the starting values')
    .requiredOption('--vary <path>', 'a parameter to fit; may be repeated', repeated)
    .action((path: string, id: number, model: string, options: FitOptions) =>
      on(path, async (project) => (await import('./monitoring.ts')).fit(project, id, model, options)),
    );
}
