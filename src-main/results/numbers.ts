// How histories are read and printed, in the terminal and in reports.
import { formatNumber } from '../../core/model/display.ts';
import { countBefore } from '../../core/model/history.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../api/contract.ts';

/** Some quantities at every probe, in SI units. */
export interface Histories {
  readonly times: readonly number[];
  readonly quantities: readonly QuantityId[];
  readonly of: (probe: number, quantity: QuantityId) => readonly number[];
}

/** Below this share of the largest value of its kind, a number is rounding error. */
export const NOISE = 1e-9;

export const peakOf = (values: readonly number[]): number =>
  values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

/** Reads a series at a time: at a jump, the value after it, and beyond its end the last. */
export function readerAt(times: readonly number[], time: number): (values: readonly number[]) => number {
  const last = Math.max(0, countBefore(times, time, true) - 1);
  if (times[last] === time || last === times.length - 1) return (values) => values[last];
  const share = (time - times[last]) / (times[last + 1] - times[last]);
  return (values) => values[last] + share * (values[last + 1] - values[last]);
}

/** Writes a column's numbers with the same decimals: four digits of its peak. */
export function columnFormat(peak: number): (value: number) => string {
  if (peak > 0 && (peak < 1e-3 || peak >= 1e7))
    return (value) => formatNumber(Math.abs(value) < 1e-6 * peak ? 0 : value);
  const decimals = peak === 0 ? 0 : Math.max(0, 3 - Math.floor(Math.log10(peak * (1 - 1e-6))));
  return (value) => (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
}

/** At most `most` indices, evenly spread, with the first and the last. */
export function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, length - 1)));
}

/** The size below which a run's values of a quantity are rounding error: pressures are judged with stresses. */
export function noiseOf({ setup }: RunSummary, { quantities, of }: Histories, id: QuantityId): number {
  const kin = quantities.filter((other) => QUANTITIES[other].unit.symbol === QUANTITIES[id].unit.symbol);
  return NOISE * peakOf(kin.flatMap((other) => setup.probes.map((_, probe) => peakOf(of(probe, other)))));
}

/** Writes SI values of one quantity in the unit that people read, with the same decimals at every probe. */
export function quantityFormat(
  run: RunSummary,
  histories: Histories,
  id: QuantityId,
  { size } = QUANTITIES[id].unit,
): (value: number) => string {
  const peak = peakOf(run.setup.probes.map((_, probe) => peakOf(histories.of(probe, id))));
  const format = columnFormat(peak > noiseOf(run, histories, id) ? peak / size : 0);
  return (value) => format(value / size);
}
