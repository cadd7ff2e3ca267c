import { DAY, YEAR } from './units.ts';

/** A unit that people read: the shown number is the SI value divided by `size`. */
export interface DisplayUnit {
  readonly symbol: string;
  readonly size: number;
}

export const SIGN_CONVENTION =
  'Stresses, strains and pore pressures are positive in compression, and settlement is positive downward. ' +
  'Other vectors follow the axes, with z upward.';

const TIME_UNITS: readonly (DisplayUnit & { readonly upTo: number })[] = [
  { symbol: 'ms', size: 1e-3, upTo: 0.1 },
  { symbol: 's', size: 1, upTo: 600 },
  { symbol: 'min', size: 60, upTo: 3 * 3600 },
  { symbol: 'h', size: 3600, upTo: DAY },
  { symbol: 'd', size: DAY, upTo: 30 * YEAR },
  { symbol: 'yr', size: YEAR, upTo: Infinity },
];

/** The unit in which a span of this many seconds reads best. */
export function timeUnit(seconds: number): DisplayUnit {
  return TIME_UNITS.find(({ upTo }) => seconds > 0 && seconds < upTo) ?? TIME_UNITS[1];
}

export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export const formatPercent = (share: number, digits?: number): string => `${formatNumber(100 * share, digits)} %`;

export function formatValue(value: number, unit: DisplayUnit, digits = 4): string {
  return `${formatNumber(value / unit.size, digits)} ${unit.symbol}`.trim();
}

export function formatTime(seconds: number, unit: DisplayUnit = timeUnit(seconds)): string {
  return formatValue(seconds, unit, 5);
}

export function formatBytes(bytes: number): string {
  const power = bytes < 1e6 ? 1 : bytes < 1e9 ? 2 : 3;
  return formatValue(bytes, { symbol: `${' kMG'[power]}B`, size: 1e3 ** power }, 3);
}
