import { type Colour, colourAt, type ColourMap } from './colour-maps.ts';

export type Extent = readonly [low: number, high: number];

export const MOST_BANDS = 14;

/** Values that differ by less than this share of the run's peak differ only by rounding in single precision. */
const NOISE = 1e-6;

export interface ColourScale {
  /** Ascending and evenly spaced, one more than the colours. A uniform field has the same value twice. */
  readonly levels: readonly number[];
  readonly colours: readonly Colour[];
}

/** The least of 1, 2 or 5 times a power of ten that is not below `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((step) => step * decade >= least * (1 - 1e-9)) ?? 10);
}

/** Not finite if any value is not. */
export function extentOf(values: Iterable<number>): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

export const withoutNoise = (value: number, peak: number): number => (Math.abs(value) <= NOISE * peak ? 0 : value);

/** The middle of the two-sided map stays at zero, whatever the range. */
function withColours(levels: readonly number[], map: ColourMap): ColourScale {
  const middles = levels.slice(1).map((level, i) => (level + levels[i]) / 2);
  const reach = Math.max(...middles.map(Math.abs));
  const shareOf = (middle: number, i: number): number =>
    map === 'Blue to red' ? 0.5 + middle / (2 * reach || 1) : middles.length > 1 ? i / (middles.length - 1) : 0.5;
  return { levels, colours: middles.map((middle, i) => colourAt(map, shareOf(middle, i))) };
}

/** Bands between numbers that are round in a unit of size `unit`. `peak` is the largest magnitude in the whole run. */
export function colourScale([low, high]: Extent, peak: number, map: ColourMap = 'Viridis', unit = 1): ColourScale {
  if (high - low <= NOISE * peak) return withColours([withoutNoise(high, peak), withoutNoise(high, peak)], map);
  const step = unit * roundStep((high - low) / unit / (MOST_BANDS - 2));
  // A field of both signs gets a band centred on zero, or ground that is nearly at rest would be drawn in patches.
  const shift = low < -step && high > step ? 0.5 : 0;
  // A value a hair beyond a round number does not earn a band of its own.
  const [first, last] = [Math.floor(low / step - shift + 1e-3), Math.ceil(high / step - shift - 1e-3)];
  const levelOf = (i: number): number => Number(((first + shift + i) * step).toPrecision(12));
  return withColours(
    Array.from({ length: last - first + 1 }, (_, i) => levelOf(i)),
    map,
  );
}

/** Bands between exactly these ends: of a round width where one fits, and otherwise ten. */
export function fixedScale([low, high]: Extent, map: ColourMap, unit = 1): ColourScale {
  const fitting = (high - low) / (unit * roundStep((high - low) / unit / (MOST_BANDS - 2)));
  const bands = Math.abs(fitting - Math.round(fitting)) < 1e-6 ? Math.round(fitting) : 10;
  const levelOf = (i: number): number => withoutNoise(low + (i * (high - low)) / bands, high - low);
  return withColours(
    Array.from({ length: bands + 1 }, (_, i) => levelOf(i)),
    map,
  );
}
