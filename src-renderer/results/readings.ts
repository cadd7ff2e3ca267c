import type { Readings } from '../../src-main/api/study-contract.ts';
import type { Curve } from '../charts/plot.ts';

/** Grey first, and then other colours that the first probes and runs do not have. */
const READINGS_COLOURS = [6, 3, 4, 7];

export const readingsCurve = ({ name, probe, times, values }: Readings, index: number): Curve => ({
  name: `${probe}, readings ${name}`,
  x: times,
  values,
  colour: READINGS_COLOURS[index % READINGS_COLOURS.length],
  isPoints: true,
});
