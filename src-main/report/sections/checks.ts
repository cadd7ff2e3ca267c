import { formatNumber } from '../../../core/model/display.ts';
import { methodFigures } from '../../../core/model/method-figures.ts';
import type { RunStats } from '../../../core/results/types.ts';
import { type CostKey, costOf, COSTS, formatCost } from '../../results/compare.ts';
import { readBalance } from '../../results/histories.ts';
import { columnFormat, peakOf, spread } from '../../results/numbers.ts';
import { type Block, table } from '../document.ts';
import type { Subject } from '../subject.ts';
import { timeFormatterOf } from './probes.ts';

const MOST_TABULATED_TIMES = 6;

export function balanceTable(subject: Subject): Block[] {
  const { title, unit, terms: names } = subject.run.setup.balance;
  const { times, terms } = readBalance(subject.project, subject.run, 'outputs');
  const format = columnFormat(peakOf(terms.map(peakOf)));
  const rows = spread(times.length, MOST_TABULATED_TIMES).map((i) => {
    const [total, ...parts] = terms.map((values) => values[i]);
    const gap = parts.reduce((rest, part) => rest - part, total);
    return [timeFormatterOf(subject)(times[i]), ...[total, ...parts].map(format), formatNumber(gap, 2)];
  });
  const caption = `${subject.name}: ${title.toLowerCase()} since the start, in ${unit}. The gap is the first term less the others.`;
  return table(caption, ['Time', ...names, 'Gap'], rows, 0);
}

export function statisticsTable(subjects: readonly Subject[]): Block[] {
  const measure = (label: string, key: keyof RunStats & ('largestResidual' | 'balanceError')): string[] => [
    label,
    ...subjects.map(({ run }) => formatNumber(run.stats?.[key] ?? NaN, 2)),
  ];
  const own = subjects.map(({ run }) => methodFigures(run.stats));
  const rows = [
    measure('Largest gap in the balance, as a share of its largest term', 'balanceError'),
    measure('Largest relative residual', 'largestResidual'),
    ...Object.entries(COSTS).map(([key, label]) => [
      label,
      ...subjects.map(({ run }) => formatCost(key, costOf(run, key as CostKey))),
    ]),
    ...[...new Set(own.flatMap((facts) => [...facts.keys()]))].map((label) => [
      label,
      ...own.map((facts) => formatCost(label, facts.get(label))),
    ]),
  ];
  return table('Solver statistics', ['Measure', ...subjects.map(({ name }) => name)], rows, 1);
}
