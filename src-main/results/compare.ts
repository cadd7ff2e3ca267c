import { isDeepStrictEqual } from 'node:util';
import { formatBytes, formatNumber } from '../../core/model/display.ts';
import { formatPath } from '../../core/model/errors.ts';
import { countBefore } from '../../core/model/history.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { Comparison, RunId, RunSummary } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import { isRecord } from '../system/files.ts';
import { formatFigure, methodFigures } from '../../core/model/method-figures.ts';
import { readHistories } from './histories.ts';
import { noiseOf, peakOf, readerAt } from './numbers.ts';

export const COSTS = {
  unknowns: 'Unknowns',
  steps: 'Steps',
  rejectedSteps: 'Rejected steps',
  factorisations: 'Factorisations',
  linearSolves: 'Linear solves',
  linearIterations: 'Linear iterations',
  couplingIterations: 'Coupling iterations',
  threads: 'Threads',
  wallSeconds: 'Wall time',
  peakMemoryBytes: 'Peak memory',
} as const;

export type CostKey = keyof typeof COSTS;

export const costOf = (run: RunSummary, key: CostKey): number | undefined =>
  key === 'unknowns' ? run.setup.unknowns : run.stats?.[key];

export function formatCost(key: string, value: number | undefined): string {
  if (value === undefined) return '–';
  if (key === 'wallSeconds') return `${formatNumber(value, 3)} s`;
  return key === 'peakMemoryBytes' ? formatBytes(value) : formatFigure(value);
}

/** Each place where the inputs do not all agree, with every input's value there. */
export function inputDifferences(
  values: readonly unknown[],
  keys: readonly PropertyKey[] = [],
): { path: string; values: readonly unknown[] }[] {
  if (values.every((value) => isDeepStrictEqual(value, values[0]))) return [];
  const given = values.filter((value) => value !== undefined);
  const isListOfRecords = given.every((value) => Array.isArray(value) && value.every(isRecord));
  const members = new Set(given.flatMap((value) => Object.keys(value ?? {})));
  if (members.size === 0 || !(isListOfRecords || given.every(isRecord))) return [{ path: formatPath(keys), values }];
  return [...members].flatMap((key) =>
    inputDifferences(
      values.map((value) => (value ? Object.getOwnPropertyDescriptor(value, key)?.value : undefined)),
      [...keys, isListOfRecords ? Number(key) : key],
    ),
  );
}

export const formatInput = (value: unknown): string =>
  value === undefined ? '(not given)' : typeof value === 'string' ? value : JSON.stringify(value);

/** The steps at which two runs are held against each other: wherever one run's steps are the longer, its own. A straight
 * line across the longer step would show a difference that neither run has computed. */
function comparisonTimes(a: readonly number[], b: readonly number[]): number[] {
  const end = Math.min(a.at(-1) ?? -1, b.at(-1) ?? -1);
  const coarser = (own: readonly number[], other: readonly number[]): number[] =>
    own.filter((time, i) => {
      if (time > end) return false;
      const next = countBefore(other, time, false);
      const longestStep = Math.max(time - (own[i - 1] ?? time), (own[i + 1] ?? time) - time);
      return other[next] === time || other[next] - other[next - 1] <= longestStep;
    });
  return [...new Set([...coarser(a, b), ...coarser(b, a)])].sort((x, y) => x - y);
}

function resultDifferences(project: Project, runs: Comparison['runs']): Comparison['results'] {
  const quantities = runs[0].setup.quantities.filter((quantity) => runs[1].setup.quantities.includes(quantity));
  const [first, second] = runs.map((run) => readHistories(project, run, 'all', quantities));
  const instants = comparisonTimes(first.times, second.times).map((time) => ({
    time,
    readA: readerAt(first.times, time),
    readB: readerAt(second.times, time),
  }));
  const noise = quantities.map((id) => Math.max(noiseOf(runs[0], first, id), noiseOf(runs[1], second, id)));
  return runs[0].setup.probes.flatMap(({ name }, probe) => {
    const twin = runs[1].setup.probes.findIndex((other) => other.name === name);
    if (twin < 0 || instants.length === 0) return [];
    return quantities.map((quantity, q) => {
      const [as, bs] = [first.of(probe, quantity), second.of(twin, quantity)];
      const gap = ({ readA, readB }: (typeof instants)[0]): number => Math.abs(readA(as) - readB(bs));
      const worst = instants.reduce((found, now) => (gap(now) > gap(found) ? now : found));
      const relative = gap(worst) > noise[q] ? gap(worst) / Math.max(peakOf(as), peakOf(bs)) : 0;
      return { probe: name, quantity, time: worst.time, a: worst.readA(as), b: worst.readB(bs), relative };
    });
  });
}

/** Largest first, weighed against the largest value in the same unit, so that a quantity near zero does not lead. */
function ranked(results: Comparison['results']): Comparison['results'] {
  type Result = Comparison['results'][number];
  const unitOf = ({ quantity }: Result): string => QUANTITIES[quantity].unit.symbol;
  const gapOf = ({ a, b, relative }: Result): number => (relative > 0 ? Math.abs(a - b) : 0);
  const sizeOf = (result: Result): number =>
    result.relative > 0 ? gapOf(result) / result.relative : Math.abs(result.a);
  const scales = new Map([...Map.groupBy(results, unitOf)].map(([unit, kin]) => [unit, peakOf(kin.map(sizeOf))]));
  const weightOf = (result: Result): number => gapOf(result) / (scales.get(unitOf(result)) || 1);
  return results.toSorted((x, y) => weightOf(y) - weightOf(x));
}

export function compareRuns(project: Project, a: RunId, b: RunId): Comparison {
  const runs = [project.run(a), project.run(b)] as const;
  const differences = inputDifferences([project.runInput(a), project.runInput(b)]);
  const figures = runs.map(({ stats }) => methodFigures(stats));
  return {
    runs,
    input: differences.map(({ path, values }) => ({ path, a: values[0], b: values[1] })),
    results: ranked(resultDifferences(project, runs)),
    cost: [
      ...(Object.keys(COSTS) as CostKey[]).map((key) => ({
        key,
        label: COSTS[key],
        a: costOf(runs[0], key),
        b: costOf(runs[1], key),
      })),
      ...[...new Set(figures.flatMap((own) => [...own.keys()]))].map((label) => ({
        key: label,
        label,
        a: figures[0].get(label),
        b: figures[1].get(label),
      })),
    ],
  };
}
