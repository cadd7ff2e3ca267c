// The command line. Each command loads its own code, so that none pays for another's libraries.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import { UNIT_SYSTEMS, type UnitSystem } from '../../core/model/unit-systems.ts';
import type { ApiFailure, ExportFormat } from '../api/contract.ts';
import { codeOf, toFailure } from '../system/failures.ts';
import { VERSION } from '../system/installation.ts';
import type { OpenOptions } from './open.ts';
import { type Answer, EXIT, printable, tell } from './output.ts';
import { addProjectCommands } from './project-commands.ts';
import type { RunOptions } from './run.ts';
import { addViewCommands } from './views.ts';

const MOST_THREADS = 1024;
const given = process.argv.slice(2);
const wantsJson = given.includes('--json');

function print({ json, text, status = EXIT.done }: Answer): void {
  process.exitCode = status;
  if (wantsJson) console.log(JSON.stringify(json));
  else if (text) console.log(printable(text));
}

function fail({ code, message, issues }: ApiFailure): void {
  tell(message);
  const [status, word] = code === 'internal' ? [EXIT.fault, 'error'] : [EXIT.badInput, 'bad-input'];
  print({ status, json: { status: word, error: message, issues }, text: '' });
}

const wholeNumber = (most: number, remedy: string) => (text: string) => {
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > most) throw new InvalidArgumentError(remedy);
  return Number(text);
};
const runNumber = wholeNumber(Number.MAX_SAFE_INTEGER, 'Give the number of a run, as "porewave runs" lists it.');
const runNumbers = (text: string, all: number[] = []): number[] => [...all, runNumber(text)];
const threadCount = wholeNumber(MOST_THREADS, `Give a whole number from 1 to ${MOST_THREADS}.`);

type StoredRuns = typeof import('./stored-runs.ts');
type Project = Parameters<StoredRuns['listRuns']>[0];

async function onProject(
  path: string,
  use: (commands: StoredRuns, project: Project) => Answer | Promise<Answer>,
): Promise<void> {
  const commands = await import('./stored-runs.ts');
  print(await commands.withProject(path, (project) => use(commands, project)));
}

const program = new Command('porewave')
  .description('Consolidation and wave propagation in saturated ground. Without a command, the window opens.')
  .version(VERSION)
  .option('--json', 'print one JSON value, in SI units')
  .option(
    '--allow-folder <dir>',
    'let a model read files there, besides in its own folder; may be repeated',
    (one: string, all: string[] = []) => [...all, one],
  )
  .hook('preAction', async (command) => {
    const { allowFolder } = command.opts<{ allowFolder?: string[] }>();
    if (allowFolder) (await import('../system/attach.ts')).allowedFolders.push(...allowFolder);
  })
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => undefined })
  .exitOverride();

program
  .command('open')
  .description('open the window')
  .argument('[project]', 'a project file, created if it is new (default: the last one)')
  .option('--browser', 'use the web browser in place of Electron')
  .option('--no-launch', 'only print the address for a browser')
  .action(async (path: string | undefined, options: OpenOptions) =>
    (await import('./open.ts')).open(path, { ...options, json: wantsJson }),
  );

program
  .command('run')
  .description('solve a model and store the run')
  .argument('<model>', 'a model file')
  .option('--project <file>', "where to store it (default: the model's name with .porewave, in the working folder)")
  .option('--set <path=value>', 'change one input; may be repeated', (one: string, all: string[] = []) => [...all, one])
  .option('--threads <n>', 'native threads (default: one for each core)', threadCount)
  .action(async (model: string, options: RunOptions) => print(await (await import('./run.ts')).run(model, options)));

program
  .command('runs')
  .description("list a project's runs")
  .argument('<project>')
  .action((path: string) => onProject(path, ({ listRuns }, project) => listRuns(project)));

program
  .command('compare')
  .description('show how runs differ from the first in input, results and cost')
  .argument('<project>')
  .argument('<a>', 'the number of the reference run', runNumber)
  .argument('<b>', 'another run number', runNumber)
  .argument('[more...]', 'further run numbers', runNumbers)
  .addOption(
    new Option('--field <quantity...>', 'add the norms of its difference through the ground').choices(
      Object.keys(QUANTITIES),
    ),
  )
  .action((path: string, a: number, b: number, more: number[] = [], { field }: { field?: QuantityId[] }) =>
    onProject(path, ({ compare }, project) => compare(project, [a, b, ...more], field)),
  );

program
  .command('export')
  .description("write a run's results")
  .argument('<project>')
  .argument('<run>', 'a run number', runNumber)
  .option('--vtk <dir>', 'every frame, as a .pvd series')
  .option('--csv <file>', 'the probe histories')
  .option('--xlsx <file>', 'the probe histories and the balance')
  .action((path: string, run: number, targets: Partial<Record<ExportFormat, string>>) =>
    onProject(path, ({ exportResults }, project) => exportResults(project, run, targets)),
  );

program
  .command('report')
  .description('write a report on one run, or comparing several')
  .argument('<project>')
  .argument('<run...>', 'run numbers', runNumbers)
  .requiredOption('--out <file>', 'ending in .pdf, .docx or .html')
  .addOption(new Option('--units <system>', 'SI or US customary').choices(UNIT_SYSTEMS).default('si'))
  .action((path: string, runs: number[], { out, units }: { out: string; units: UnitSystem }) =>
    onProject(path, ({ report }, project) => report(project, runs, out, units)),
  );

addViewCommands(program, print, runNumber);
addProjectCommands(program, { print, runNumber, threadCount });

program
  .command('inspect')
  .description('say what a model, project, mesh, record, table or AGS4 file holds, or what is wrong with it')
  .argument('<file>')
  .action(async (path: string) => print(await (await import('./inspect.ts')).inspect(path)));

program
  .command('borehole')
  .description("show a borehole's strata with mv and cv from its oedometer tests, and start a model from them")
  .argument('<file>', 'an AGS4 file')
  .argument('<id>', 'the borehole, as "porewave inspect" lists it')
  .option('--out <file>', 'write the starting model here')
  .action(async (path: string, id: string, options: { out?: string }) =>
    print(await (await import('./borehole.ts')).borehole(path, id, options)),
  );

program
  .command('methods')
  .description('list the formulations, schemes and solvers')
  .action(async () => print((await import('./methods.ts')).methods()));

program
  .command('verify')
  .description('hold computed against reference values')
  .argument('[case...]', 'the cases to run (default: the quick ones)')
  .option('--long', 'with no case named, run the long ones too')
  .option('--list', 'list the cases without running them')
  .action(async (ids: string[], options: object) => print((await import('./verify.ts')).verify(ids, options)));

// A reader such as `head` may leave early, which must not cost a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') process.exitCode = EXIT.fault;
  });
}

const namesNoCommand = given.every((arg) => ['--json', '--browser', '--no-launch'].includes(arg));
try {
  await program.parseAsync(namesNoCommand ? ['open', ...given] : given, { from: 'user' });
} catch (error) {
  if (!(error instanceof CommanderError)) fail(toFailure(error));
  else if (error.exitCode !== 0) {
    fail({
      code: 'bad-input',
      message: `${error.message.replace(/^error: /, '')}\nSee "porewave --help".`,
      issues: [],
    });
  }
}
