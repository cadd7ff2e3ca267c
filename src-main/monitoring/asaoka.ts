// Asaoka (1978): under a constant load, settlements at equal intervals lie on a line against their predecessors.
import { refuse } from '../../core/model/errors.ts';
import type { Forecast, Readings } from '../api/study-contract.ts';
import { readerAt } from '../results/numbers.ts';

const LEAST_READINGS = 4;
const MOST_INTERVALS = 20;
const TRUSTED_DEGREE = 0.6;
const MOST_DRIFT = 0.1;

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

type Series = Pick<Readings, 'times' | 'values'>;
type Line = Omit<Forecast, 'degree' | 'warnings'>;

/** Through the readings at the times `used`. There is none if they do not level off. */
function lineOf({ times, values }: Series, used: readonly number[]): Line | undefined {
  const count = Math.min(MOST_INTERVALS, used.length - 1);
  const interval = (used[used.length - 1] - used[0]) / count;
  const even = Array.from({ length: count + 1 }, (_, i) => readerAt(times, used[0] + i * interval)(values));
  const [x, y] = [even.slice(0, -1), even.slice(1)];
  const [mx, my] = [mean(x), mean(y)];
  const slope = mean(x.map((v, i) => (v - mx) * (y[i] - my))) / mean(x.map((v) => (v - mx) ** 2));
  if (!(slope > 0 && slope < 1 - 1e-9)) return undefined;
  const intercept = my - slope * mx;
  return { finalSettlement: intercept / (1 - slope), intercept, slope, interval };
}

/** The degree is a share of the forecast itself, so a forecast that is far too low can still look well advanced. */
function driftWarnings(series: Series, used: readonly number[], { finalSettlement }: Line): string[] {
  const later = used.slice(Math.floor(used.length / 2));
  const line = later.length >= LEAST_READINGS ? lineOf(series, later) : undefined;
  const drift = line ? line.finalSettlement / finalSettlement - 1 : 0;
  if (!(drift > MOST_DRIFT)) return [];
  return [
    `The later half of these readings alone gives ${Math.round(100 * drift)} % more, so the forecast is still ` +
      'growing and probably too low. Start later, or wait for more readings.',
  ];
}

export function asaoka(readings: Series & Pick<Readings, 'quantity'>, from = 0): Forecast {
  const { times, values, quantity } = readings;
  if (quantity !== 'settlement') refuse('readings', "Asaoka's method needs settlements. Choose other readings.");
  const used = times.filter((time) => time >= from);
  if (used.length < LEAST_READINGS)
    refuse(
      'from',
      `a forecast needs ${LEAST_READINGS} readings, and ${used.length} are left. Start earlier, or add readings.`,
    );
  const line =
    lineOf(readings, used) ??
    refuse(
      'from',
      'these readings do not level off, so they give no final settlement. Start after the last change of load.',
    );
  const [first, degree] = [values[times.indexOf(used[0])], values[values.length - 1]].map(
    (value) => value / line.finalSettlement,
  );
  const doubts = driftWarnings(readings, used, line);
  if (!(degree >= TRUSTED_DEGREE))
    doubts.push('The readings have not reached 60 % of the forecast, which is then unreliable and usually too low.');
  else if (first < TRUSTED_DEGREE / 2 && doubts.length === 0)
    doubts.push('Early readings, below 30 % of the forecast, tend to make it too low. Try a later start.');
  const assumption = 'The forecast assumes a constant load over the readings used, and leaves out creep.';
  return { ...line, degree, warnings: [...doubts, assumption] };
}
