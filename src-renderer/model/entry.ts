// Between what is typed in a field and what the model file holds.
import { type Dimension, parseQuantity, splitQuantity } from '../../core/model/units.ts';
import { shownSymbol, unitSystem } from '../ui/units.ts';

/** Free text, a plain number, or a quantity with the unit that an empty field offers. */
export type EntryKind = 'text' | 'number' | { readonly dimension: Dimension; readonly unit: string };

export const LENGTH: EntryKind = { dimension: 'length', unit: 'm' };
export const PRESSURE: EntryKind = { dimension: 'pressure', unit: 'kPa' };
export const UNIT_WEIGHT: EntryKind = { dimension: 'unitWeight', unit: 'kN/m3' };
export const SPEED: EntryKind = { dimension: 'speed', unit: 'm/s' };
export const FREQUENCY: EntryKind = { dimension: 'frequency', unit: 'Hz' };
export const timeKind = (isDynamic: boolean): EntryKind => ({ dimension: 'time', unit: isDynamic ? 's' : 'd' });

export interface Entry {
  readonly text: string;
  readonly unit: string;
}

const spell = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value).replace('e+', 'e');

const US_UNIT = /\b(ft|in|yd|lbf?|kip|[pk]si|[pkt]sf|pcf|gpm)\d?\b/;

export function toEntry(stored: unknown, kind: EntryKind): Entry {
  const asWritten = stored === undefined ? '' : typeof stored === 'string' ? stored : JSON.stringify(stored);
  if (typeof kind === 'string') return { text: typeof stored === 'number' ? spell(stored) : asWritten, unit: '' };
  const unit = shownSymbol(kind.unit);
  const [given, one] = [stored, `1 ${unit}`].map((quantity) => parseQuantity(quantity, kind.dimension));
  if ('problem' in given || 'problem' in one) return { text: asWritten, unit };
  // A bare number in the file is in SI units, whatever the field offers.
  const written = typeof stored === 'string' ? splitQuantity(stored) : undefined;
  if (written?.unit && (US_UNIT.test(written.unit) === US_UNIT.test(unit) || written.unit === 'g'))
    return { text: spell(written.number), unit: written.unit };
  const digits = written || unitSystem.value === 'us' ? 6 : 12;
  return { text: spell(Number((given.value / one.value).toPrecision(digits))), unit };
}

/** "1,5" is one and a half. "1,500" could be read either way, so it is left for the check to refuse. */
const withPoint = (text: string): string =>
  /^\s*[-+−]?[1-9]\d{0,2},\d{3}(?![\de])/i.test(text) ? text : text.replace(/^(\s*[-+−]?\d*),(\d*)(?![\d.,])/, '$1.$2');

export const isBareNumber = (text: string): boolean => splitQuantity(withPoint(text))?.unit === '';

/** Text that cannot be read is stored as it is, so that the check can name it. */
export function fromEntry({ text, unit }: Entry, kind: EntryKind): unknown {
  if (text.trim() === '') return undefined;
  if (kind === 'text') return text;
  const typed = withPoint(text).trim();
  if (!isBareNumber(typed)) return typed;
  if (kind !== 'number') return `${typed} ${unit}`;
  const number = splitQuantity(typed)?.number;
  return Number.isFinite(number) ? number : text;
}
