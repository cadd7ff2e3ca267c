// The commands that read new answers out of a stored run. Each loads its own code.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { formatNumber, formatTime } from '../../core/model/display.ts';
import { refuse } from '../../core/model/errors.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../api/contract.ts';
import { incompleteNotice, isDynamic, withUnit } from '../results/describe.ts';
import type { Project } from '../store/project.ts';
import { type Answer, table, tell } from './output.ts';

type SampleOptions = { readonly at?: number[][]; readonly keep?: boolean; readonly quantity: QuantityId };

function addPoint(text: string, all: number[][] = []): number[][] {
  const point = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  if (!point.every(Number.isFinite)) throw new InvalidArgumentError('Give coordinates in metres, such as 5,-2.');
  return [...all, point];
}

async function sample(
  project: Project,
  run: RunSummary,
  { at: given, keep, quantity }: SampleOptions,
): Promise<Answer> {
  const { labelRun, readSamples } = await import('../results/samples.ts');
  const kept = run.addedProbes ?? [];
  const at = given ?? kept;
  if (at.length === 0) refuse('sample', `give a point with --at. Run ${run.id} has no added probes.`);
  const { times, values } = await readSamples(project, run, quantity, at);
  if (keep) labelRun(project, run.id, { addedProbes: [...kept, ...at] });
  const cell = (value: number | null): string =>
    value === null ? 'dug away' : formatNumber(value / QUANTITIES[quantity].unit.size);
  const rows = times.map((time, i) => [formatTime(time), ...values[i].map(cell)]);
  return {
    json: { run: run.id, status: run.status, quantity, points: at, times, values },
    text: `${withUnit(quantity)}\n${table([['Time', ...at.map((point) => `at ${point.join()}`)], ...rows])}`,
  };
}

async function waves(project: Project, run: RunSummary): Promise<Answer> {
  if (!isDynamic(run)) refuse(`run ${run.id}`, 'it has no dynamic stage, so no waves.');
  const { readSeismograms, speedsOf } = await import('../results/waves.ts');
  const { waveTables } = await import('../results/wave-tables.ts');
  const model = (await import('../system/load-model.ts')).loadModel(project.runInput(run.id));
  const seismograms = readSeismograms(project, run);
  const tables = waveTables(model, seismograms).map(
    ({ caption, header, rows }) => `${caption}\n${table([header, ...rows])}`,
  );
  return { json: { run: run.id, status: run.status, seismograms, speeds: speedsOf(model) }, text: tables.join('\n\n') };
}

export function addViewCommands(
  program: Command,
  print: (answer: Answer) => void,
  runNumber: (text: string) => number,
): void {
  const onRun = async (path: string, id: number, use: typeof waves): Promise<void> => {
    const { withProject } = await import('./stored-runs.ts');
    const answer = await withProject(path, (project) => {
      const run = project.run(id);
      const notice = incompleteNotice(run);
      if (notice) tell(`Warning: ${notice}`);
      return use(project, run);
    });
    print(answer);
  };
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<project>').argument('<run>', 'a run number', runNumber);

  command('sample', 'read a stored run at any points, at every output time')
    .option(
      '--at <x,z>',
      "a point in metres, elevation last; may be repeated (default: the run's added probes)",
      addPoint,
    )
    .option('--keep', 'add these points to the run as probes')
    .addOption(new Option('--quantity <id>', 'what to read').choices(Object.keys(QUANTITIES)).default('settlement'))
    .action((path: string, id: number, options: SampleOptions) =>
      onRun(path, id, (project, run) => sample(project, run, options)),
    );
  command('waves', 'give peak motions, spectra, wave speeds and shear-wave splitting').action(
    (path: string, id: number) => onRun(path, id, waves),
  );
}
