// A borehole's log as the start of a model. Only what was measured is filled in: the rest is the engineer's to give.
import { formatNumber } from './display.ts';
import { refuse } from './errors.ts';
import type { MaterialInput, ModelInput } from './schema.ts';
import { YEAR } from './units.ts';

/** One step of an oedometer test, in SI units. */
export interface Increment {
  readonly depth: number;
  readonly from: number;
  readonly to: number;
  /** Whether it goes through stresses that the specimen has not had in the test before. */
  readonly isLoading: boolean;
  readonly mv?: number;
  readonly cvRootTime?: number;
  readonly cvLogTime?: number;
}

export interface Stratum {
  /** Depths. */
  readonly top: number;
  readonly base: number;
  readonly description: string;
  readonly increments: readonly Increment[];
}

export interface Borehole {
  readonly id: string;
  readonly groundLevel?: number;
  readonly waterStrikes: readonly number[];
  readonly strata: readonly Stratum[];
  readonly warnings: readonly string[];
}

/** Only to choose an increment by: the effective stress gained with depth, and a typical load. */
const [EFFECTIVE_WEIGHT, TYPICAL_LOAD] = [10e3, 100e3];

/** The loading increment nearest to the stress halfway through a typical load. The first only beds the specimen in. */
export function offeredIncrement({ increments }: Stratum): Increment | undefined {
  const measured = increments.filter(({ isLoading, mv }) => isLoading && mv);
  const later = measured.filter(({ from }) => from > 0);
  const distance = ({ depth, from, to }: Increment): number =>
    Math.abs(Math.log((from + to) / 2 / (EFFECTIVE_WEIGHT * depth + TYPICAL_LOAD / 2)));
  return (later.length > 0 ? later : measured).toSorted((a, b) => distance(a) - distance(b))[0];
}

/** Of the two fits, the slower. */
export function cvOf({ cvRootTime, cvLogTime }: Increment): number | undefined {
  return cvRootTime && cvLogTime ? Math.min(cvRootTime, cvLogTime) : (cvRootTime ?? cvLogTime);
}

const written = (value: number): number => Number(value.toPrecision(10));

function materialOf(increment?: Increment): MaterialInput {
  const [mv, cv] = [increment?.mv, increment && cvOf(increment)];
  return { mv: mv ? `${written(mv * 1e6)} m2/MN` : '', nu: 0.3, cv: cv ? `${written(cv * YEAR)} m2/yr` : '' };
}

export const describeIncrement = ({ depth, from, to }: Increment): string =>
  `${formatNumber(from / 1e3)} to ${formatNumber(to / 1e3)} kPa at ${formatNumber(depth)} m`;

/** Logs give the main soil in capitals. */
export function stratumName({ description }: Stratum, index: number): string {
  const start = description.slice(0, 300);
  const words =
    /\b[A-Z]{3,}( [A-Z]{3,})?\b/.exec(start)?.[0] ??
    start
      .match(/\p{L}+/gu)
      ?.slice(0, 3)
      .join(' ');
  return `${index + 1} ${words?.toLowerCase().slice(0, 30) ?? 'soil'}`;
}

/** A column, with one material for each stratum. In a column, Poisson's ratio changes neither settlement nor its rate. */
export function boreholeModel(
  { id, strata, waterStrikes }: Borehole,
  chosen: readonly (Increment | undefined)[] = strata.map(offeredIncrement),
): ModelInput {
  if (strata.length === 0) refuse(`Borehole ${id}`, 'it has no strata in the group GEOL. Choose another.');
  const names = strata.map(stratumName);
  // A stratum reaches down to the next, which closes a gap in the log.
  const levels = [0, ...strata.slice(1).map(({ top }) => top), strata[strata.length - 1].base];
  const notes = strata.map(({ description }, i) => {
    const increment = chosen[i];
    return `${names[i]}: ${description}${increment ? ` Oedometer: ${describeIncrement(increment)}.` : ''}`;
  });
  const strikes = waterStrikes.length > 0 ? [`Water was struck at ${waterStrikes.join(' and ')} m.`] : [];
  return {
    format: 1,
    title: `Borehole ${id}`,
    description: [...notes, ...strikes, "Poisson's ratio, the water table and the load are assumed."].join('\n'),
    geometry: 'column',
    ground: {
      layers: names.map((material, i) => ({ material, thickness: `${written(levels[i + 1] - levels[i])} m` })),
    },
    materials: Object.fromEntries(names.map((name, i) => [name, materialOf(chosen[i])])),
    water: { bulkModulus: 'incompressible' },
    stages: [{ name: 'Loading', duration: '10 yr', loads: [{ on: 'top', pressure: `${TYPICAL_LOAD / 1e3} kPa` }] }],
    probes: [{ name: 'surface', at: [0] }],
  };
}
