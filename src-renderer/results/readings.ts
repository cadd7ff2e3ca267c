import type { Readings } from '../../src-main/api/study-contract.ts';
import type { Curve } from '../charts/plot.ts';

/** The grey of the charts' colours, so that readings stand apart from the first probes and runs. */
const READINGS_COLOUR = 6;

export const readingsCurve = ({ name, probe, times, values }: Readings): Curve => ({
  name: `${probe}, readings ${name}`,
  x: times,
  values,
  colour: READINGS_COLOUR,
  isPoints: true,
});
