// Any number of runs against the first: what differs in the input, and the error of each against its cost.
import { formatPercent, formatTime, formatValue } from '../../core/model/display.ts';
import { costTable } from '../../core/model/method-figures.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../api/contract.ts';
import {
  compareRuns,
  type CostKey,
  costOf,
  COSTS,
  formatCost,
  formatInput,
  inputDifferences,
} from '../results/compare.ts';
import { describeMethod } from '../results/describe.ts';
import { fieldDifferences } from '../results/field-difference.ts';
import { headlineQuantities, requireQuantity } from '../results/histories.ts';
import type { Project } from '../store/project.ts';
import { type Answer, table } from './output.ts';

const SHOWN_COSTS: readonly CostKey[] = ['unknowns', 'steps', 'linearIterations', 'couplingIterations', 'wallSeconds'];

const percent = (share: number): string => formatPercent(share, 3);

export function compareFields(
  project: Project,
  runs: readonly RunSummary[],
  quantities: readonly QuantityId[],
): Answer {
  const [reference, ...others] = runs;
  for (const run of runs) for (const quantity of quantities) requireQuantity(run, quantity);
  const found = others.map((run) => fieldDifferences(project, reference, run, quantities));
  const rows = others.flatMap(({ id }, i) =>
    quantities.map((quantity) => {
      const { label, unit } = QUANTITIES[quantity];
      const own = found[i].find((difference) => difference.quantity === quantity);
      if (!own) return [String(id), label, 'nothing to compare', '', '', ''];
      const time = formatTime(own.time) + (own.isInterpolated ? ', interpolated' : '');
      const norms = [own.rootMeanSquare, own.largest].map((value) => formatValue(value, unit, 3));
      return [String(id), label, time, ...norms, percent(own.relative)];
    }),
  );
  const header = [
    'Run',
    `Field, against run ${reference.id}`,
    'Differs most at',
    'Root mean square',
    'Largest',
    'Share',
  ];
  return {
    json: others.flatMap(({ id }, i) => found[i].map((difference) => ({ run: id, ...difference }))),
    text: table([header, ...rows]),
  };
}

export function compareMany(project: Project, runs: readonly RunSummary[]): { json: object; text: string } {
  const [reference, ...others] = runs;
  const input = inputDifferences(runs.map(({ id }) => project.runInput(id)));
  const comparisons = others.map(({ id }) => compareRuns(project, reference.id, id));
  const results = others.map(({ id }, i) => ({ run: id, results: comparisons[i].results }));
  const cost = costTable(comparisons);
  const quantities = headlineQuantities(project, reference);
  const errorOf = (i: number, id: QuantityId): string => {
    const shares = results[i].results.flatMap(({ quantity, relative }) => (quantity === id ? relative : []));
    return shares.length > 0 ? percent(Math.max(...shares)) : '–';
  };
  const rows = runs.map((run, i) => [
    String(run.id),
    describeMethod(run.setup.method),
    ...quantities.map((id) => (i === 0 ? 'reference' : errorOf(i - 1, id))),
    ...SHOWN_COSTS.map((key) => formatCost(key, costOf(run, key))),
  ]);
  const header = [
    'Run',
    'Method',
    ...quantities.map((id) => QUANTITIES[id].label),
    ...SHOWN_COSTS.map((key) => COSTS[key]),
  ];
  const inputRows = input.map(({ path, values }) => [path, ...values.map(formatInput)]);
  return {
    json: { input, comparisons: results, cost },
    text: [
      input.length > 0
        ? table([['Input', ...runs.map(({ id }) => `Run ${id}`)], ...inputRows])
        : 'The inputs are the same.',
      `The largest gap to run ${reference.id} at any probe, as a share of its peak, and the cost:\n${table([header, ...rows])}`,
    ].join('\n\n'),
  };
}
