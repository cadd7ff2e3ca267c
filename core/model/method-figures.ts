import { formatNumber } from './display.ts';

type Figures = Readonly<Record<string, number>>;

/** What a run's own methods counted and measured, by their names for people. */
export function methodFigures({ solvesOf = {}, measures = {} }: { solvesOf?: Figures; measures?: Figures } = {}): Map<
  string,
  number
> {
  const solves = Object.entries(solvesOf).map(([fields, count]) => [`Solves of ${fields}`, count] as const);
  return new Map([...(solves.length > 1 ? solves : []), ...Object.entries(measures)]);
}

export const formatFigure = (value: number): string =>
  Number.isInteger(value) ? String(value) : formatNumber(value, 3);

type CostRow = { readonly key: string; readonly label: string; readonly a?: number; readonly b?: number };

/** Joins comparisons with one reference, whose value comes first. Each has rows for its own methods' figures. */
export function costTable(
  comparisons: readonly { readonly cost: readonly CostRow[] }[],
): { key: string; label: string; values: (number | undefined)[] }[] {
  const rows = new Map(comparisons.flatMap(({ cost }) => cost.map((row) => [row.key, row])));
  return [...rows.values()].map(({ key, label, a }) => ({
    key,
    label,
    values: [a, ...comparisons.map(({ cost }) => cost.find((row) => row.key === key)?.b)],
  }));
}
