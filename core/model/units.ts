/** Powers of length, mass and time. */
type Powers = readonly [number, number, number];

const DIMENSIONS = {
  length: { powers: [1, 0, 0], noun: 'a length', example: '2.5 m' },
  time: { powers: [0, 0, 1], noun: 'a time', example: '30 d' },
  pressure: { powers: [-1, 1, -2], noun: 'a pressure or modulus', example: '100 kPa' },
  compressibility: { powers: [1, -1, 2], noun: 'a compressibility', example: '0.3 m2/MN' },
  speed: { powers: [1, 0, -1], noun: 'a speed or conductivity', example: '1e-9 m/s' },
  acceleration: { powers: [1, 0, -2], noun: 'an acceleration', example: '9.81 m/s2' },
  area: { powers: [2, 0, 0], noun: 'an area', example: '1e-15 m2' },
  diffusivity: { powers: [2, 0, -1], noun: 'a coefficient of consolidation', example: '2 m2/yr' },
  density: { powers: [-3, 1, 0], noun: 'a density', example: '2650 kg/m3' },
  unitWeight: { powers: [-2, 1, -2], noun: 'a unit weight', example: '18 kN/m3' },
  viscosity: { powers: [-1, 1, -1], noun: 'a viscosity', example: '1e-3 Pa.s' },
  force: { powers: [1, 1, -2], noun: 'a force', example: '50 kN' },
  moment: { powers: [2, 1, -2], noun: 'a moment', example: '10 kN.m' },
  flowRate: { powers: [3, 0, -1], noun: 'a rate of flow', example: '100 m3/d' },
  exchange: { powers: [1, -1, 1], noun: 'a rate of exchange', example: '5e-10 /Pa/s' },
  frequency: { powers: [0, 0, -1], noun: 'a frequency', example: '5 Hz' },
} as const satisfies Record<string, { powers: Powers; noun: string; example: string }>;

export type Dimension = keyof typeof DIMENSIONS;

const FOOT = 0.3048;
const INCH = 0.0254;
const POUND_FORCE = 4.4482216152605;
export const DAY = 86400;
export const YEAR = 365.25 * DAY;
const STANDARD_GRAVITY = 9.80665;
const DARCY = 9.869233e-13;

const family = (powers: Powers, sizes: Record<string, number>): [string, { size: number; powers: Powers }][] =>
  Object.entries(sizes).flatMap(([names, size]) =>
    names.split(' ').map((name): [string, { size: number; powers: Powers }] => [name, { size, powers }]),
  );

const UNITS = new Map([
  ...family([0, 0, 0], { 1: 1 }),
  ...family([1, 0, 0], { m: 1, km: 1e3, cm: 1e-2, mm: 1e-3, 'um μm': 1e-6, ft: FOOT, in: INCH, yd: 3 * FOOT }),
  ...family([0, 0, 1], {
    's sec secs second seconds': 1,
    'ms msec': 1e-3,
    'us μs': 1e-6,
    'min minute minutes': 60,
    'h hr hrs hour hours': 3600,
  }),
  ...family([0, 0, 1], { 'd day days': DAY, 'wk week weeks': 7 * DAY, 'month months': YEAR / 12 }),
  ...family([0, 0, 1], { 'yr year years': YEAR }),
  ...family([0, 1, 0], { kg: 1, g: 1e-3, 't Mg': 1e3, lb: 0.45359237 }),
  ...family([1, 1, -2], { N: 1, kN: 1e3, MN: 1e6, lbf: POUND_FORCE, kip: 1e3 * POUND_FORCE }),
  ...family([-1, 1, -2], { Pa: 1, mPa: 1e-3, kPa: 1e3, MPa: 1e6, GPa: 1e9, bar: 1e5 }),
  ...family([-1, 1, -2], { psi: POUND_FORCE / INCH ** 2, ksi: (1e3 * POUND_FORCE) / INCH ** 2 }),
  ...family([-1, 1, -2], { psf: POUND_FORCE / FOOT ** 2, ksf: (1e3 * POUND_FORCE) / FOOT ** 2 }),
  ...family([-1, 1, -2], { tsf: (2e3 * POUND_FORCE) / FOOT ** 2 }),
  ...family([-2, 1, -2], { pcf: POUND_FORCE / FOOT ** 3 }),
  ...family([1, 0, -2], { 'gal Gal': 1e-2 }),
  ...family([2, 0, 0], { 'D darcy': DARCY, mD: DARCY / 1e3 }),
  ...family([-1, 1, -1], { cP: 1e-3 }),
  ...family([0, 0, -1], { Hz: 1, kHz: 1e3 }),
  ...family([3, 0, 0], { 'L l': 1e-3 }),
  ...family([3, 0, -1], { gpm: (231 * INCH ** 3) / 60 }),
]);

function parseUnit(unit: string): { size: number; powers: number[] } | undefined {
  const total = { size: 1, powers: [0, 0, 0] };
  for (const [position, part] of unit.split('/').entries()) {
    for (const factor of part.trim().split(/[\s.*·]+/)) {
      const [, name, written] = /^(1|\p{L}+)(?:\^?(-?\d))?$/u.exec(factor) ?? [];
      const known = UNITS.get(name);
      if (!known) return undefined;
      const power = Number(written ?? 1) * (position === 0 ? 1 : -1);
      total.size *= known.size ** power;
      known.powers.forEach((base, i) => (total.powers[i] += base * power));
    }
  }
  return total;
}

/** Splits "100 kPa" into its number and its unit, which may be empty. */
export function splitQuantity(text: string): { number: number; unit: string } | undefined {
  const plain = text.normalize('NFKC').replaceAll('−', '-').trim();
  const [, number, unit] = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)$/.exec(plain.slice(0, 200)) ?? [];
  return number === undefined ? undefined : { number: Number(number), unit: unit.replace(/^\//, '1/') };
}

type ParsedQuantity = { readonly value: number } | { readonly problem: string };

/** A number in SI units, or a string with its unit, as a value in SI units. */
export function parseQuantity(quantity: unknown, dimension: Dimension): ParsedQuantity {
  const { powers, noun, example } = DIMENSIONS[dimension];
  const problem = (cause: string): ParsedQuantity => ({ problem: `${cause}. Give ${noun}, such as "${example}".` });
  const finite = (value: number): ParsedQuantity => (Number.isFinite(value) ? { value } : problem('it is not finite'));
  if (quantity === undefined) return problem('this value is missing');
  if (typeof quantity === 'number') return finite(quantity);
  if (typeof quantity !== 'string') return problem('this is neither a number nor a number with its unit');
  const quoted = `"${quantity.slice(0, 60)}"`;
  if (/\d,\d/.test(quantity)) return problem(`${quoted} has a comma: write a decimal point and no thousands mark`);
  const parts = splitQuantity(quantity);
  if (!parts) return problem(`${quoted} does not start with a number`);
  if (parts.unit === '') return parts.number === 0 ? { value: 0 } : problem(`${quoted} has no unit`);
  if (dimension === 'acceleration' && parts.unit === 'g') return finite(parts.number * STANDARD_GRAVITY);
  const unit = parseUnit(parts.unit);
  if (!unit) return problem(`the unit "${parts.unit}" is unknown (letter case matters)`);
  const fits = (candidate: Powers): boolean => candidate.every((power, i) => power === unit.powers[i]);
  if (!fits(powers)) {
    const actual = Object.values(DIMENSIONS).find((other) => fits(other.powers));
    return problem(`"${parts.unit}" is the wrong unit here${actual ? `: it measures ${actual.noun}` : ''}`);
  }
  // A millipascal of stiffness or load is always a mistyped megapascal.
  if (dimension !== 'viscosity' && parts.unit.includes('mPa')) return problem('the unit "mPa" should read "MPa"');
  return finite(parts.number * unit.size);
}
