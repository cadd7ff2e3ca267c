import { formatValue, timeUnit } from '../../core/model/display.ts';

/** How far a run had got, and when by the clock, in seconds. */
export interface Sighting {
  readonly fraction: number;
  readonly at: number;
}

const LEAST_SECONDS = 2;

/** At the pace since the first sighting. Nothing until there is a pace to go by. */
export function timeLeft(first: Sighting, now: Sighting): string | undefined {
  const [gained, spent] = [now.fraction - first.fraction, now.at - first.at];
  if (gained <= 0 || spent < LEAST_SECONDS) return undefined;
  const seconds = Math.ceil(((1 - now.fraction) * spent) / gained) || 1;
  return `about ${formatValue(seconds, timeUnit(seconds), 2)} left`;
}
