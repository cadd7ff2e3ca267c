export type Colour = readonly [number, number, number];

/** Evenly spaced colours of maps whose lightness changes at an even rate. Viridis and inferno are by van der Walt and
 * Smith (2015, CC0). Blue to red is lightest in the middle, for fields of both signs. */
const STOPS = {
  Viridis: '440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725',
  Inferno: '000004 210c4a 57106e 8a226a bc3754 e45a31 f98e09 f9cb35 fcffa4',
  'Blue to red': '1f4e9e 5b74b7 8d9dcf bec7e6 f1f1f1 ebbcb2 da8877 c25441 a11b14',
  Grey: '262626 3b3b3b 525252 6a6a6a 848484 9e9e9e b9b9b9 d4d4d4 f1f1f1',
} as const;

export type ColourMap = keyof typeof STOPS;
export const COLOUR_MAPS = Object.keys(STOPS) as ColourMap[];

export function colourAt(map: ColourMap, share: number): Colour {
  const stops = STOPS[map].split(' ');
  const position = share * (stops.length - 1);
  const i = Math.min(Math.floor(position), stops.length - 2);
  const mix = (channel: number): number => {
    const [from, to] = [stops[i], stops[i + 1]].map((hex) => parseInt(hex.slice(2 * channel, 2 * channel + 2), 16));
    return Math.round(from + (position - i) * (to - from));
  };
  return [mix(0), mix(1), mix(2)];
}
