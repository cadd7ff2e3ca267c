export type Colour = readonly [number, number, number];
export type Extent = readonly [low: number, high: number];

export const MOST_BANDS = 14;

/** Nine evenly spaced colours of viridis (van der Walt and Smith 2015, CC0), whose lightness rises at an even rate. */
const STOPS: readonly Colour[] = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** Values that differ by less than this share of the run's peak differ only by rounding in single precision. */
const NOISE = 1e-6;

export interface ColourScale {
  /** Ascending and evenly spaced, one more than the colours. A uniform field has the same value twice. */
  readonly levels: readonly number[];
  readonly colours: readonly Colour[];
}

function colourAt(share: number): Colour {
  const position = share * (STOPS.length - 1);
  const i = Math.min(Math.floor(position), STOPS.length - 2);
  const mix = (c: number): number => Math.round(STOPS[i][c] + (position - i) * (STOPS[i + 1][c] - STOPS[i][c]));
  return [mix(0), mix(1), mix(2)];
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

/** Bands between round numbers. `peak` is the largest magnitude of the quantity in the whole run. */
export function colourScale([low, high]: Extent, peak: number): ColourScale {
  if (high - low <= NOISE * peak) {
    const value = withoutNoise(high, peak);
    return { levels: [value, value], colours: [colourAt(0.5)] };
  }
  const step = roundStep((high - low) / (MOST_BANDS - 2));
  // A field of both signs gets a band centred on zero, or ground that is nearly at rest would be drawn in patches.
  const shift = low < -step && high > step ? 0.5 : 0;
  // A value a hair beyond a round number does not earn a band of its own.
  const [first, last] = [Math.floor(low / step - shift + 1e-3), Math.ceil(high / step - shift - 1e-3)];
  const bands = last - first;
  return {
    levels: Array.from({ length: bands + 1 }, (_, i) => Number(((first + shift + i) * step).toPrecision(12))),
    colours: Array.from({ length: bands }, (_, i) => colourAt(i / (bands - 1))),
  };
}
