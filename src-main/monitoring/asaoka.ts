// Asaoka (1978): under a constant load, settlements at equal intervals lie on a line against their predecessors.
import { refuse } from '../../core/model/errors.ts';
import type { Forecast, Readings } from '../api/study-contract.ts';

const LEAST_READINGS = 4;
const MOST_INTERVALS = 20;
const TRUSTED_DEGREE = 0.6;

/** Of two values at one time, the later. */
export function interpolate(times: readonly number[], values: readonly number[], time: number): number {
  const i = Math.max(
    0,
    times.findLastIndex((t) => t <= time),
  );
  if (i === times.length - 1) return values[i];
  return values[i] + ((values[i + 1] - values[i]) * (time - times[i])) / (times[i + 1] - times[i]);
}

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

export function asaoka(
  { times, values, quantity }: Pick<Readings, 'times' | 'values' | 'quantity'>,
  from?: number,
): Forecast {
  if (quantity !== 'settlement') refuse('readings', "Asaoka's method needs settlements. Choose other readings.");
  const used = times.filter((time) => time >= (from ?? 0));
  if (used.length < LEAST_READINGS)
    refuse(
      'from',
      `a forecast needs ${LEAST_READINGS} readings, and ${used.length} are left. Start earlier, or add readings.`,
    );
  const count = Math.min(MOST_INTERVALS, used.length - 1);
  const interval = (used[used.length - 1] - used[0]) / count;
  const even = Array.from({ length: count + 1 }, (_, i) => interpolate(times, values, used[0] + i * interval));
  const [x, y] = [even.slice(0, -1), even.slice(1)];
  const [mx, my] = [mean(x), mean(y)];
  const slope = mean(x.map((v, i) => (v - mx) * (y[i] - my))) / mean(x.map((v) => (v - mx) ** 2));
  if (!(slope > 0 && slope < 1 - 1e-9))
    refuse(
      'from',
      'these readings do not level off, so they give no final settlement. Start after the last change of load.',
    );
  const intercept = my - slope * mx;
  const finalSettlement = intercept / (1 - slope);
  const degree = even[count] / finalSettlement;
  const warnings = ['The forecast assumes a constant load over the readings used, and leaves out creep.'];
  if (!(degree >= TRUSTED_DEGREE))
    warnings.push('The readings have not reached 60 % of the forecast, which is then unreliable and usually too low.');
  else if (even[0] / finalSettlement < TRUSTED_DEGREE / 2)
    warnings.push('Early readings, below 30 % of the forecast, tend to make it too low. Try a later start.');
  return { finalSettlement, degree, intercept, slope, interval, warnings };
}
